// What the extension and the preview's page say to each other.
import type { Choice, Overview, Point, Position, Range } from '../protocol';

/** What the preview is about. */
export interface Content {
  uri: string;
  overview: Overview;
  /** The name of the file, if it is another tool's. */
  foreign: string | undefined;
}

/** Names what is on show, and stays the same while its text is edited or moved. */
export function keyOf({ uri, overview }: Content): string {
  return JSON.stringify([uri, overview.claim?.text, overview.subject?.name]);
}

/** Something on show that can be exported: an automaton, a picture, or both. */
export interface Exportable {
  title: string;
  automaton?: (Choice & { places?: Point[] | undefined }) | undefined;
  /** The PNG is in base 64, and missing if the picture is too large for one. */
  picture?: { svg: string; png: string | undefined } | undefined;
}

/** What the page can have the extension do. Each is about the content on show. */
export interface Calls {
  /** Runs the server's command `regalia.NAME`, with the content's place added to the fields. */
  ask(argument: { name: string; fields: object }): unknown;
  /** Returns Graphviz's coordinates for some DOT, in its format json0. */
  layOut(dot: string): string;
  /** Selects source text, and leaves the focus in the page. */
  select(range: Range): void;
  history(command: 'undo' | 'redo'): void;
  export(shown: Exportable[]): void;
  convert(nothing: undefined): void;
  togglePin(nothing: undefined): void;
}

/** What a command of the user's asks of the page, once it shows the command's place. */
export type Request = { type: 'focusWord' } | { type: 'export' } | { type: 'showSteps' };

export type ToPage =
  | Request
  /** What is on show may be out of date, until the next content or problem. */
  | { type: 'busy' }
  | { type: 'content'; content: Content }
  /** The last content stays, dimmed, if it is of the same file. */
  | { type: 'problem'; message: string; uri: string | undefined }
  | { type: 'cursor'; uri: string; position: Position }
  | { type: 'pinned'; pinned: boolean }
  | { type: 'answer'; id: number; result?: unknown; error?: string };

export type FromPage =
  | { type: 'ready' }
  | { type: 'call'; id: number; key: string; name: keyof Calls; argument: unknown }
  | { type: 'cancel'; id: number };
