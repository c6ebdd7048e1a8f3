import * as vscode from 'vscode';
import type { Exporter } from '../export';
import type { Layout } from '../picture/layout';
import { currentEditor, positionOf } from '../place';
import { showingErrors } from '../progress';
import type { Place } from '../protocol';
import type { Server } from '../server';
import type { Steps } from '../steps';
import { CursorTracker } from './cursor-tracker';
import type { Action, FromPage, ToPage } from './messages';
import { page } from './page';
import { Presenter } from './presenter';

/** A keystroke sends both an edit and a move of the cursor, and a held key sends many. This delay merges them. */
const debounceMs = 60;

interface Services {
  server: Server;
  layout: Layout;
  steps: Steps;
  exporter: Exporter;
  extension: vscode.Uri;
}

/** Opens the window's one preview, or takes it over after a reload. */
export class Preview implements vscode.WebviewPanelSerializer {
  static readonly viewType = 'regalia.preview';
  private panel: Panel | undefined;

  constructor(private readonly services: Services) {}

  async open(place: Place, focus: 'editor' | 'word'): Promise<void> {
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(place.uri));
    const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const panel =
      this.panel ??
      this.adopt(
        vscode.window.createWebviewPanel(Preview.viewType, 'Regalia Preview', beside, {
          retainContextWhenHidden: true,
        }),
      );
    panel.tracker.goTo(document, positionOf(place.position));
    panel.reveal(focus === 'word');
  }

  deserializeWebviewPanel(host: vscode.WebviewPanel): Promise<void> {
    const editor = currentEditor();
    if (this.panel !== undefined) {
      host.dispose();
    } else {
      const { tracker } = this.adopt(host);
      if (editor !== undefined) {
        tracker.goTo(editor.document, editor.selection.active);
      }
    }
    return Promise.resolve();
  }

  private adopt(host: vscode.WebviewPanel): Panel {
    host.onDidDispose(() => (this.panel = undefined));
    this.panel = new Panel(host, this.services);
    return this.panel;
  }
}

/** Connects the editor, the presenter and the page while the preview is open. */
class Panel {
  readonly tracker: CursorTracker;
  private readonly presenter: Presenter;
  private timer: NodeJS.Timeout | undefined;
  private kindShown = '';
  private ready = false;
  private wantsWord = false;

  constructor(
    private readonly host: vscode.WebviewPanel,
    private readonly services: Services,
  ) {
    const refresh = this.refresh.bind(this);
    this.tracker = new CursorTracker(refresh);
    this.presenter = new Presenter(services.server, services.layout, this.post.bind(this));
    const listeners = vscode.Disposable.from(
      this.tracker,
      services.server.onDidChange(refresh),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration('regalia.limits')) {
          refresh();
        }
      }),
      // A click on a button also changes the view's state. Refreshing then would cancel the button's request,
      // so refresh only if the page is out of date.
      host.onDidChangeViewState(() => {
        if (this.presenter.current === undefined) {
          refresh();
        }
      }),
      host.webview.onDidReceiveMessage((message: FromPage) => showingErrors(() => this.receive(message))),
    );
    host.onDidDispose(() => {
      this.ready = false;
      refresh();
      listeners.dispose();
    });
    const within = (path: string) => vscode.Uri.joinPath(services.extension, path);
    const assets = within('dist/webview');
    host.iconPath = { light: within('icons/light.svg'), dark: within('icons/dark.svg') };
    host.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [assets] };
    void showingErrors(async () => {
      host.webview.html = await page(host.webview, assets);
    });
  }

  reveal(focusWord: boolean): void {
    this.host.reveal(undefined, !focusWord);
    this.wantsWord = focusWord;
  }

  private post(message: ToPage): void {
    if (!this.ready) {
      return;
    }
    void this.host.webview.postMessage(message);
    if (message.type === 'content') {
      this.kindShown = message.content.subject.kind;
      if (this.wantsWord && this.host.active) {
        this.post({ type: 'focusWord' });
      }
      this.wantsWord = false;
    }
  }

  private refresh(): void {
    this.presenter.cancel();
    clearTimeout(this.timer);
    if (this.ready && this.host.visible) {
      this.timer = setTimeout(
        () => void this.presenter.show(this.tracker.places(), this.tracker.anchorAt.bind(this.tracker)),
        debounceMs,
      );
    }
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.ready = true;
        this.refresh();
        return this.presenter.test(message.word);
      case 'word':
        return this.presenter.test(message.word);
      case 'choose':
        this.presenter.choose(this.kindShown, message.construction);
        this.refresh();
        return;
      default:
        return this.act(message.type);
    }
  }

  private async act(action: Action): Promise<void> {
    if (this.presenter.current === undefined) {
      throw new Error('the preview is being redrawn; try again');
    }
    const { place, content } = this.presenter.current;
    const { construction } = content;
    const target = { place, name: content.subject.name };
    if (action === 'showSteps') {
      await this.services.steps.show({ ...target, construction });
    } else if (construction !== undefined && action === 'saveSvg') {
      await this.services.exporter.save({ ...target, construction }, 'svg');
    } else if (construction !== undefined) {
      await this.services.exporter.copy({ ...target, construction }, 'tikz');
      this.post({ type: 'copied' });
    }
  }
}
