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

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
