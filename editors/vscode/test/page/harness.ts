// The preview's page in Chromium, with the real server and Graphviz, but without VS Code. It starts in seconds.
import { spawn } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import * as path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { createMessageConnection, ResponseError } from 'vscode-jsonrpc/node';
import { messageOf } from '../../src/labels';
import { Layout } from '../../src/picture/layout';
import type { Calls, FromPage, ToPage } from '../../src/preview/messages';
import { Presenter } from '../../src/preview/presenter';
import type { Overview, Position, Range, Source } from '../../src/protocol';
import { dist, repository } from '../../tools/bundle';
import { timeoutMs } from '../editor/launch';

/** The colours of VS Code's Light Modern and Dark Modern that the page uses. */
const colours = {
  'editor-foreground': ['#3b3b3b', '#cccccc'],
  'editor-background': ['#ffffff', '#1f1f1f'],
  descriptionForeground: ['#3b3b3b', '#9d9d9d'],
  'textLink-foreground': ['#005fb8', '#4daafc'],
  focusBorder: ['#005fb8', '#0078d4'],
  'toolbar-hoverBackground': ['#b8b8b850', '#5a5d5e50'],
  'button-foreground': ['#ffffff', '#ffffff'],
  'button-background': ['#005fb8', '#0078d4'],
  'input-foreground': ['#3b3b3b', '#cccccc'],
  'input-background': ['#ffffff', '#313131'],
  'input-placeholderForeground': ['#767676', '#989898'],
  'dropdown-foreground': ['#3b3b3b', '#cccccc'],
  'dropdown-background': ['#ffffff', '#313131'],
};

function themeCss(): string {
  const theme = (name: string, i: number) =>
    `.vscode-${name} {${Object.entries(colours)
      .map(([key, values]) => `--vscode-${key}: ${values[i] ?? ''};`)
      .join('')}}`;
  const fonts = '--vscode-font-family: sans-serif; --vscode-editor-font-family: monospace; font: 13px sans-serif';
  return `${theme('light', 0)} ${theme('dark', 1)} body {${fonts}}`;
}

const origin = 'http://preview.test';

/** Stands in for the extension, with one document. `REGALIA` names the server, or else it is built and run. */
export class Harness {
  text = '';
  /** The calls that VS Code would carry out, such as `select` and `export`. */
  readonly calls: { name: keyof Calls; argument: unknown }[] = [];
  private readonly uri = pathToFileURL(path.join(repository, 'examples/page.rgl')).href;
  private readonly program = process.env.REGALIA
    ? spawn(process.env.REGALIA, ['lsp'])
    : spawn('go', ['run', './cmd/regalia', 'lsp'], { cwd: repository });
  private readonly server = createMessageConnection(this.program.stdout, this.program.stdin);
  private readonly layout = new Layout(path.join(dist, 'worker.js'), timeoutMs);
  private readonly presenter = new Presenter({ overview: (source) => this.overview(source) }, (m) => this.post(m));
  private source: Source = { uri: this.uri };
  private version = 0;
  private posted: Promise<unknown> = Promise.resolve();

  private constructor(readonly page: Page) {}

  static async open(browser: Browser, viewport = { width: 700, height: 700 }): Promise<Harness> {
    const harness = new Harness(await browser.newPage({ viewport }));
    const { page, server, uri } = harness;
    server.onRequest('workspace/applyEdit', harness.applyEdit.bind(harness));
    server.listen();
    await server.sendRequest('initialize', {
      processId: process.pid,
      capabilities: { workspace: { applyEdit: true } },
    });
    await server.sendNotification('textDocument/didOpen', { textDocument: { uri, version: 0, text: '' } });
    page.setDefaultTimeout(timeoutMs);
    await page.route(`${origin}/*`, async (route) => {
      const name = path.basename(route.request().url());
      const file = await readFile(path.join(dist, 'webview', name), 'utf8');
      const body = name.endsWith('.css') ? file + themeCss() : file.replace(/\{\{(assets|source)\}\}/g, origin);
      const contentType = { '.css': 'text/css', '.js': 'text/javascript' }[path.extname(name)] ?? 'text/html';
      await route.fulfill({ body: body.replaceAll('{{nonce}}', 'test'), contentType: `${contentType}; charset=utf-8` });
    });
    await page.exposeFunction('toHost', harness.receive.bind(harness));
    await page.addInitScript('acquireVsCodeApi = () => ({ postMessage: toHost, getState() {}, setState() {} })');
    await page.goto(`${origin}/index.html`);
    await harness.setTheme('dark');
    return harness;
  }

