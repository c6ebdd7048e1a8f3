import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';
import type { Place, Position, Range } from './protocol';

export function placeOf(document: vscode.TextDocument, { line, character }: Position): Place {
  return { uri: document.uri.toString(), position: { line, character } };
}

export function positionOf({ line, character }: Position): vscode.Position {
  return new vscode.Position(line, character);
}

export function rangeOf({ start, end }: Range): vscode.Range {
  return new vscode.Range(positionOf(start), positionOf(end));
}

export function isRegalia(editor: vscode.TextEditor | undefined): editor is vscode.TextEditor {
  return editor?.document.languageId === 'rgl';
}

/** Returns the active editor if it shows an .rgl file, or else a visible one that does. */
export function currentEditor(): vscode.TextEditor | undefined {
  return [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(isRegalia);
}

/**
 * Adds the name of its definition to the arguments of each lens. VS Code does not refresh the lenses of an editor
 * that loses the focus just after an edit. Their positions are then stale, so `placeFor` looks the name up.
 */
export const namedLenses: NonNullable<Middleware['provideCodeLenses']> = async (document, token, next) => {
  const { version } = document;
  const lenses = await next(document, token);
  if (version === document.version) {
    for (const { command, range } of lenses ?? []) {
      command?.arguments?.push(document.getText(range));
    }
  }
  return lenses;
};

/** Returns the place that a lens or a code action gave a command, or else that of the cursor. */
export async function placeFor([argument, name]: unknown[]): Promise<Place> {
  if (typeof argument === 'object' && argument !== null && 'uri' in argument && 'position' in argument) {
    const place = argument as Place;
    const symbols = await vscode.commands.executeCommand<vscode.DocumentSymbol[] | undefined>(
      'vscode.executeDocumentSymbolProvider',
      vscode.Uri.parse(place.uri),
    );
    const start = symbols?.find((symbol) => symbol.name === name)?.selectionRange.start;
    return start === undefined ? place : { uri: place.uri, position: { line: start.line, character: start.character } };
  }
  const editor = currentEditor();
  if (editor === undefined) {
    throw new Error('open an .rgl file first, or try the command "Regalia: New Example"');
  }
  return placeOf(editor.document, editor.selection.active);
}
