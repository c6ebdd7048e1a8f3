import type { Reading } from '../src/preview/messages';
import type { Step, Trial } from '../src/protocol';
import { count } from '../src/wording';
import type { Canvas } from './canvas';
import type { Diagram } from './diagram';
import { byId, html, prose, visible } from './dom';
import { drawFold } from './fold';
import { markOf, moveTo } from './run';
import { Stepper } from './stepper';

const verdicts = { true: '✓ accepted', false: '✗ rejected', undecided: '? undecided' };

/** More states than this are counted rather than named. */
const mostNamed = 8;

/** The test of a word: its verdict and reason, and its run on the tape and in the diagram. */
export class Bench {
  private readonly stepper = new Stepper(() => {
    this.showStep();
    const state = this.diagram?.state(this.trial?.steps[this.stepper.at]?.states.at(-1));
    if (state !== undefined) {
      this.canvas.follow(state.element);
    }
  });
  private diagram: Diagram | undefined;
  private reading: Reading = 'word';
  private trial: Trial | undefined;
  private word = '';
  /** The elements that stand for each letter, on the tape and in the fold. */
  private cells: [number, Element][] = [];

  constructor(private readonly canvas: Canvas) {}

  /** Takes a new scene, whose trial is still to come. */
  prepare(diagram: Diagram | undefined, reading: Reading): void {
    if (diagram !== this.diagram) {
      this.trial = undefined; // its numbers are those of the old states
    }
    this.diagram = diagram;
    this.reading = reading;
  }

  show(word: string, trial: Trial): void {
    // The run of the same word stays at its step. A new word shows where it ends.
    const at = word === this.word && !this.stepper.isAtEnd ? this.stepper.at : Infinity;
    this.word = word;
    this.trial = trial;
    const [reason = '', ...drawing] = trial.reason.split('\n');
    this.tell(trial.verdict, reason, drawing.join('\n'));
    this.drawLetters(trial);
    this.stepper.load(trial.steps.length, at);
    this.showStep();
  }

  /** Shows no trial, but maybe why. */
  clear(message: string): void {
    this.word = '';
    this.trial = undefined;
    this.tell(undefined, message, '');
    byId('tape').replaceChildren();
    byId('fold').replaceChildren();
    this.stepper.load(0, 0);
    this.showStep();
  }

  private tell(verdict: Trial['verdict'] | undefined, reason: string, drawing: string): void {
    byId('bench').dataset.verdict = verdict ?? '';
    byId('verdict').textContent = verdict === undefined ? '' : verdicts[verdict];
    byId('reason').replaceChildren(...(reason === '' ? [] : prose(reason)));
    byId('drawing').textContent = drawing;
  }

  private drawLetters({ letters, steps, fold }: Trial): void {
    const cell = (text: string, classes = 'cell') => html('span', { class: classes }, text);
    const tape =
      steps.length === 0 ? [] : letters.map((letter) => cell(this.reading === 'tree' ? letter : visible(letter)));
    const folded = fold && drawFold(letters, fold);
    this.cells = [...tape.entries(), ...(folded?.cells ?? [])];
    if (this.reading === 'twoway' && steps.length > 0) {
      const [before, after] = [cell('', 'cell outside'), cell('', 'cell outside')];
      this.cells.push([-1, before], [letters.length, after]);
      tape.unshift(before);
      tape.push(after);
    }
    byId('tape').replaceChildren(...tape);
    byId('fold').replaceChildren(...(folded ? [folded.element] : []));
  }

  private showStep(): void {
    const { trial, diagram, reading, stepper } = this;
    const step = trial?.steps[stepper.at];
    if (trial === undefined || step === undefined) {
      diagram?.light(undefined);
      return;
    }
    diagram?.light(moveTo(stepper.at, trial, reading), stepper.isAtEnd ? trial.verdict : undefined);

    for (const [index, cell] of this.cells) {
      cell.setAttribute('data-mark', markOf(index, step, reading));
    }
    const tape = byId('tape');
    const head = tape.querySelector<HTMLElement>('[data-mark=head]') ?? tape.children[step.from - 1];
    if (head instanceof HTMLElement) {
      tape.scrollLeft = head.offsetLeft + (head.offsetWidth - tape.clientWidth) / 2;
    }
    // A tree's first step reads a leaf already.
    const offset = reading === 'tree' ? 1 : 0;
    byId('caption').replaceChildren(
      html('b', {}, `Step ${stepper.at + offset} of ${trial.steps.length - 1 + offset}`),
      ' ',
      this.whereabouts(step),
    );
  }

  private whereabouts({ states }: Step): string {
    const named = states.flatMap((number) => this.diagram?.state(number) ?? []);
    const [first] = named;
    if (states.length === 0) {
      return 'in no state';
    }
    if (first === undefined || states.length > mostNamed) {
      return `in ${count(states.length, 'state')}`;
    }
    if (states.length > 1) {
      return `in states ${named.map(({ name }) => name).join(', ')}`;
    }
    // "after ab" names the shortest word that leads to a state, and would pass for the one just read.
    return `in state ${first.name}` + (/^($|after )/.test(first.meaning) ? '' : ` · ${first.meaning}`);
  }
}
