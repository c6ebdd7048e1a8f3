import * as path from 'node:path';
import { messageOf } from '../labels';
import type { ServerApi, Source } from '../protocol';
import { retryAfterEdits } from '../retry';
import { keyOf, type Content, type ToPage } from './messages';

/** What the page shows, and where to ask about it. */
export interface Shown {
  source: Source;
  content: Content;
}

/** Decides what the preview is about. The answer to an older request is dropped. It does not use the VS Code API. */
export class Presenter {
  private showing = new AbortController();
  /** What the page shows, or why it shows nothing new. It is undefined while that is being found out. */
  private outcome: Shown | Error | undefined;
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly server: Pick<ServerApi, 'overview'>,
    private readonly post: (message: ToPage) => void,
  ) {}

  get isSettled(): boolean {
    return this.outcome !== undefined;
  }

  /** Gives up the work under way, because the text or the cursor has changed. */
  cancel(): void {
    this.showing.abort();
    this.outcome = undefined;
    this.post({ type: 'busy' });
  }

  /** Shows the first of the sources that has something to see, and returns it unless it is out of date by then. */
  async show(sources: Source[]): Promise<Shown | undefined> {
    this.showing.abort();
    this.showing = new AbortController();
    const { signal } = this.showing;
    const outcome = await this.firstToSee(sources, signal).catch((error: unknown) => new Error(messageOf(error)));
    if (signal.aborted) {
      return undefined;
    }
    this.outcome = outcome;
    this.waiting.splice(0).forEach((wake) => wake());
    if (outcome instanceof Error) {
      this.post({ type: 'problem', message: outcome.message, uri: sources[0]?.uri });
      return undefined;
    }
    this.post({ type: 'content', content: outcome.content });
    return outcome;
  }

  /**
   * Returns the content with a key, once its place in the current text is known. So what the user does in a picture
   * is never done to another definition that an edit has moved there.
   */
  async shown(key: string): Promise<Shown> {
    while (this.outcome === undefined) {
      await new Promise<void>((wake) => this.waiting.push(wake));
    }
    if (this.outcome instanceof Error) {
      throw this.outcome;
    }
    if (keyOf(this.outcome.content) !== key) {
      throw new Error('the preview has moved on');
    }
    return this.outcome;
  }

  /** Sends a request about the content with a key. If an edit overtakes it, it is sent again to the new place. */
  askAbout<Result>(key: string, request: (source: Source) => Promise<Result>): Promise<Result> {
    return retryAfterEdits(async () => request((await this.shown(key)).source));
  }

  private async firstToSee(sources: Source[], signal: AbortSignal): Promise<Shown> {
    for (const source of sources) {
      const overview = await this.server.overview(source, signal);
      if (overview !== undefined && (overview.views.length > 0 || overview.claim !== undefined)) {
        const foreign = source.load ? path.posix.basename(decodeURIComponent(source.uri)) : undefined;
        return { source: { ...source, position: overview.position }, content: { uri: source.uri, overview, foreign } };
      }
    }
    throw new Error(
      sources.length === 0
        ? 'open an .rgl file to see its automata'
        : 'put the cursor on a claim or a language, such as `let E = (a+b)*abb`',
    );
  }
}
