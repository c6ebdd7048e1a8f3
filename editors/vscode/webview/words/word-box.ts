import { messageOf } from '../../src/labels';
import type { ListedWord, TestResult } from '../../src/protocol';
import { byId, html, isPlain } from '../dom';
import { marks, reasonOf, showClaimReason } from '../header';
import { call, save, saved } from '../host';
import { Stepper } from '../stepper';
import { choiceOf, type Context, type Run, type View } from '../view';
import { lastStep } from './run';
import { Tape } from './tape';
import { assertList, verdicts, wordTable } from './word-list';

/** Tests what is typed: a word, whose run it steps through in the view, or a list of words. */
export class WordBox {
  private readonly element = byId('wordBox');
  private readonly input = byId('word') as HTMLTextAreaElement;
  private readonly stepper = new Stepper(() => this.showStep(true));
  private context: Context | undefined;
  /** The view, once it shows the same context. */
  private view: View | undefined;
  private run: Run | undefined;
  /** The context that the run was made for. Its states mean nothing in another's automaton. */
  private runContext: Context | undefined;
  private tapes: Tape[] = [];
  /** The word of a list that was clicked. */
  private picked: string | undefined;
  private testing = new AbortController();

  constructor() {
    const { input } = this;
    byId('tapes').after(this.stepper.element);
    input.oninput = () => this.test(input.value);
    input.onkeydown = (event) => {
      const suggestion = this.context?.overview.suggestion;
      if (event.key === 'Enter' && !event.shiftKey && isPlain(event)) {
        if (input.value === '' && suggestion !== undefined) {
          this.test(suggestion);
        }
        if (!Array.from(document.querySelectorAll('.stepper')).some((stepper) => stepper.checkVisibility())) {
          event.preventDefault(); // there is no run to play, and only Shift+Enter starts a line
        }
      } else if (input.value.includes('\n')) {
        event.stopPropagation(); // the arrows move between its lines
      }
    };
    byId('assert').onclick = async () => {
      const failure = this.context ? await assertList(this.context, input.value) : '';
      byId('reason').replaceChildren(...reasonOf(failure));
    };
  }

  /** Switches to a new context. The box takes the word of a claim, or else what was last typed for this file. */
  show(context: Context | undefined): void {
    const previous = this.context;
    this.view = undefined;
    this.context = context?.targets[0].subject.isLanguage ? context : undefined;
    this.element.hidden = this.context === undefined;
    if (this.context === undefined) {
      this.run = undefined;
      return;
    }
    const { key, overview, targets } = this.context;
    if (key !== previous?.key || overview.claim?.word !== previous.overview.claim?.word) {
      const typed = saved.typed?.scope === this.scope() && overview.claim === undefined ? saved.typed.text : '';
      this.input.value = overview.claim?.word ?? typed;
      this.picked = undefined;
    }
    if (this.context.wordView !== undefined && this.input.value === '') {
      this.input.value = overview.suggestion ?? '';
    }
    const noun = targets[0].subject.ofTrees ? 'tree' : 'word';
    this.input.ariaLabel = `A ${noun} to test, or a list with commas`;
    this.input.placeholder =
      `A ${noun} or a list` + (overview.suggestion ? `. Enter tries ${overview.suggestion}` : '');
    void this.update();
  }

  attach(view: View): void {
    this.view = view;
    this.showStep(false);
  }

  focus(): void {
    // If the box has the focus, the user may be typing. Selecting its text would let the next key replace it.
    if (document.activeElement !== this.input) {
      this.input.focus();
      this.input.select();
    }
  }

  test(text: string): void {
    this.input.value = text;
    this.picked = undefined;
    if (this.context?.overview.claim === undefined) {
      save({ typed: { scope: this.scope(), text } });
    }
    void this.update();
  }

  private scope(): string {
    return JSON.stringify([this.context?.uri, this.context?.targets[0].subject.ofTrees]);
  }

