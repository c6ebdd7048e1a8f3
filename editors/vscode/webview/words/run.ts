// What a step of a run means for the tape and the arrows. It does not use the DOM, so it has unit tests.
import type { AutomatonArrow, TestResult } from '../../src/protocol';

/** `lit` is what the step has just read, along the arrow that it lights. */
export type Mark = 'read' | 'lit' | 'unread';

/** Returns the step to show of a run that may end before another, or die before its word ends. */
export function stepOf({ steps }: TestResult, at: number): number {
  return Math.min(at, steps.length - 1);
}

/** Says what has become of the letter, or subtree, at an index. */
export function markOf(index: number, { steps, reading }: TestResult, at: number): Mark {
  const [before, step] = [steps[at - 1], steps[at]];
  if (step === undefined) {
    return 'unread';
  }
  if (reading === 'bottom-up') {
    return index === step.from ? 'lit' : index < step.from ? 'read' : 'unread';
  }
  if (reading === 'two-way') {
    return index === before?.from ? 'lit' : 'unread';
  }
  if (step.from <= index && index < step.to) {
    return 'unread';
  }
  return before !== undefined && before.from <= index && index < before.to ? 'lit' : 'read';
}

export interface Move {
  before: number[];
  after: number[];
  /** What a finite automaton has just read. Other runs are in one state at a time. */
  letter?: string | undefined;
  /** The nodes of a tree automaton's rules that have fired. */
  rules?: number[] | undefined;
}

export function moveTo(at: number, { steps, letters, reading }: TestResult): Move {
  return {
    before: reading === 'bottom-up' ? [] : (steps[at - 1]?.states ?? []),
    after: steps[at]?.states ?? [],
    letter: reading === 'forward' ? letters[at - 1] : undefined,
    rules: steps[at]?.rules,
  };
}

/** Tells whether a move went along an arrow. */
export function wasTaken({ from, to, letters, inner }: Omit<AutomatonArrow, 'lines'>, move: Move): boolean {
  const { before, after, letter, rules } = move;
  if (rules !== undefined) {
    return rules.includes(from) || rules.includes(to);
  }
  if (letters === undefined && inner === undefined) {
    return before.includes(from) && after.includes(to);
  }
  const reads = letter !== undefined && letters?.includes(letter) && before.includes(from);
  const skips = letters?.includes('') && after.includes(from);
  const isInside = inner?.some((p) => after.includes(p.state) || (before.includes(p.state) && p.letter === letter));
  return [isInside, after.includes(to) && reads, after.includes(to) && skips].includes(true);
}

/** Returns the last step worth showing: the first in which no run is left, if they all die. */
export function lastStep(results: TestResult[]): number {
  const ends = results.map(({ steps, reading }) => {
    const dead = reading === 'forward' ? steps.findIndex(({ states }) => states.length === 0) : -1;
    return dead < 0 ? steps.length - 1 : dead;
  });
  return Math.max(-1, ...ends);
}
