import * as vscode from 'vscode';
import { isRegalia, placeOf, positionOf } from '../place';
import type { Source } from '../protocol';
import type { Focus, Panel } from './panel';
import type { Shown } from './presenter';

/** Follows the cursor and the typing, and says where the preview should look. */
export class CursorTracker implements Focus {
  private document: vscode.TextDocument | undefined;
  /** The offset of the cursor, carried through edits. It is undefined while the preview does not follow it. */
  private cursor: number | undefined;
  /** The offset of what was last shown, carried through edits. */
  private anchor: number | undefined;
  private versionAtCursor = 0;
  private typing = false;
  private pinned = false;
  private readonly listeners: vscode.Disposable;

  constructor(private readonly panel: () => Panel) {
    this.listeners = vscode.Disposable.from(
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        if (isRegalia(editor) && editor.document !== this.document && !this.pinned) {
          this.goTo(editor.document, editor.selection.active);
        }
      }),
      vscode.window.onDidChangeTextEditorSelection((event) => this.selected(event)),
      vscode.workspace.onDidChangeTextDocument((event) => this.edited(event)),
      // When a loaded file changes, the text stays the same, but the server publishes its diagnostics again.
      vscode.languages.onDidChangeDiagnostics(({ uris }) => {
        const isShown = uris.some((uri) => uri.toString() === this.document?.uri.toString());
        if (isShown && panel().isSettled && this.document?.getText().includes('Load(')) {
          panel().refresh();
        }
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (document === this.document) {
          this.document = undefined;
          this.pinned = false;
          panel().post({ type: 'pinned', pinned: false });
          panel().refresh();
        }
      }),
    );
  }

  dispose(): void {
    this.listeners.dispose();
  }

  goTo(document: vscode.TextDocument, cursor: vscode.Position, typing = false): void {
    if (document !== this.document) {
      this.anchor = undefined;
    }
    this.document = document;
    this.cursor = document.offsetAt(cursor);
    this.versionAtCursor = document.version;
    this.typing = typing;
    this.panel().refresh();
  }

  togglePin(): void {
    this.pinned = !this.pinned;
    this.panel().post({ type: 'pinned', pinned: this.pinned });
    const editor = vscode.window.activeTextEditor;
    if (this.pinned) {
      this.cursor = undefined;
    } else if (isRegalia(editor)) {
      this.goTo(editor.document, editor.selection.active);
    }
  }

  sources(): Source[] {
    const { document, cursor, anchor } = this;
    if (document === undefined) {
      return [];
    }
    const last =
      anchor === undefined ? { uri: document.uri.toString() } : placeOf(document, document.positionAt(anchor));
    if (cursor === undefined) {
      return [last];
    }
    // While typing, use the start of the line: after `let E = F` the user wants to see E, not F under the cursor.
    const position = document.positionAt(cursor);
    return [placeOf(document, this.typing ? position.with({ character: 0 }) : position), last];
  }

  /** Remembers what is on show, to stay on it while the cursor is on nothing, or the preview is pinned. */
  found({ content: { overview } }: Shown): void {
    const start = overview.claim?.range.start ?? overview.subject?.range.start ?? overview.position;
    this.anchor = this.document?.offsetAt(positionOf(start));
    if (this.pinned) {
      this.cursor = undefined;
    }
    this.panel().post({ type: 'pinned', pinned: this.pinned });
    this.postCursor(vscode.window.activeTextEditor);
  }

  private postCursor(editor: vscode.TextEditor | undefined): void {
    if (editor !== undefined && editor.document === this.document) {
      this.panel().post({ type: 'cursor', ...placeOf(editor.document, editor.selection.active) });
    }
  }

  private selected({ textEditor, kind }: vscode.TextEditorSelectionChangeEvent): void {
    if (!isRegalia(textEditor) || textEditor !== vscode.window.activeTextEditor) {
      return;
    }
    const { document, selection } = textEditor;
    if (this.pinned) {
      this.postCursor(textEditor);
      return;
    }
    const typed = document === this.document && document.version !== this.versionAtCursor;
    this.goTo(document, selection.active, typed && kind !== vscode.TextEditorSelectionChangeKind.Mouse);
  }

  private edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (document !== this.document || contentChanges.length === 0) {
      return;
    }
    // An edit that was made in the picture is about what is on show, wherever the cursor is.
    if (this.panel().host.active && this.anchor !== undefined) {
      this.cursor = undefined;
    }
    for (const change of contentChanges) {
      this.cursor = carried(this.cursor, change);
      this.anchor = carried(this.anchor, change);
    }
    this.typing = true;
    this.panel().refresh();
  }
}

/** Returns where an offset is after a change. If the change deletes it, that is the end of the new text. */
function carried(offset: number | undefined, change: vscode.TextDocumentContentChangeEvent): number | undefined {
  const { rangeOffset, rangeLength, text } = change;
  if (offset === undefined || offset < rangeOffset || (offset === rangeOffset && rangeLength > 0)) {
    return offset;
  }
  return Math.max(offset - rangeLength, rangeOffset) + text.length;
}
