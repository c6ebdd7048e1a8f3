import * as vscode from 'vscode';
import { currentEditor, positionOf } from '../place';
import type { Place } from '../protocol';
import { CursorTracker } from './cursor-tracker';
import type { Request } from './messages';
import { Panel, type Services } from './panel';

/** Opens the window's one preview, or takes it over after a reload. */
export class Preview implements vscode.WebviewPanelSerializer {
  static readonly viewType = 'regalia.preview';
  private opened: { panel: Panel; tracker: CursorTracker } | undefined;

  constructor(private readonly services: Services) {}

  async open(place: Place, request?: Request): Promise<void> {
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(place.uri));
    const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const options = { retainContextWhenHidden: true };
    // A command that is given in the preview is about what that shows.
    const stays = request !== undefined && this.opened?.panel.host.active === true;
    const { panel, tracker } =
      this.opened ?? this.adopt(vscode.window.createWebviewPanel(Preview.viewType, 'Regalia Preview', beside, options));
    if (stays) {
      panel.refresh();
    } else {
      tracker.goTo(document, positionOf(place.position));
    }
    panel.reveal(request);
  }

  togglePin(): void {
    if (this.opened === undefined) {
      throw new Error('open the preview first');
    }
    this.opened.tracker.togglePin();
  }

  deserializeWebviewPanel(host: vscode.WebviewPanel): Promise<void> {
    const editor = currentEditor();
    if (this.opened !== undefined) {
      host.dispose();
    } else {
      const { tracker } = this.adopt(host);
      if (editor !== undefined) {
        tracker.goTo(editor.document, editor.selection.active);
      }
    }
    return Promise.resolve();
  }

  private adopt(host: vscode.WebviewPanel) {
    const tracker: CursorTracker = new CursorTracker(() => panel);
    const panel = new Panel(host, this.services, tracker);
    const icon = (theme: string) => vscode.Uri.joinPath(this.services.extension, `icons/${theme}.svg`);
    host.iconPath = { light: icon('light'), dark: icon('dark') };
    host.onDidDispose(() => {
      tracker.dispose();
      this.opened = undefined;
    });
    this.opened = { panel, tracker };
    return this.opened;
  }
}
