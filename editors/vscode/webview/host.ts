// The page's only way out: calls to the extension, and what survives a reload.
import type { Calls, FromPage, ToPage } from '../src/preview/messages';
import type { Point } from '../src/protocol';

export interface Saved {
  /** What was last typed in the word box, and for which file and sort of language. */
  typed?: { scope: string; text: string };
  /** Where the user has put nodes, by automaton and by node. */
  places?: Record<string, Record<string, Point>>;
}

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): Saved | undefined;
  setState(state: Saved): void;
};

const api = acquireVsCodeApi();
const pending = new Map<number, (answer: { result?: unknown; error?: string }) => void>();
let lastId = 0;

export const saved: Saved = api.getState() ?? {};

export function save(changes: Saved): void {
  api.setState(Object.assign(saved, changes));
}

/** Has the extension do something about the content with a key. An aborted call is rejected at once. */
export function call<Name extends keyof Calls>(
  key: string,
  name: Name,
  argument: Parameters<Calls[Name]>[0],
  signal?: AbortSignal,
): Promise<ReturnType<Calls[Name]>> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const id = ++lastId;
    const abort = () => {
      pending.delete(id);
      api.postMessage({ type: 'cancel', id });
      reject(new DOMException('the answer is no longer wanted', 'AbortError'));
    };
    signal?.addEventListener('abort', abort);
    pending.set(id, ({ result, error }) => {
      pending.delete(id);
      signal?.removeEventListener('abort', abort);
      if (error === undefined) {
        resolve(result as ReturnType<Calls[Name]>);
      } else {
        reject(new Error(error));
      }
    });
    api.postMessage({ type: 'call', id, key, name, argument });
  });
}

/** Starts to take the extension's messages, other than the answers to calls. */
export function listen(receive: (message: Exclude<ToPage, { type: 'answer' }>) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
    if (data.type === 'answer') {
      pending.get(data.id)?.(data);
    } else {
      receive(data);
    }
  });
  api.postMessage({ type: 'ready' });
}
