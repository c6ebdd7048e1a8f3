import { count, messageOf } from '../../src/labels';
import { button, html, isPlain, visible, withCodeSpans } from '../dom';
import { Stepper } from '../stepper';
import type { Context, View } from '../view';
import { cells, stacked, strip } from './strip';
import { Rules, type Match, type RewritingData, type Rewritten } from './system';

/** So many earlier words stay in sight. The stepper reaches the others. */
const shownHistory = 30;
/** A word with more matches offers only its first ones. */
const shownMatches = 300;

/** A system's rules, and a word to rewrite: by its matches, or along the server's way to a normal form. */
export class RewritingView implements View {
  private readonly rules = new Rules();
  private readonly history = html('ol', { class: 'history', 'aria-label': 'The words so far' });
  private readonly current = html('div', { class: 'wide', role: 'toolbar', tabindex: -1, 'aria-label': 'Matches' });
  private readonly status = html('p', { class: 'status', role: 'status' });
  private readonly derivation = html('section', { class: 'derivation' }, this.history, this.current, this.status);
  private readonly input = html('input', {
    'aria-label': 'A word to rewrite',
    spellcheck: 'false',
  }) as HTMLInputElement;
  private readonly stepper = new Stepper(() => this.showStep());
  readonly element = html(
    'div',
    { class: 'column rewriting' },
    this.rules.element,
    this.derivation,
    html('footer', {}, this.input, this.stepper.element),
  );
  private context: Context | undefined;
  private data: RewritingData | undefined;
  private asking = 0;

  constructor() {
    this.input.oninput = () => void this.ask(this.typed(), (data) => this.start(data));
    this.current.onkeydown = (event) => {
      const matches = Array.from(this.current.querySelectorAll('button'));
      const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      const at = matches.findIndex((match) => match === event.target);
      if (by !== undefined && at >= 0 && isPlain(event)) {
        event.preventDefault();
        matches.at((at + by) % matches.length)?.focus();
      }
    };
  }

  async show(context: Context): Promise<void> {
    const isSame = context.key === this.context?.key;
    if (!isSame) {
      this.input.value = '';
    }
    this.context = context;
    // A word that cannot be drawn must not hide the rules.
    const data = await context.ask<RewritingData>('view', { view: 'rewriting' });
    if (!isSame || JSON.stringify(data.rules) !== JSON.stringify(this.data?.rules)) {
      this.rules.show(data);
      this.input.placeholder = `A word to rewrite, such as ${data.words[0]?.text ?? ''}`;
      this.start(data);
      if (this.input.value !== '') {
        await this.ask(this.typed(), (data) => this.start(data));
      }
    }
  }

  focus(): void {
    this.input.focus();
  }

  private typed(): object {
    return this.input.value === '' ? {} : { word: this.input.value };
  }

  /** Asks for a derivation. Only the answer to the latest question is used. */
  private async ask(fields: object, use: (data: RewritingData) => void): Promise<void> {
    const [{ context }, asking] = [this, ++this.asking];
    this.derivation.classList.add('outdated');
    try {
      const data = await context?.ask<RewritingData>('view', { view: 'rewriting', ...fields });
      if (data !== undefined && asking === this.asking) {
        use(data);
      }
    } catch (error) {
      if (context?.signal.aborted) {
        this.data = undefined; // so that the next version of the text starts again
      } else if (asking === this.asking) {
        this.stepper.load(0, 0);
        this.history.replaceChildren();
        this.current.replaceChildren();
        this.derivation.classList.remove('outdated');
        this.status.replaceChildren(...withCodeSpans(messageOf(error)));
      }
    }
  }

  private start(data: RewritingData, at = 0): void {
    this.data = data;
    this.derivation.classList.remove('outdated');
    this.stepper.load(data.words.length, at);
    this.showStep();
  }

  /** Rewrites the word on show by a match, or else as the server would. What lay ahead is replaced. */
  private take(take: Match | undefined): void {
    const { at } = this.stepper;
    const before = this.data?.words.slice(0, at) ?? [];
    const options = { letters: this.data?.words[at]?.letters, take };
    void this.ask({ options }, (data) => this.start({ ...data, words: [...before, ...data.words] }, at + 1));
  }

