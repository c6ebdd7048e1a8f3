// What the extension and the preview's page say to each other.
import type { Construction, Subject, TestResult } from '../protocol';

/** What the preview shows of one language. */
export interface Content {
  subject: Subject;
  /** The chosen tab, unless the subject has no automaton. */
  construction: Construction | undefined;
  /** Graphviz's SVG, or why there is none. */
  picture: { svg: string } | { noPicture: string };
}

export type ToPage =
  | { type: 'busy' }
  | { type: 'content'; content: Content }
  /** The last content stays, dimmed. */
  | { type: 'problem'; message: string }
  | { type: 'result'; word: string; result: TestResult }
  /** There is no word or no language, or the word cannot be tested. */
  | { type: 'noResult'; message: string }
  | { type: 'focusWord' }
  | { type: 'copied' };

export type Action = 'saveSvg' | 'copyTikz' | 'showSteps';

export type FromPage =
  | { type: 'ready'; word: string }
  | { type: 'word'; word: string }
  | { type: 'choose'; construction: string }
  | { type: Action };
