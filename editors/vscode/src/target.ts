import * as vscode from 'vscode';
import { withCancelButton } from './progress';
import { asWritten, type Construction, type ServerApi, type Place, type Subject } from './protocol';
import { labelOf, sizeOf } from './labels';

/** What an action is about. Without a construction, that is the statement as it is written. */
export interface Target {
  place: Place;
  name: string;
  construction?: Construction | undefined;
}

export function titleOf({ name, construction }: Target): string {
  return construction === undefined || construction.name === asWritten ? name : `${construction.name}(${name})`;
}

/** Returns a name for a file about a target, without an extension. */
export function fileNameOf(target: Target): string {
  return (titleOf(target).match(/[\p{L}\p{N}_]+/gu) ?? ['automaton']).join('-').slice(0, 60);
}

export function subjectAt(server: ServerApi, place: Place): Promise<Subject | undefined> {
  return withCancelButton('Building the automata', (signal) => server.subject(place, signal));
}

export interface Choice extends vscode.QuickPickItem {
  construction?: Construction;
}

/** Lists a subject's constructions, the preferred one first. */
export function choicesOf(subject: Subject | undefined): Choice[] {
  const isPreferred = (construction: Construction) => Number(construction.name === subject?.preferred);
  return (subject?.constructions ?? [])
    .toSorted((a, b) => isPreferred(b) - isPreferred(a))
    .map((construction) => ({
      label: labelOf(construction),
      description: `${construction.title}: ${sizeOf(construction)}`,
      construction,
    }));
}

/** Asks only if there is a choice. Escape cancels the whole action. */
export async function pick<Item extends vscode.QuickPickItem>(title: string, items: Item[]): Promise<Item> {
  const item =
    items.length === 1 ? items[0] : await vscode.window.showQuickPick(items, { title, matchOnDescription: true });
  if (item === undefined) {
    throw new vscode.CancellationError();
  }
  return item;
}
