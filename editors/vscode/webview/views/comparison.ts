import { AutomatonPane } from '../automaton/pane';
import { Selection } from '../automaton/selection';
import { html } from '../dom';
import { marks, reasonOf } from '../header';
import type { Context, Picture, Run, View } from '../view';

const verbs = { true: 'accepts', false: 'rejects', undecided: 'is undecided on' };

class Side {
  readonly pane = new AutomatonPane();
  readonly name = html('code', {});
  readonly verdict = html('span', { class: 'verdict' });
  readonly reason = html('div', { class: 'reason' });
  readonly element = html(
    'section',
    { class: 'side column' },
    html('h2', {}, this.name, this.verdict),
    this.reason,
    this.pane.element,
  );
}

/** The two languages of a claim, with the same word running in each. */
export class ComparisonView implements View {
  private key = '';
  private readonly sides = [new Side(), new Side()];
  private readonly selections = this.sides.map(({ pane }) => new Selection(pane, () => this.key));
  readonly element = html('div', { class: 'comparison' }, ...this.sides.map(({ element }) => element));

  async show(context: Context): Promise<void> {
    if (context.key !== this.key) {
      this.selections.forEach((selection) => selection.set(undefined));
    }
    this.key = context.key;
    await Promise.all(
      this.sides.map(async ({ name, pane }, i) => {
        const target = context.targets[i] ?? context.targets[0];
        name.textContent = name.title = target.subject.name;
        await pane.show(context, target);
      }),
    );
  }

  showRun(run: Run | undefined, at: number, stepped: boolean): void {
    this.sides.forEach(({ pane, verdict, reason }, i) => {
      const result = run?.results[i];
      pane.showRun(result, at, stepped);
      verdict.dataset.verdict = result?.verdict ?? '';
      verdict.textContent = run && result ? `${marks[result.verdict]} ${verbs[result.verdict]} ${run.word}` : '';
      // A side that shows no run says why in words.
      const isShown = pane.diagram !== undefined && result?.reading !== undefined;
      reason.replaceChildren(...reasonOf(isShown ? '' : (result?.reason ?? '')));
    });
  }

  pictures(): Picture[] {
    return this.sides.flatMap(({ pane }) => pane.pictures());
  }
}