  private showStep(): void {
    const { data, stepper, current } = this;
    const word = data?.words[stepper.at];
    if (data === undefined || word === undefined) {
      return;
    }
    const hadFocus = this.derivation.contains(document.activeElement);
    const earlier = data.words.slice(Math.max(0, stepper.at - shownHistory), stepper.at);
    this.history.replaceChildren(...earlier.map((word) => historyItem(word, data)));

    const row = cells(word.letters);
    const { rule: made, at: from = 0 } = data.words[stepper.at - 1]?.taken ?? {};
    row.slice(from, from + (data.rules[made ?? -1]?.right.length ?? 0)).forEach((cell) => (cell.dataset.mark = 'lit'));
    const bars = word.matches.slice(0, shownMatches).map((match) => this.bar(match, word, row, made));
    current.replaceChildren(strip(word.letters.length, ...row, ...stacked(bars)));
    current.ariaLabel = `The matches in ${word.text}`;
    this.rules.light(made);
    this.status.replaceChildren(...this.statusOf(word, data));
    const by = data.rules[made ?? -1]?.text;
    const step = html('b', {}, `Step ${stepper.at} of ${data.words.length - 1}`);
    stepper.caption.replaceChildren(step, by === undefined ? '' : ` by ${by}`);

    const next = current.querySelector<HTMLElement>('.next') ?? current.querySelector<HTMLElement>('button');
    next?.setAttribute('tabindex', '0');
    if (hadFocus) {
      (next ?? current).focus({ preventScroll: true });
    }
    this.derivation.scrollTop = this.derivation.scrollHeight;
    next?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  /** Returns the button of a match, which lights its letters and its rule while it is pointed at. */
  private bar(match: Match, { taken }: Rewritten, row: HTMLElement[], made: number | undefined) {
    const { text = '', left = [], right = [] } = this.data?.rules[match.rule] ?? {};
    const [from, to] = [match.at, match.at + left.length];
    const isNext = match.rule === taken?.rule && match.at === taken.at;
    const name = `Apply ${text} at letter ${from + 1}`;
    const attributes = { class: isNext ? 'bar next' : 'bar', tabindex: -1, title: name, 'aria-label': name };
    const element = html('button', attributes, right.map(visible).join('') || 'ε');
    const point = (isOn: boolean) => () => {
      row.slice(from, to).forEach((cell) => cell.classList.toggle('pointed', isOn));
      this.rules.light(isOn ? match.rule : made);
    };
    element.onpointerenter = element.onfocus = point(true);
    element.onpointerleave = element.onblur = point(false);
    element.onclick = () => (this.derivation.classList.contains('outdated') ? undefined : this.take(match));
    return { element, from, to };
  }

  private statusOf({ matches }: Rewritten, { ending, words }: RewritingData): (Node | string)[] {
    if (matches.length === 0) {
      const steps = words.length > 1 ? `, after ${count(words.length - 1, 'step')}` : '';
      return [html('span', { class: 'verdict', 'data-verdict': 'true' }, 'normal form'), ` No rule applies${steps}.`];
    }
    if (!this.stepper.isAtEnd) {
      return [`Click a match to rewrite it, or play${ending === 'normal-form' ? ' to a normal form' : ''}.`];
    }
    if (ending === 'loop') {
      return ['This word came before, so these steps can go round for ever. No normal form was found.'];
    }
    return ending === 'too-long'
      ? ['No normal form was found, and the next word would be too long to draw.']
      : ['No normal form was found this far. ', button('Go on', '', () => this.take(undefined))];
  }
}

function historyItem({ letters, taken }: Rewritten, { rules }: RewritingData): HTMLElement {
  const [rule, from] = [rules[taken?.rule ?? -1], taken?.at ?? 0];
  const to = from + (rule?.left.length ?? 0);
  const separator = letters.some((letter) => letter.length > 2) ? ' ' : '';
  const part = (start: number, end?: number) => letters.slice(start, end).map(visible).join(separator);
  const word = html('code', {}, part(0, from), separator, html('mark', {}, part(from, to) || 'ε'), separator, part(to));
  return html('li', {}, word, html('span', { class: 'faint' }, rule?.text ?? ''));
}