  private async update(): Promise<void> {
    const { context, input, element } = this;
    this.testing.abort();
    this.testing = new AbortController();
    input.rows = Math.min(3, input.value.split('\n').length);
    element.classList.toggle('filled', input.value !== '');
    element.classList.add('testing');
    if (context === undefined) {
      return;
    }
    const signal = AbortSignal.any([context.signal, this.testing.signal]);
    const askEach = <Result>(name: string, fields: object) =>
      Promise.all(
        context.targets.map((target) =>
          call(context.key, 'ask', { name, fields: { ...choiceOf(target), ...fields } }, signal),
        ),
      ) as Promise<Result[]>;
    try {
      let word = this.picked ?? input.value;
      if (this.picked === undefined || this.runContext !== context) {
        const lists = /[,\n]/.test(input.value)
          ? await askEach<{ rows: ListedWord[] }>('testWords', { words: input.value })
          : [];
        const rows = lists[0]?.rows;
        this.showList(context, rows !== undefined && rows.length > 1 ? lists.map(({ rows }) => rows) : undefined);
        word = rows !== undefined && rows.length > 1 ? (this.picked ?? '') : (rows?.[0]?.word ?? word);
      }
      const run = async (): Promise<Run> => {
        const { wordView: view } = context;
        const pictures = view === undefined ? [] : askEach('view', { view, word }).catch((error: unknown) => [error]);
        const [results, [picture]] = await Promise.all([askEach<TestResult>('testWord', { word }), pictures]);
        signal.throwIfAborted();
        return { word, results, picture };
      };
      this.showRun(context, word === '' ? undefined : await run());
    } catch (error) {
      if (signal.aborted) {
        return;
      }
      if (this.picked === undefined) {
        this.showList(context, undefined);
      }
      this.showRun(context, undefined);
      byId('reason').replaceChildren(...reasonOf(messageOf(error)));
    }
    element.classList.remove('testing');
  }

  private showList(context: Context, columns: ListedWord[][] | undefined): void {
    const pick = (word: string) => {
      this.picked = word;
      void this.update();
    };
    byId('list').replaceChildren(...(columns ? [wordTable(context, columns, pick)] : []));
    byId('assert').hidden = columns === undefined || !byId('convert').hidden;
  }

  private showRun(context: Context, run: Run | undefined): void {
    // The run of the same word stays at its step. A new word shows where it ends.
    const at = run?.word === this.run?.word && !this.stepper.isAtEnd ? this.stepper.at : Infinity;
    this.run = run;
    this.runContext = context;
    const results = run?.results ?? [];
    // Each side of a comparison shows its own verdict.
    const only = results.length === 1 ? results[0] : undefined;
    const verdict = byId('list').hasChildNodes() ? undefined : only?.verdict;
    byId('verdict').dataset.verdict = verdict ?? '';
    byId('verdict').textContent = verdict === undefined ? '' : `${marks[verdict]} ${verdicts[verdict]}`;

    // A claim has given the reason for its own word. The lines below a reason draw the run, as the tape does.
    const { claim } = context.overview;
    const isClaimed = only !== undefined && run?.word === claim?.word;
    const isDrawn = only !== undefined && (only.steps.length > 0 || context.wordView !== undefined);
    byId('reason').replaceChildren(...reasonOf(only === undefined || isClaimed ? '' : only.reason, !isDrawn));
    showClaimReason(claim?.reason ?? '', !(isClaimed && isDrawn));

    const readings = new Map(results.map((result) => [result.reading, result]));
    this.tapes = Array.from(readings.values(), (result) => new Tape(result));
    byId('tapes').replaceChildren(...this.tapes.map(({ row }) => row));
    this.stepper.load(lastStep(results) + 1, at);
    this.showStep(false);
  }

  private showStep(stepped: boolean): void {
    const { view, stepper } = this;
    const run = this.runContext === this.context ? this.run : undefined;
    // The picture of a word stays, dimmed, until that of the new text has come.
    if (this.runContext === this.context || this.context?.wordView === undefined) {
      view?.showRun?.(run, stepper.at, stepped);
    }
    this.tapes.forEach((tape) => tape.show(stepper.at));
    if (run !== undefined) {
      // A word's run starts at step 0, before any letter. A tree's first step already reads a leaf.
      const offset = run.results[0]?.reading === 'bottom-up' ? 1 : 0;
      const count = html('b', {}, `Step ${stepper.at + offset} of ${lastStep(run.results) + offset}`);
      stepper.caption.replaceChildren(count, ' ', view?.describeStep?.(run, stepper.at) ?? '');
    }
  }
}
