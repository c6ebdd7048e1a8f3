import { asWritten, type Construction } from './protocol';

export function count(n: number, noun: string): string {
  return `${n.toLocaleString('en')} ${noun}${n === 1 ? '' : 's'}`;
}

export function labelOf(construction: Construction): string {
  return construction.name === asWritten ? 'As it is' : construction.name;
}

export function sizeOf(construction: Construction): string {
  const { tooLarge, states, transitions } = construction;
  return (
    tooLarge?.replace(/^more than \d+(?= on the way$|$)/, '$& states') ??
    `${count(states, 'state')}, ${count(transitions, 'transition')}`
  );
}

/** Returns what an automaton is called, as in `Minimal(E)`. */
export function titleOf(name: string, construction: string | undefined): string {
  return construction === undefined || construction === asWritten ? name : `${construction}(${name})`;
}

/** Returns a name for a file about something with a title, without an extension. */
export function fileNameOf(title: string): string {
  return (title.match(/[\p{L}\p{N}_]+/gu) ?? ['automaton']).join('-').slice(0, 60);
}

/** VS Code's lists draw `$(name)` as an icon, unless it has a backslash. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, '\\$&');
}

/** Cuts a message at its backquotes, so that every second piece is code. If they do not pair up, it stays whole. */
export function codeSpans(message: string): string[] {
  const pieces = message.split('`');
  return pieces.length % 2 === 0 || pieces.slice(1, -1).includes('') ? [message] : pieces;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
