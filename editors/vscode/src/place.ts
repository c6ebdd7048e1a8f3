import * as vscode from 'vscode';
import type { Place, Position } from './protocol';

export function placeOf(document: vscode.TextDocument, { line, character }: Position): Place {
  return { uri: document.uri.toString(), position: { line, character } };
}

export function positionOf({ line, character }: Position): vscode.Position {
  return new vscode.Position(line, character);
}

export function isRegalia(editor: vscode.TextEditor | undefined): editor is vscode.TextEditor {
  return editor?.document.languageId === 'rgl';
}

/** Returns the place that a lens gave a command, or else that of the cursor. */
export function placeFor(argument: unknown): Place {
  if (typeof argument === 'object' && argument !== null && 'uri' in argument && 'position' in argument) {
    return argument as Place;
  }
  const editor = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(isRegalia);
  if (editor === undefined) {
    throw new Error('open an .rgl file first, or try the command "Regalia: New Example"');
  }
  return placeOf(editor.document, editor.selection.active);
}
