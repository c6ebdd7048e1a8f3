import * as vscode from 'vscode';
import { exportOneOf } from '../export';
import { messageOf } from '../labels';
import type { Layout } from '../picture/layout';
import { showingErrors } from '../progress';
import type { Source } from '../protocol';
import type { Server } from '../server';
import type { Calls, FromPage, Request, ToPage } from './messages';
import { page } from './page';
import { Presenter, type Shown } from './presenter';
import { convert, select, undoOrRedo } from './source-text';

/** A keystroke sends both an edit and a move of the cursor, and a held key sends many. This delay merges them. */
const debounceMs = 60;

export interface Services {
  server: Server;
  newLayout(): Layout;
  extension: vscode.Uri;
}

/** Says where a panel looks: at the cursor, or at one file. */
export interface Focus {
  /** Returns the places to try, best first. */
  sources(): Source[];
  found?(shown: Shown): void;
  togglePin?(): void;
}

type Handlers = {
  [Name in keyof Calls]: (argument: Parameters<Calls[Name]>[0], key: string, signal: AbortSignal) => unknown;
};

/** Connects the server and a page, for as long as that is open. */
export class Panel {
  private readonly presenter: Presenter;
  private readonly layout: Layout;
  private readonly calls = new Map<number, AbortController>();
  private timer: NodeJS.Timeout | undefined;
  private ready = false;
  private request: Request | undefined;

  constructor(
    readonly host: vscode.WebviewPanel,
    private readonly services: Services,
    private readonly focus: Focus,
  ) {
    const refresh = this.refresh.bind(this);
    this.layout = services.newLayout();
    this.presenter = new Presenter(services.server, this.post.bind(this));
    const listeners = vscode.Disposable.from(
      this.layout,
      services.server.onDidChange(refresh),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration('regalia.limits')) {
          refresh();
        }
      }),
      // A click in the page also changes the view's state, so refresh only if the page is out of date.
      host.onDidChangeViewState(() => {
        if (!this.isSettled) {
          refresh();
        }
      }),
      host.webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
    );
    host.onDidDispose(() => {
      this.ready = false;
      refresh();
      this.calls.forEach((call) => call.abort());
      listeners.dispose();
    });
    const assets = vscode.Uri.joinPath(services.extension, 'dist/webview');
    host.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [assets] };
    void showingErrors(async () => {
      host.webview.html = await page(host.webview, assets);
    });
  }

  get isSettled(): boolean {
    return this.presenter.isSettled;
  }

  /**
   * Brings the panel to the front. A request is passed on with the next content. It takes the focus, unless it is
   * an export, whose menu would close as the page took that.
   */
  reveal(request?: Request): void {
    this.host.reveal(undefined, request === undefined || request.type === 'export');
    this.request = request;
  }

  post(message: ToPage): void {
    if (this.ready) {
      void this.host.webview.postMessage(message);
    }
  }

  refresh(): void {
    this.presenter.cancel();
    clearTimeout(this.timer);
    if (this.ready && this.host.visible) {
      this.timer = setTimeout(() => void this.show(), debounceMs);
    }
  }

  private async show(): Promise<void> {
    const shown = await this.presenter.show(this.focus.sources());
    if (shown !== undefined) {
      this.focus.found?.(shown);
      if (this.request !== undefined && (this.request.type !== 'focusWord' || this.host.active)) {
        this.post(this.request);
      }
    }
    if (this.isSettled) {
      this.request = undefined;
    }
  }

  private async receive(message: FromPage): Promise<void> {
    if (message.type === 'ready') {
      this.ready = true;
      this.refresh();
    } else if (message.type === 'cancel') {
      this.calls.get(message.id)?.abort();
    } else {
      const { id, name, argument, key } = message;
      const call = new AbortController();
      this.calls.set(id, call);
      try {
        this.post({ type: 'answer', id, result: await this.handlers[name](argument as never, key, call.signal) });
      } catch (error) {
        this.post({ type: 'answer', id, error: messageOf(error) });
      } finally {
        this.calls.delete(id);
      }
    }
  }

  /** Makes a handler of an action that the user asked for, whose failure is shown as a notification. */
  private action<Argument>(act: (shown: Shown, argument: Argument) => unknown) {
    return (argument: Argument, key: string) =>
      showingErrors(async () => act(await this.presenter.shown(key), argument));
  }

  private readonly handlers: Handlers = {
    ask: ({ name, fields }, key, signal) =>
      this.presenter.askAbout(key, (source) => this.services.server.askOnce(name, { ...fields, ...source }, signal)),
    layOut: (dot, _, signal) => this.layout.draw(dot, signal, 'json0'),
    select: this.action(({ source }, range) => select(source, range)),
    history: this.action(({ source }, command) => undoOrRedo(source, command, this.host)),
    export: this.action(({ source }, shown) => exportOneOf(this.services.server, source, shown)),
    convert: this.action(({ source }) => convert(this.services.server, source)),
    togglePin: () => this.focus.togglePin?.(),
  };
}