  async close(): Promise<void> {
    await this.page.close();
    this.layout.dispose();
    this.server.dispose();
    this.program.stdin.end();
  }

  async setTheme(theme: 'light' | 'dark'): Promise<void> {
    await this.page.evaluate(
      `for (const t of ['light', 'dark']) document.body.classList.toggle('vscode-' + t, t === '${theme}')`,
    );
  }

  /** Shows a text, with the cursor at its `‸`, or on nothing if it has none. */
  async show(marked: string): Promise<void> {
    const lines = marked.split('‸', 1).join().split('\n');
    const position = { line: lines.length - 1, character: lines.at(-1)?.length ?? 0 };
    this.source = marked.includes('‸') ? { uri: this.uri, position } : { uri: this.uri };
    await this.change(marked.replace('‸', ''));
    this.post({ type: 'cursor', uri: this.uri, position });
    await this.settled();
  }

  /** Shows another tool's file. */
  async load(file: string): Promise<void> {
    this.source = { uri: pathToFileURL(file).href, load: true };
    await this.change(this.text);
    await this.settled();
  }

  /** Waits until the page has drawn all that it was sent, and has tested its word. */
  async settled(): Promise<void> {
    await this.posted;
    await this.page.locator('body:not(.busy):is(.stale, :not(:has(#wordBox.testing:not([hidden]))))').waitFor();
  }

  textOf({ start, end }: Range): string {
    return this.text.slice(this.offsetOf(start), this.offsetOf(end));
  }

  private offsetOf({ line, character }: Position): number {
    return this.text.split('\n', line).join('\n').length + Math.sign(line) + character;
  }

  private async change(text: string): Promise<void> {
    this.text = text;
    this.presenter.cancel();
    const textDocument = { uri: this.uri, version: ++this.version };
    await this.server.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
    await this.presenter.show([this.source]);
  }

  private applyEdit({ edit }: { edit: { changes: Record<string, { range: Range; newText: string }[]> } }) {
    let { text } = this;
    for (const { range, newText } of edit.changes[this.uri]?.toReversed() ?? []) {
      text = text.slice(0, this.offsetOf(range.start)) + newText + text.slice(this.offsetOf(range.end));
    }
    void this.change(text);
    return { applied: true };
  }

  private ask(name: string, argument: object): Promise<unknown> {
    return this.server.sendRequest('workspace/executeCommand', { command: `regalia.${name}`, arguments: [argument] });
  }

  private async overview(source: Source): Promise<Overview | undefined> {
    return (await this.ask('views', source).catch((error: unknown) => {
      if (!(error instanceof ResponseError && JSON.stringify(error.data ?? '').includes('no-subject'))) {
        throw error;
      }
    })) as Overview | undefined;
  }

  private post(message: ToPage): void {
    const script = `dispatchEvent(new MessageEvent('message', { data: ${JSON.stringify(message)} }))`;
    this.posted = this.posted.then(() => this.page.evaluate(script)).catch(() => undefined);
  }

  private async receive(message: FromPage): Promise<void> {
    if (message.type !== 'call') {
      return;
    }
    const { id, name, argument, key } = message;
    try {
      let result: unknown;
      if (name === 'ask') {
        const [{ name, fields }] = [argument] as Parameters<Calls['ask']>;
        result = await this.presenter.askAbout(key, (source) => this.ask(name, { ...fields, ...source }));
      } else if (name === 'layOut') {
        result = await this.layout.draw(argument as string, undefined, 'json0');
      } else {
        this.calls.push({ name, argument });
      }
      this.post({ type: 'answer', id, result });
    } catch (error) {
      this.post({ type: 'answer', id, error: messageOf(error) });
    }
  }
}
