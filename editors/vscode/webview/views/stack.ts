import type { Step } from '../../src/protocol';
import { html, visible } from '../dom';

/** The stack of a pushdown automaton, with its top uppermost. It is hidden for any other run. */
export class Stack {
  private readonly cells = html('ol', { 'aria-label': 'The stack, from its top' });
  private readonly caption = html('span', {});
  private readonly move = html('code', { 'aria-live': 'polite' });
  readonly element = html('aside', { class: 'stack', hidden: '' }, this.move, this.cells, this.caption);

  show(step: Step | undefined, before: Step | undefined): void {
    this.element.hidden = step === undefined;
    const { stack = [], height = 0 } = step ?? {};
    const { stack: earlier = [], height: earlierHeight = 0 } = before ?? step ?? {};
    // A move changes only the top: all from the lowest symbol that differs.
    const grown = height - earlierHeight;
    const pushed = stack.findLastIndex((symbol, i) => i - grown < earlier.length && symbol !== earlier[i - grown]);
    this.cells.replaceChildren(
      ...stack.map((symbol, i) =>
        html('li', { class: 'cell', 'data-mark': i <= pushed ? 'lit' : '' }, visible(symbol)),
      ),
    );
    this.move.textContent = step?.move ? `by ${step.move}` : '';
    this.cells.classList.toggle('deep', height > stack.length);
    this.caption.textContent = height === 0 ? 'empty stack' : `stack of ${height.toLocaleString('en')}`;
  }
}
