import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Construction } from '../protocol';

export interface Size {
  states: number;
  transitions: number;
}

/** Past this nobody can read a picture, and its layout may take minutes. */
export const largestPicture: Size = { states: 200, transitions: 2000 };

/** A dense automaton below that size can still be slow. Graphviz has no budget of steps, so it gets a time limit. */
const layoutTimeoutMs = 15_000;

export function fits(construction: Construction, limit: Size): boolean {
  return (
    construction.tooLarge === undefined &&
    construction.states <= limit.states &&
    construction.transitions <= limit.transitions
  );
}

/** Lays DOT out as SVG, one picture at a time, without ever blocking the editor. */
export class Layout {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private last: { dot: string; svg: string } | undefined;

  constructor(
    private readonly script: string,
    private readonly timeoutMs = layoutTimeoutMs,
  ) {}

  draw(dot: string, signal?: AbortSignal): Promise<string> {
    const drawn = this.queue.then(() => this.drawNow(dot, signal));
    this.queue = drawn.catch(() => undefined);
    return drawn;
  }

  dispose(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private async drawNow(dot: string, signal?: AbortSignal): Promise<string> {
    signal?.throwIfAborted();
    if (this.last?.dot === dot) {
      return this.last.svg;
    }
    // An error that comes after its picture was given up must not reach the extension host.
    this.worker ??= new Worker(this.script).on('error', () => undefined);
    const deadline = AbortSignal.timeout(this.timeoutMs);
    try {
      this.worker.postMessage(dot);
      const abandoned = AbortSignal.any(signal ? [signal, deadline] : [deadline]);
      const [svg] = (await once(this.worker, 'message', { signal: abandoned })) as [string];
      this.last = { dot, svg };
      return svg;
    } catch (error) {
      // Graphviz cannot be interrupted, so the thread is ended. The next picture starts another.
      this.dispose();
      throw deadline.aborted ? new Error(`its layout takes more than ${this.timeoutMs / 1000} seconds`) : error;
    }
  }
}
