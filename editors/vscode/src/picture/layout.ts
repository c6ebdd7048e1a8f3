import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

/** A small but dense automaton can be slow. Graphviz has no budget of steps, so it gets a time limit. */
const layoutTimeoutMs = 15_000;

/** SVG is the picture, and json0 is its coordinates alone. */
export type LayoutFormat = 'svg' | 'json0';

/** Lays DOT out, one picture at a time, without ever blocking the editor. */
export class Layout {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private last: { dot: string; format: LayoutFormat; drawn: string } | undefined;

  constructor(
    private readonly script: string,
    private readonly timeoutMs = layoutTimeoutMs,
  ) {}

  draw(dot: string, signal?: AbortSignal, format: LayoutFormat = 'svg'): Promise<string> {
    const drawn = this.queue.then(() => this.drawNow(dot, format, signal));
    this.queue = drawn.catch(() => undefined);
    return drawn;
  }

  dispose(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private async drawNow(dot: string, format: LayoutFormat, signal?: AbortSignal): Promise<string> {
    signal?.throwIfAborted();
    if (this.last?.dot === dot && this.last.format === format) {
      return this.last.drawn;
    }
    // An error that comes after its picture was given up must not reach the extension host.
    this.worker ??= new Worker(this.script).on('error', () => undefined);
    const deadline = AbortSignal.timeout(this.timeoutMs);
    try {
      this.worker.postMessage({ dot, format });
      const abandoned = AbortSignal.any(signal ? [signal, deadline] : [deadline]);
      const [drawn] = (await once(this.worker, 'message', { signal: abandoned })) as [string];
      this.last = { dot, format, drawn };
      return drawn;
    } catch (error) {
      // Graphviz cannot be interrupted, so the thread is ended. The next picture starts another.
      this.dispose();
      throw deadline.aborted ? new Error(`its layout takes more than ${this.timeoutMs / 1000} seconds`) : error;
    }
  }
}
