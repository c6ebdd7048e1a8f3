import type { Step, TestResult } from '../src/protocol';
import { count } from '../src/labels';
import type { Viewport } from './viewport';
import type { Diagram } from './diagram';
import { byId, html, withCodeSpans, visible } from './dom';
import { drawHairpin } from './hairpin';
import { markOf, moveTo } from './run';
import { Stepper } from './stepper';

const verdicts = { true: '✓ accepted', false: '✗ rejected', undecided: '? undecided' };

/** More states than this are counted rather than named. */
const maxNamedStates = 8;

/** The test of a word: its verdict and reason, and its run on the tape and in the diagram. */
export class WordTester {
  private readonly stepper = new Stepper(() => {
    this.showStep();
    const state = this.diagram?.state(this.result?.steps[this.stepper.at]?.states.at(-1));
    if (state !== undefined) {
      this.viewport.follow(state.element);
    }
  });
  private diagram: Diagram | undefined;
  private result: TestResult | undefined;
  private word = '';
  /** The elements that stand for each letter, on the tape and in the fold. */
  private cells: [number, Element][] = [];

  constructor(private readonly viewport: Viewport) {}

  /** Switches to a new diagram. The result of the word's test follows in a later message. */
  prepare(diagram: Diagram | undefined): void {
    if (diagram !== this.diagram) {
      this.result = undefined; // its run refers to the states of the old diagram
    }
    this.diagram = diagram;
  }

  show(word: string, result: TestResult): void {
    // The run of the same word stays at its step. A new word shows where it ends.
    const at = word === this.word && !this.stepper.isAtEnd ? this.stepper.at : Infinity;
    this.word = word;
    this.result = result;
    const [reason = '', ...drawing] = result.reason.split('\n');
    this.showVerdict(result.verdict, reason, drawing.join('\n'));
    this.drawLetters(result);
    this.stepper.load(result.steps.length, at);
    this.showStep();
  }

  /** Removes the result, and shows the message in its place. */
  clear(message: string): void {
    this.word = '';
    this.result = undefined;
    this.showVerdict(undefined, message, '');
    byId('tape').replaceChildren();
    byId('fold').replaceChildren();
    this.stepper.load(0, 0);
    this.showStep();
  }

  private showVerdict(verdict: TestResult['verdict'] | undefined, reason: string, drawing: string): void {
    byId('wordTester').dataset.verdict = verdict ?? '';
    byId('verdict').textContent = verdict === undefined ? '' : verdicts[verdict];
    byId('reason').replaceChildren(...(reason === '' ? [] : withCodeSpans(reason)));
    byId('drawing').textContent = drawing;
  }

  private drawLetters({ letters, steps, reading, fold }: TestResult): void {
    const cell = (text: string, classes = 'cell') => html('span', { class: classes }, text);
    const tape =
      steps.length === 0 ? [] : letters.map((letter) => cell(reading === 'bottom-up' ? letter : visible(letter)));
    const folded = fold && drawHairpin(letters, fold);
    this.cells = [...tape.entries(), ...(folded?.cells ?? [])];
    if (reading === 'two-way' && steps.length > 0) {
      const [before, after] = [cell('', 'cell outside'), cell('', 'cell outside')];
      this.cells.push([-1, before], [letters.length, after]);
      tape.unshift(before);
      tape.push(after);
    }
    byId('tape').replaceChildren(...tape);
    byId('fold').replaceChildren(...(folded ? [folded.element] : []));
  }

  private showStep(): void {
    const { result, diagram, stepper } = this;
    const step = result?.steps[stepper.at];
    if (result === undefined || step === undefined) {
      diagram?.highlight(undefined);
      return;
    }
    const { reading = 'forward' } = result;
    diagram?.highlight(moveTo(stepper.at, result), stepper.isAtEnd ? result.verdict : undefined);

    for (const [index, cell] of this.cells) {
      cell.setAttribute('data-mark', markOf(index, step, reading));
    }
    const tape = byId('tape');
    const head = tape.querySelector<HTMLElement>('[data-mark=head]') ?? tape.children[step.from - 1];
    if (head instanceof HTMLElement) {
      tape.scrollLeft = head.offsetLeft + (head.offsetWidth - tape.clientWidth) / 2;
    }
    // A word's run starts at step 0, before any letter. A tree's first step already reads a leaf.
    const offset = reading === 'bottom-up' ? 1 : 0;
    byId('caption').replaceChildren(
      html('b', {}, `Step ${stepper.at + offset} of ${result.steps.length - 1 + offset}`),
      ' ',
      this.describeStates(step),
    );
  }

  private describeStates({ states }: Step): string {
    const named = states.flatMap((number) => this.diagram?.state(number) ?? []);
    const [first] = named;
    if (states.length === 0) {
      return 'in no state';
    }
    if (first === undefined || states.length > maxNamedStates) {
      return `in ${count(states.length, 'state')}`;
    }
    if (states.length > 1) {
      return `in states ${named.map(({ name }) => name).join(', ')}`;
    }
    // A meaning such as "after ab" gives the shortest word that leads to the state. Leave it out,
    // because it would be mistaken for the word that has just been read.
    return `in state ${first.name}` + (/^($|after )/.test(first.meaning) ? '' : ` · ${first.meaning}`);
  }
}
