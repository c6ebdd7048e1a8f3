// The server's commands for plugins, as docs/protocol.md describes them.

export interface Position {
  line: number;
  character: number;
}

/** Where a question finds its subject. */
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
  preferred?: string;
  constructions: Construction[];
}

export interface Step {
  states: number[];
  from: number;
  to: number;
}

export interface Fold {
  alpha: number;
  beta: number;
  gamma: number;
}

export interface Trial {
  verdict: 'true' | 'false' | 'undecided';
  reason: string;
  letters: string[];
  steps: Step[];
  fold?: Fold;
}

/** What the server can be asked. Each answer may be a rejection with a message for the user. */
export interface Oracle {
  /** Resolves to undefined where nothing is defined or claimed. */
  subject(place: Place, signal?: AbortSignal): Promise<Subject | undefined>;
  test(place: Place, construction: string | undefined, word: string, signal?: AbortSignal): Promise<Trial>;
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
