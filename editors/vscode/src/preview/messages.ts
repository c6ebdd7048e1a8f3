// What the extension and the preview's page say to each other.
import type { Construction, Subject, Trial } from '../protocol';

/** How a run moves over its input. */
export type Reading = 'word' | 'couple' | 'twoway' | 'tree';

export interface Scene {
  subject: Subject;
  /** The chosen tab, unless the subject has no automaton. */
  construction: Construction | undefined;
  reading: Reading;
  /** Graphviz's SVG, or why there is none. */
  picture: { svg: string } | { excuse: string };
}

export type ToPage =
  | { type: 'busy' }
  | { type: 'scene'; scene: Scene }
  /** The last scene stays, dimmed. */
  | { type: 'problem'; message: string }
  | { type: 'trial'; word: string; trial: Trial }
  /** There is no word or no language, or the word cannot be tested. */
  | { type: 'noTrial'; message: string }
  | { type: 'focusWord' }
  | { type: 'copied' };

export type Action = 'saveSvg' | 'copyTikz' | 'showSteps';

export type FromPage =
  | { type: 'ready'; word: string }
  | { type: 'word'; word: string }
  | { type: 'choose'; construction: string }
  | { type: Action };
