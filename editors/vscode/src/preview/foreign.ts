import * as vscode from 'vscode';
import { Panel, type Services } from './panel';

/** Opens a JFLAP, Timbuk or AT&T file as its picture. */
export class ForeignFiles implements vscode.CustomReadonlyEditorProvider {
  static readonly viewType = 'regalia.foreign';

  constructor(private readonly services: Services) {}

  openCustomDocument(uri: vscode.Uri): vscode.CustomDocument {
    return { uri, dispose: () => undefined };
  }

  resolveCustomEditor({ uri }: vscode.CustomDocument, host: vscode.WebviewPanel): void {
    const panel = new Panel(host, this.services, { sources: () => [{ uri: uri.toString(), load: true }] });
    // The whole folder is watched, since the file's name could be read as a pattern.
    const watcher = vscode.workspace.createFileSystemWatcher(
      new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*'),
    );
    for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) {
      event((changed) => {
        if (changed.toString() === uri.toString()) {
          panel.refresh();
        }
      });
    }
    host.onDidDispose(() => void watcher.dispose());
  }
}
