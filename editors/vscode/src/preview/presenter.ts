import { fits, largestPicture, type Layout } from '../picture/layout';
import { asWritten, type Construction, type Oracle, type Place, type Subject } from '../protocol';
import { count, messageOf, sizeOf } from '../wording';
import type { Reading, Scene, ToPage } from './messages';

/** Past this many states, the smallest construction says more than the preferred one, and comes sooner. */
const clearStates = 40;

/** Decides what the preview shows. A newer request always silences an older one. It knows no editor. */
export class Presenter {
  /** What the page shows, unless that is out of date. */
  current: { place: Place; scene: Scene } | undefined;
  private readonly chosenByKind = new Map<string, string>();
  private word = '';
  private showing = new AbortController();
  private testing = new AbortController();

  constructor(
    private readonly oracle: Oracle,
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
    const { signal } = (this.showing = new AbortController());
    this.post({ type: 'busy' });
    try {
      const { place, subject } = await this.firstLanguage(places, signal);
      found?.({ uri: place.uri, position: subject.range.start });
      const construction = this.constructionOf(subject);
      const picture = await this.draw(place, subject, construction, signal);
      signal.throwIfAborted();
      this.current = { place, scene: { subject, construction, picture, reading: readingOf(subject, construction) } };
      this.post({ type: 'scene', scene: this.current.scene });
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

  /** Tests a word now, and again in each later scene. */
  async test(word: string): Promise<void> {
    this.word = word;
    this.testing.abort();
    const { signal } = (this.testing = new AbortController());
    let message: ToPage;
    if (word === '' || this.current === undefined) {
      message = { type: 'noTrial', message: '' };
    } else {
      const { place, scene } = this.current;
      message = await this.oracle.test(place, scene.construction?.name, word, signal).then(
        (trial): ToPage => ({ type: 'trial', word, trial }),
        (error: unknown): ToPage => ({ type: 'noTrial', message: messageOf(error) }),
      );
    }
    if (!signal.aborted) {
      this.post(message);
    }
  }

  private async firstLanguage(places: AsyncIterable<Place> | Iterable<Place>, signal: AbortSignal) {
    for await (const place of places) {
      const subject = await this.oracle.subject(place, signal);
      signal.throwIfAborted();
      if (subject?.isLanguage) {
        return { place, subject };
      }
    }
    throw new Error('put the cursor on a language, such as `let E = (a+b)*abb`');
  }

  private constructionOf({ kind, preferred, constructions }: Subject): Construction | undefined {
    const named = (name: string | undefined, among: Construction[]) => among.find((c) => c.name === name);
    const drawable = constructions.filter((c) => fits(c, largestPicture)).sort((a, b) => a.states - b.states);
    const clear = drawable.filter((c) => c.states <= clearStates || c.name === asWritten);
    return (
      named(this.chosenByKind.get(kind), constructions) ??
      named(preferred, clear) ??
      drawable[0] ??
      named(preferred, constructions)
    );
  }

  private async draw(
    place: Place,
    subject: Subject,
    construction: Construction | undefined,
    signal: AbortSignal,
  ): Promise<Scene['picture']> {
    if (construction === undefined) {
      return { excuse: `This ${subject.kind} has no automaton to draw.` };
    }
    if (!fits(construction, largestPicture)) {
      const most = `${count(largestPicture.states, 'state')} and ${count(largestPicture.transitions, 'transition')}`;
      return {
        excuse: `The ${construction.title} is too large to draw: ${sizeOf(construction)}. The preview draws up to ${most}.`,
      };
    }
    const dot = await this.oracle.emit(place, construction.name, 'dot', signal);
    return this.layout.draw(dot, signal).then(
      (svg) => ({ svg }),
      (error: unknown) => ({ excuse: `The ${construction.title} is not drawn: ${messageOf(error)}.` }),
    );
  }
}

function readingOf({ kind }: Subject, construction: Construction | undefined): Reading {
  if (kind.startsWith('tree')) {
    return 'tree';
  }
  if (/^(couple|hairpin|linear)/.test(kind) || construction?.name === 'TwoSided') {
    return 'couple';
  }
  return kind.startsWith('two-way') && construction?.name === asWritten ? 'twoway' : 'word';
}
