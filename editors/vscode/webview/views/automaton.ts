import type { Position } from '../../src/protocol';
import { Editor } from '../automaton/editor';
import { AutomatonPane } from '../automaton/pane';
import { Selection } from '../automaton/selection';
import { html } from '../dom';
import type { Context, Picture, Run, View } from '../view';
import { Stack } from './stack';

/** The picture of the chosen construction. That of a written automaton can be edited, at its definition. */
export class AutomatonView implements View {
  private key = '';
  private readonly pane = new AutomatonPane();
  private readonly selection = new Selection(this.pane, () => this.key);
  private readonly editor = new Editor(this.pane, this.selection, () => this.key);
  private readonly stack = new Stack();
  readonly element = html(
    'div',
    { class: 'column' },
    this.editor.element,
    html('div', { class: 'with-stack' }, this.pane.element, this.stack.element),
  );

  async show(context: Context): Promise<void> {
    if (context.key !== this.key) {
      this.selection.set(undefined);
    }
    this.key = context.key;
    this.editor.offer(context.overview.claim === undefined);
    await this.pane.show(context, context.targets[0]);
  }

  showRun(run: Run | undefined, at: number, stepped: boolean): void {
    const result = run?.results[0];
    const steps = result?.reading === 'pushdown' ? result.steps : [];
    this.stack.show(steps[at], steps[at - 1]);
    this.pane.showRun(result, at, stepped);
  }

  showCursor(position: Position): void {
    this.selection.showCursor(position);
  }

  describeStep({ results: [result] }: Run, at: number): string {
    return result ? this.pane.describeStep(result, at) : '';
  }

  pictures(): Picture[] {
    return this.pane.pictures();
  }
}
