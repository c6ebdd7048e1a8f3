import * as vscode from 'vscode';

/** Asks only if there is a choice. Escape cancels the whole action. */
export async function pick<Item extends vscode.QuickPickItem>(title: string, items: Item[]): Promise<Item> {
  const item =
    items.length === 1 ? items[0] : await vscode.window.showQuickPick(items, { title, matchOnDescription: true });
  if (item === undefined) {
    throw new vscode.CancellationError();
  }
  return item;
}
