import * as vscode from 'vscode';
import { isRegalia, languagesOf, placeOf, positionOf } from '../place';
import type { Place } from '../protocol';

/** Follows the cursor and the typing, and says where the preview should look. */
export class CursorTracker {
  private document: vscode.TextDocument | undefined;
  private cursor = new vscode.Position(0, 0);
  private versionAtCursor = 0;
  private typing = false;
  /** The offset of the last language shown, carried through edits. */
  private anchor: number | undefined;
  private readonly listeners: vscode.Disposable[];

  constructor(private readonly moved: () => void) {
    this.listeners = [
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        if (isRegalia(editor) && editor.document !== this.document) {
          this.goTo(editor.document, editor.selection.active);
        }
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
        if (isRegalia(textEditor) && textEditor === vscode.window.activeTextEditor) {
          const { document, selection } = textEditor;
          const typed = document === this.document && document.version !== this.versionAtCursor;
          this.goTo(document, selection.active, typed && kind !== vscode.TextEditorSelectionChangeKind.Mouse);
        }
      }),
      vscode.workspace.onDidChangeTextDocument((event) => this.edited(event)),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (document === this.document) {
          this.document = undefined;
          moved();
        }
      }),
    ];
  }

  dispose(): void {
    vscode.Disposable.from(...this.listeners).dispose();
  }

  goTo(document: vscode.TextDocument, cursor: vscode.Position, typing = false): void {
    if (document !== this.document) {
      this.anchor = undefined;
    }
    this.document = document;
    this.cursor = cursor;
    this.versionAtCursor = document.version;
    this.typing = typing;
    this.moved();
  }

  /** Remembers a language, to stay on it while the cursor is on none. */
  anchorAt(definition: Place): void {
    this.anchor = this.document?.offsetAt(positionOf(definition.position));
  }

  /** Yields the places to try, best first. */
  async *places(): AsyncGenerator<Place> {
    const { document, cursor, anchor } = this;
    if (document === undefined) {
      throw new Error('open an .rgl file to see its automata');
    }
    // While typing, use the start of the line: after `let E = F` the user wants to see E, not F under the cursor.
    yield placeOf(document, this.typing ? cursor.with({ character: 0 }) : cursor);
    if (anchor !== undefined) {
      yield placeOf(document, document.positionAt(anchor));
      return;
    }
    const [first] = await languagesOf(document.uri);
    if (first !== undefined) {
      yield placeOf(document, first.selectionRange.start);
    }
  }

  private edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (document !== this.document || contentChanges.length === 0) {
      return;
    }
    // An edit before the anchor shifts it. If the edit deletes the anchor, it moves to the end of the new text.
    for (const { rangeOffset, rangeLength, text } of contentChanges) {
      if (this.anchor !== undefined && rangeOffset < this.anchor) {
        this.anchor = Math.max(this.anchor - rangeLength, rangeOffset) + text.length;
      }
    }
    this.typing = true;
    this.moved();
  }
}
