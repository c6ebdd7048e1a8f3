import { fits, largestPicture, type Layout } from '../picture/layout';
import { asWritten, type Construction, type ServerApi, type Place, type Subject } from '../protocol';
import { count, messageOf, sizeOf } from '../labels';
import type { Content, ToPage } from './messages';

/** If the preferred construction has more states, the smallest is shown: it is easier to read and quicker to draw. */
const maxReadableStates = 40;

/** Decides what the preview shows. The answer to an older request is dropped. It does not use the VS Code API. */
export class Presenter {
  /** What the page shows, unless that is out of date. */
  current: { place: Place; content: Content } | undefined;
  private readonly chosenByKind = new Map<string, string>();
  private word = '';
  private showing = new AbortController();
  private testing = new AbortController();

  constructor(
    private readonly server: ServerApi,
    private readonly layout: Pick<Layout, 'draw'>,
    private readonly post: (message: ToPage) => void,
  ) {}

  /** Gives up the work under way, because the text has changed. */
  cancel(): void {
    this.showing.abort();
    this.testing.abort();
    this.current = undefined;
  }

  /** Shows the language at the first of the places that has one, and tells `found` where it is defined. */
  async show(places: AsyncIterable<Place> | Iterable<Place>, found?: (definition: Place) => void): Promise<void> {
    this.cancel();
    this.showing = new AbortController();
    const { signal } = this.showing;
    this.post({ type: 'busy' });
    try {
      const { place, subject } = await this.firstLanguage(places, signal);
      found?.({ uri: place.uri, position: subject.range.start });
      const construction = this.constructionOf(subject);
      const picture = await this.draw(place, subject, construction, signal);
      signal.throwIfAborted();
      this.current = { place, content: { subject, construction, picture } };
      this.post({ type: 'content', content: this.current.content });
    } catch (error) {
      if (!signal.aborted) {
        this.post({ type: 'problem', message: messageOf(error) });
      }
      return;
    }
    await this.test(this.word);
  }

  /** Prefers a construction for all subjects of a kind. It takes effect at the next `show`. */
  choose(kind: string, construction: string): void {
    this.chosenByKind.set(kind, construction);
  }

  /** Tests a word now, and again whenever the content changes. */
  async test(word: string): Promise<void> {
    this.word = word;
    this.testing.abort();
    this.testing = new AbortController();
    const { signal } = this.testing;
    let message: ToPage;
    if (word === '' || this.current === undefined) {
      message = { type: 'noResult', message: '' };
    } else {
      const { place, content } = this.current;
      message = await this.server.test(place, content.construction?.name, word, signal).then(
        (result): ToPage => ({ type: 'result', word, result }),
        (error: unknown): ToPage => ({ type: 'noResult', message: messageOf(error) }),
      );
    }
    if (!signal.aborted) {
      this.post(message);
    }
  }

  private async firstLanguage(places: AsyncIterable<Place> | Iterable<Place>, signal: AbortSignal) {
    for await (const place of places) {
      const subject = await this.server.subject(place, signal);
      signal.throwIfAborted();
      if (subject?.isLanguage) {
        return { place, subject };
      }
    }
    throw new Error('put the cursor on a language, such as `let E = (a+b)*abb`');
  }

  /** Picks the user's choice, else the preferred construction if it is small, else the smallest that can be drawn. */
  private constructionOf({ kind, preferred, constructions }: Subject): Construction | undefined {
    const named = (name: string | undefined, among: Construction[]) => among.find((c) => c.name === name);
    const drawable = constructions.filter((c) => fits(c, largestPicture)).sort((a, b) => a.states - b.states);
    const readable = drawable.filter((c) => c.states <= maxReadableStates || c.name === asWritten);
    return (
      named(this.chosenByKind.get(kind), constructions) ??
      named(preferred, readable) ??
      drawable[0] ??
      named(preferred, constructions)
    );
  }

  private async draw(
    place: Place,
    subject: Subject,
    construction: Construction | undefined,
    signal: AbortSignal,
  ): Promise<Content['picture']> {
    if (construction === undefined) {
      return { noPicture: `This ${subject.kind} has no automaton to draw.` };
    }
    if (!fits(construction, largestPicture)) {
      const limit = `${count(largestPicture.states, 'state')} and ${count(largestPicture.transitions, 'transition')}`;
      return {
        noPicture: `The ${construction.title} is too large to draw: ${sizeOf(construction)}. The preview draws up to ${limit}.`,
      };
    }
    const dot = await this.server.emit(place, construction.name, 'dot', signal);
    return this.layout.draw(dot, signal).then(
      (svg) => ({ svg }),
      (error: unknown) => ({ noPicture: `The ${construction.title} is not drawn: ${messageOf(error)}.` }),
    );
  }
}
