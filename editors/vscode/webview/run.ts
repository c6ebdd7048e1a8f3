// What a step of a run means for the tape and the arrows. It does not use the DOM, so it has unit tests.
import type { Reading, Step, TestResult } from '../src/protocol';

export type Mark = 'read' | 'head' | 'unread';

/** Says what has become of the letter, or subtree, at an index. */
export function markOf(index: number, { from, to }: Step, reading: Reading): Mark {
  if (reading === 'two-way') {
    return index === from ? 'head' : 'unread';
  }
  if (index < from || (index >= to && reading !== 'bottom-up')) {
    return 'read';
  }
  return index === from || (reading === 'both-ends' && index === to - 1) ? 'head' : 'unread';
}

export interface Move {
  before: number[];
  after: number[];
  /** What a word automaton has just read. Other runs are in one state at a time. */
  letter?: string | undefined;
}

export function moveTo(at: number, { steps, letters, reading }: TestResult): Move {
  return {
    before: reading === 'bottom-up' ? [] : (steps[at - 1]?.states ?? []),
    after: steps[at]?.states ?? [],
    letter: reading === 'forward' ? letters[at - 1] : undefined,
  };
}

export interface Arrow {
  from: number;
  to: number;
  label: string;
}

/** Tells whether a move surely went along an arrow. Where its label leaves a doubt, it says no. */
export function wasTaken({ from, to, label }: Arrow, { before, after, letter }: Move): boolean {
  if (!after.includes(to)) {
    return false;
  }
  // With one state before and one after, there is no other arrow that it could have taken.
  if (before.length === 1 && after.length === 1 && before[0] === from) {
    return true;
  }
  // A quoted letter may hold a comma, so a label with quotes cannot be split.
  const letters = /['"]/.test(label) ? [] : label.split(/, ?/);
  return (
    (letters.includes('ε') && after.includes(from)) ||
    (letter !== undefined && letter !== 'ε' && letters.includes(letter) && before.includes(from))
  );
}
