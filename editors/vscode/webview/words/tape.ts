import type { TestResult } from '../../src/protocol';
import { html, visible } from '../dom';
import { markOf, stepOf } from './run';

/** The letters of a word, or the subtrees of a tree, marked as a run reads them. */
export class Tape {
  readonly row = html('div', { class: 'tape', 'aria-hidden': 'true' });
  /** The elements that stand for each letter. */
  private readonly cells: [number, Element][];

  constructor(private readonly result: TestResult) {
    const { letters, steps, reading } = result;
    const cell = (text: string, classes = 'cell') => html('span', { class: classes }, text);
    const tape =
      steps.length === 0 ? [] : letters.map((letter) => cell(reading === 'bottom-up' ? letter : visible(letter)));
    this.cells = [...tape.entries()];
    if (reading === 'two-way') {
      const [before, after] = [cell('', 'cell outside'), cell('', 'cell outside')];
      this.cells.push([-1, before], [letters.length, after]);
      tape.unshift(before);
      tape.push(after);
    }
    this.row.append(...tape);
  }

  show(at: number): void {
    const { result, row } = this;
    const step = stepOf(result, at);
    for (const [index, cell] of this.cells) {
      cell.setAttribute('data-mark', markOf(index, result, step));
      cell.classList.toggle('head', result.reading === 'two-way' && index === result.steps[step]?.from);
    }
    const lit = row.querySelector<HTMLElement>('[data-mark=lit]');
    row.scrollLeft = lit === null ? 0 : lit.offsetLeft + (lit.offsetWidth - row.clientWidth) / 2;
  }
}
