// The server's commands for plugins, as docs/protocol.md describes them.

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

/** A position in a document. A command is about the language that is named or defined there. */
export interface Place {
  uri: string;
  position: Position;
}

/** Where `regalia.views` looks. Without a position, it takes what is first worth seeing in the document. */
export interface Source {
  uri: string;
  position?: Position;
  /** The URI names another tool's file. */
  load?: boolean;
}

/** Picks an automaton: a construction of the subject, or of one side of a comparison. */
export interface Choice {
  side?: number | undefined;
  construction?: string | undefined;
}

export interface Construction {
  name: string;
  title: string;
  states: number;
  transitions: number;
  tooLarge?: string;
}

export interface Subject {
  name: string;
  kind: string;
  range: Range;
  isLanguage: boolean;
  ofTrees: boolean;
  preferred?: string;
  constructions: Construction[];
}

export type Verdict = 'true' | 'false' | 'undecided';

export interface Claim {
  text: string;
  range: Range;
  verdict: Verdict;
  reason: string;
  /** The counterexample, or the word that is tested. */
  word?: string;
  sides: (Subject & { side: number })[];
}

/** What there is to see at a place. */
export interface Overview {
  /** Where further questions are about the same subject. */
  position: Position;
  subject?: Subject;
  claim?: Claim;
  /** The kinds of views, the best first. */
  views: string[];
  /** The subject is written as a call or an operator, which has steps of its own. */
  worked?: boolean;
  suggestion?: string;
  warnings: string[];
}

export interface Point {
  x: number;
  y: number;
}

/** A state, or a rule of a tree automaton. */
export interface AutomatonNode {
  name: string;
  label: string;
  meaning?: string;
  initial?: boolean;
  final?: boolean;
  rule?: boolean;
  /** Where another tool drew it. */
  place?: Point;
  ranges?: Range[];
}

export interface AutomatonArrow {
  from: number;
  to: number;
  lines: string[];
  /** What it reads in a finite automaton, with '' for ε. */
  letters?: string[];
  /** The states inside its labels of several letters, each with the letter that leaves it. They have no nodes. */
  inner?: { state: number; letter: string }[];
  /** It leads from a state into a rule. */
  argument?: boolean;
  ranges?: Range[];
  /** Its labels, as the source has them. */
  written?: string;
}

export type EditAction =
  | 'addState'
  | 'deleteState'
  | 'renameState'
  | 'toggleFinal'
  | 'toggleInitial'
  | 'addArrow'
  | 'deleteArrow'
  | 'relabelArrow';

export interface AutomatonEdit {
  action: EditAction;
  state?: string;
  to?: string;
  text?: string;
}

/** The data of the view `automaton`. */
export interface Automaton {
  nodes: AutomatonNode[];
  arrows: AutomatonArrow[];
  edits: EditAction[];
}

/** A row of `regalia.testWords`. It has no verdict if its word cannot be tested. */
export interface ListedWord {
  word: string;
  verdict?: Verdict;
  reason: string;
}

export interface Assertion {
  text: string;
  range: Range;
  verdict?: Verdict;
  reason?: string;
}

/** One step of a run: the states that it is in, and the part of the input that is still unread. */
export interface Step {
  states: number[];
  from: number;
  to: number;
  /** The nodes of a tree automaton's rules that fire. */
  rules?: number[];
  /** The top of a pushdown automaton's stack, its whole height, and the label of the transition that led here. */
  stack?: string[];
  height?: number;
  move?: string;
}

/** The lengths of the parts of a hairpin α β γ H(β)ᴿ H(α)ᴿ. */
export interface Fold {
  alpha: number;
  beta: number;
  gamma: number;
  /** The name of H. An older server does not send it. */
  map?: string;
}

/** How a run moves over its input. */
export type Reading = 'forward' | 'two-way' | 'both-ends' | 'bottom-up' | 'pushdown';

export interface TestResult {
  verdict: Verdict;
  reason: string;
  letters: string[];
  steps: Step[];
  /** Present whenever there are steps. */
  reading?: Reading;
}

/** What a failed command may carry beside its message. */
export interface FailureData {
  code: string;
}

/** What the server can be asked. Each answer may be a rejection with a message for the user. */
export interface ServerApi {
  /** Runs the command `regalia.NAME`. */
  ask<Result>(name: string, argument: object, signal?: AbortSignal): Promise<Result>;
  /** Resolves to undefined where nothing is defined or claimed. */
  overview(source: Source, signal?: AbortSignal): Promise<Overview | undefined>;
}

/** The commands that the server puts in lenses and this extension carries out. */
export const clientCommands = {
  test: 'regalia.client.test',
  explain: 'regalia.client.explain',
  export: 'regalia.client.export',
  preview: 'regalia.client.preview',
} as const;

/** The name of the construction that takes an automaton as it is. */
export const asWritten = 'Automaton';
