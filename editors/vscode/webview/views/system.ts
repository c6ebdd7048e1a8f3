// The data of the view `rewriting`, and the part of its picture that shows the system itself.
import { html } from '../dom';
import { cells, strip } from './strip';

export interface Rule {
  text: string;
  left: string[];
  right: string[];
}

/** The right side of `rule` begins `shift` letters after the left side of `other`, and sticks out of it. */
export interface Overlap {
  rule: number;
  other: number;
  shift: number;
  reason: string;
}

export interface Match {
  rule: number;
  at: number;
}

export interface Rewritten {
  text: string;
  letters: string[];
  matches: Match[];
  /** The match that gives the next word. */
  taken?: Match;
}

export interface RewritingData {
  rules: Rule[];
  overlaps: Overlap[];
  words: Rewritten[];
  ending: 'normal-form' | 'loop' | 'too-long' | 'limit';
}

/** The rules, and one of the overlaps that keep the system from being basic. A rule with an overlap is a button. */
export class Rules {
  private readonly list = html('ul', { class: 'rules', 'aria-label': 'The rules' });
  private readonly overlap = html('figure', { class: 'overlap' });
  readonly element = html('section', { class: 'system' }, this.list, this.overlap);

  show({ rules, overlaps }: RewritingData): void {
    const buttons = new Map(overlaps.map((overlap) => [overlap.rule, html('button', { title: 'Show its overlap' })]));
    const draw = (overlap: Overlap | undefined) => {
      buttons.forEach((button, rule) => (button.ariaPressed = String(rule === overlap?.rule)));
      this.overlap.replaceChildren(...(overlap ? drawOverlap(overlap, rules) : []));
    };
    for (const overlap of overlaps) {
      buttons.get(overlap.rule)?.addEventListener('click', () => draw(overlap));
    }
    this.list.replaceChildren(
      ...rules.map(({ text }, i) => {
        buttons.get(i)?.append(text);
        return html('li', {}, buttons.get(i) ?? text);
      }),
    );
    draw(overlaps[0]);
  }

  light(rule: number | undefined): void {
    Array.from(this.list.children).forEach((item, i) => (item.ariaCurrent = i === rule ? 'step' : null));
  }
}

/** An overlap with a longer side is only described. */
const longestSide = 40;

function drawOverlap({ rule, other, shift, reason }: Overlap, rules: Rule[]): HTMLElement[] {
  const [left = [], right = []] = [rules[other]?.left, rules[rule]?.right];
  const caption = html('figcaption', {}, html('b', {}, 'Not basic'), `: ${reason}.`);
  if (Math.max(left.length, right.length) > longestSide) {
    return [caption];
  }
  const [leftAt, rightAt] = [Math.max(0, -shift), Math.max(0, shift)];
  const [from, to] = [Math.max(leftAt, rightAt), Math.min(leftAt + left.length, rightAt + right.length)];
  const side = (letters: string[], at: number, row: number) => {
    const drawn = cells(letters, at, row);
    drawn.slice(from - at, to - at).forEach((cell) => cell.classList.add('tinted', 'shared'));
    return drawn;
  };
  const length = Math.max(leftAt + left.length, rightAt + right.length);
  const name = (which: string, index: number) =>
    html('span', {}, `${which} side of `, html('code', {}, rules[index]?.text ?? ''));
  const drawing = html(
    'div',
    { class: 'wide', 'aria-hidden': 'true' },
    strip(length, ...side(right, rightAt, 1), ...side(left, leftAt, 2)),
    html('div', { class: 'names faint' }, name('right', rule), name('left', other)),
  );
  return [drawing, caption];
}
