// What the page asks of a view, and what it gives one. The views themselves are listed in views/index.ts.
import type { Choice, Construction, Overview, Point, Position, Subject, TestResult } from '../src/protocol';

/** A subject on show, with the construction that was chosen for it. A comparison has two. */
export interface Target {
  subject: Subject;
  side: number | undefined;
  construction: Construction | undefined;
}

/** Returns the fields that make a question be about a target's automaton. */
export function choiceOf({ side, construction }: Target): Choice {
  return { side, construction: construction?.name };
}

export interface Context {
  uri: string;
  overview: Overview;
  targets: [Target, ...Target[]];
  /** The same for each version of the same definition or claim. It is the first argument of `call` in host.ts. */
  key: string;
  /** Aborts when the text, the cursor or the chosen tab changes. */
  signal: AbortSignal;
  /** The name of the view, if it draws the word in the box. The box then asks for its data with each word. */
  wordView: string | undefined;
  /** Runs the server's command `regalia.NAME` about the place on show. It is rejected if the signal aborts. */
  ask<Result>(name: string, fields?: object): Promise<Result>;
  /** Puts a word into the word box, and tests it. */
  testWord(word: string): void;
}

/** The test of the word in the box, with one result for each target. */
export interface Run {
  word: string;
  results: TestResult[];
  /** The data of the context's `wordView`, or the error that came in their place. */
  picture?: unknown;
}

/** Something on show that can be exported. */
export interface Picture {
  title: string;
  automaton?: Choice & { places?: Point[] | undefined };
  /** It is exported as it looks, in black on white. */
  svg?: SVGElement | undefined;
}

export interface View {
  readonly element: HTMLElement;
  /**
   * Draws the subject. It is called again after each edit and each move of the cursor, so it should keep what the
   * user has chosen while the key stays the same. The page shows a rejection as a problem, over the dimmed view.
   */
  show(context: Context): Promise<void>;
  /** Shows a step of the run, or that there is none. `stepped` says that the user has just moved to that step. */
  showRun?(run: Run | undefined, at: number, stepped: boolean): void;
  /** Lights what the cursor of the source is on. */
  showCursor?(position: Position): void;
  /** Says in which states a step is, as in "in state p". */
  describeStep?(run: Run, at: number): string;
  /** Takes the focus, in a view that has its own box for a word. */
  focus?(): void;
  /** Without this, the chosen construction is exported, with no picture. */
  pictures?(): Picture[];
}

export interface ViewKind {
  /** The name of its tab. */
  title: string;
  /** It shows the chosen construction, so the page offers that choice. */
  ofConstruction?: boolean;
  /** `drawn` says that it draws the word in the box, and `none` that it has no use for the box. */
  words?: 'drawn' | 'none';
  create(): View;
}
