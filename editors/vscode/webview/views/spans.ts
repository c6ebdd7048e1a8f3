import type { Verdict } from '../../src/protocol';
import { html } from '../dom';
import { marks } from '../header';
import { Stepper } from '../stepper';
import type { Run } from '../view';
import { cells, colourOf, stacked, strip } from './strip';
import { WordPicture } from './word-picture';

interface Split {
  variables: { name: string; value?: string; spans: [number, number][] }[];
  tests: { formula: string; depth: number; verdict: Verdict; sides?: string }[];
}

interface SpansData {
  letters: string[];
  splits: Split[];
  more?: boolean;
  deadEnd?: number;
}

/** A word of a constrained expression, with the span of each variable and the truth of each test. */
export class SpansView extends WordPicture<SpansData> {
  private readonly body = html('div', { class: 'spans', tabindex: 0, role: 'group', 'aria-label': 'The split' });
  private readonly stepper = new Stepper(() => this.showSplit());
  private data: SpansData = { letters: [], splits: [] };

  constructor() {
    super();
    this.content.append(this.body, this.stepper.element);
  }

  protected draw(data: SpansData, _: Run, isSame: boolean): undefined {
    this.data = data;
    this.stepper.load(data.splits.length > 1 ? data.splits.length : 0, isSame ? this.stepper.at : 0);
    this.showSplit();
  }

  private showSplit(): void {
    const { letters, splits, more, deadEnd } = this.data;
    const split = splits[this.stepper.at];
    const row = cells(letters);
    const bars = (split?.variables ?? []).flatMap(({ name, spans }, v) =>
      spans.map(([from, to]) => {
        const element = html('span', { class: `bar ${colourOf(v)}`, title: name }, name);
        return { element, from, to, colour: colourOf(v) };
      }),
    );
    // Where spans overlap, a letter takes the colour of the shortest.
    for (const { from, to, colour } of bars.toSorted((a, b) => b.to - b.from - (a.to - a.from))) {
      row.slice(from, to).forEach((cell) => (cell.className = `cell tinted ${colour}`));
    }
    row[deadEnd ?? -1]?.classList.add('dead');
    bars.sort((a, b) => a.from - b.from || a.to - b.to);
    this.body.replaceChildren(
      html('div', { class: 'wide', 'aria-hidden': 'true' }, strip(letters.length, ...row, ...stacked(bars))),
      ...(split ? [valuesOf(split), testsOf(split)] : [html('p', { class: 'faint' }, 'There is no split to show.')]),
    );
    const count = html('b', {}, `Split ${this.stepper.at + 1} of ${splits.length}`);
    this.stepper.caption.replaceChildren(count, more ? ' and there are others' : '');
  }
}

function valuesOf({ variables }: Split): HTMLElement {
  const items = variables.map(({ name, value }, v) =>
    html('li', { class: colourOf(v) }, html('b', {}, name), value === undefined ? ' is open' : ` = ${value}`),
  );
  return html('ul', { class: 'values', 'aria-label': 'The values' }, ...items);
}

function testsOf({ tests }: Split): HTMLElement {
  const items = tests.map(({ formula, depth, verdict, sides = formula }) => {
    const item = html(
      'li',
      { 'data-verdict': verdict },
      html('span', { class: 'verdict', role: 'img', 'aria-label': verdict }, marks[verdict]),
      html('code', {}, formula),
      html('code', { class: 'faint' }, sides === formula ? '' : sides),
    );
    item.style.setProperty('--depth', String(depth));
    return item;
  });
  return html('ul', { class: 'tests', 'aria-label': 'The tests' }, ...items);
}
