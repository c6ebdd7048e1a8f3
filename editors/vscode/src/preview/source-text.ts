// What a picture does to the text that it stands for.
import * as vscode from 'vscode';
import { rangeOf } from '../place';
import type { Range, ServerApi, Source } from '../protocol';

function editorOf({ uri }: Source): vscode.TextEditor | undefined {
  return vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri);
}

/** Selects a range, if its document is in sight. */
export function select(source: Source, range: Range): void {
  const editor = editorOf(source);
  if (editor !== undefined) {
    const { start, end } = rangeOf(range);
    editor.selection = new vscode.Selection(end, start);
    editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
}

/** Undo and Redo act on the editor that has the focus, so the text has that for a moment. */
export async function undoOrRedo(source: Source, command: 'undo' | 'redo', page: vscode.WebviewPanel): Promise<void> {
  const viewColumn = editorOf(source)?.viewColumn ?? vscode.ViewColumn.One;
  await vscode.window.showTextDocument(vscode.Uri.parse(source.uri), { viewColumn });
  await vscode.commands.executeCommand(command);
  page.reveal();
}

/** Opens another tool's file as a new, untitled .rgl file. */
export async function convert(server: ServerApi, source: Source): Promise<void> {
  const { text } = await server.ask<{ text: string }>('convert', source);
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'rgl', content: text }));
}
