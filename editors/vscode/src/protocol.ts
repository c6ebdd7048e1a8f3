// The server's commands for plugins, as docs/protocol.md describes them.

export interface Position {
  line: number;
  character: number;
}

/** A position in a document. A command is about the language that is named or defined there. */
export interface Place {
  uri: string;
  position: Position;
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
  range: { start: Position; end: Position };
  isLanguage: boolean;
  ofTrees: boolean;
  preferred?: string;
  constructions: Construction[];
}

/** One step of a run: the states that it is in, and the part of the input that is still unread. */
export interface Step {
  states: number[];
  from: number;
  to: number;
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
export type Reading = 'forward' | 'two-way' | 'both-ends' | 'bottom-up';

export interface TestResult {
  verdict: 'true' | 'false' | 'undecided';
  reason: string;
  letters: string[];
  steps: Step[];
  /** Present whenever there are steps. */
  reading?: Reading;
  fold?: Fold;
}

/** What a failed command may carry beside its message. */
export interface FailureData {
  code: string;
}

/** What the server can be asked. Each answer may be a rejection with a message for the user. */
export interface ServerApi {
  /** Resolves to undefined where nothing is defined or claimed. */
  subject(place: Place, signal?: AbortSignal): Promise<Subject | undefined>;
  test(place: Place, construction: string | undefined, word: string, signal?: AbortSignal): Promise<TestResult>;
  emit(place: Place, construction: string, format: string, signal?: AbortSignal): Promise<string>;
  explain(place: Place, construction: string | undefined, signal?: AbortSignal): Promise<string>;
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
