import * as path from 'node:path';
import * as vscode from 'vscode';
import { codeSpans, count, messageOf, withoutIcons } from './labels';
import { rangeOf } from './place';
import type { Assertion } from './protocol';
import type { Server } from './server';

/** The list of tests waits for a pause in the typing. */
const debounceMs = 400;

/** Lists each file's assertions as tests, and runs them. */
export class TestExplorer {
  private readonly tests = vscode.tests.createTestController('regalia', 'Regalia');
  private readonly timers = new Map<string, NodeJS.Timeout>();
  private readonly listeners: vscode.Disposable;

  constructor(private readonly server: Server) {
    const { tests } = this;
    tests.resolveHandler = async (file) => {
      await (file?.uri ? this.list(file.uri, false) : this.findFiles());
    };
    tests.refreshHandler = () => this.findFiles();
    tests.createRunProfile('Check', vscode.TestRunProfileKind.Run, this.run.bind(this), true);
    const watcher = vscode.workspace.createFileSystemWatcher('**/*.rgl');
    this.listeners = vscode.Disposable.from(
      tests,
      watcher,
      watcher.onDidCreate((uri) => this.addIfAsserting(uri)),
      watcher.onDidChange((uri) => this.addIfAsserting(uri)),
      watcher.onDidDelete((uri) => tests.items.delete(uri.toString())),
      server.onDidChange(() => vscode.workspace.textDocuments.forEach((document) => this.changed(document))),
      vscode.workspace.onDidOpenTextDocument((document) => this.changed(document)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) {
          this.changed(document);
        }
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (document.isUntitled) {
          tests.items.delete(document.uri.toString());
        }
      }),
    );
  }

  dispose(): void {
    this.timers.forEach(clearTimeout);
    this.listeners.dispose();
  }

  private async findFiles(): Promise<void> {
    const files = await vscode.workspace.findFiles('**/*.rgl');
    await Promise.all(files.map((uri) => this.addIfAsserting(uri)));
  }

  /** Adds a file without opening it, since the server would then check it. Its tests are listed on demand. */
  private async addIfAsserting(uri: vscode.Uri): Promise<void> {
    const bytes = await vscode.workspace.fs.readFile(uri).then(undefined, () => new Uint8Array());
    if (/^\s*assert\b/m.test(Buffer.from(bytes).toString())) {
      this.fileItem(uri);
    }
  }

  private fileItem(uri: vscode.Uri): vscode.TestItem {
    let file = this.tests.items.get(uri.toString());
    if (file === undefined) {
      file = this.tests.createTestItem(uri.toString(), withoutIcons(path.posix.basename(uri.path)), uri);
      const folder = path.dirname(vscode.workspace.asRelativePath(uri));
      file.description = folder === '.' ? '' : folder;
      file.canResolveChildren = true;
      this.tests.items.add(file);
    }
    return file;
  }

  private changed(document: vscode.TextDocument): void {
    const { uri, languageId } = document;
    if (languageId !== 'rgl' || !['file', 'untitled'].includes(uri.scheme)) {
      return;
    }
    const update = async () => {
      this.timers.delete(uri.toString());
      if (!document.isClosed) {
        await this.list(uri, false).catch(() => undefined); // a run reports why the server cannot answer
      }
    };
    const file = this.tests.items.get(uri.toString());
    if (file !== undefined) {
      this.tests.invalidateTestResults(file);
    }
    clearTimeout(this.timers.get(uri.toString()));
    this.timers.set(
      uri.toString(),
      setTimeout(() => void update(), debounceMs),
    );
  }

  /** Brings a file's tests up to date, and returns each with its assertion. */
  private async list(uri: vscode.Uri, check: boolean, signal?: AbortSignal) {
    await vscode.workspace.openTextDocument(uri);
    const argument = { uri: uri.toString(), check };
    const { assertions } = await this.server.ask<{ assertions: Assertion[] }>('assertions', argument, signal);
    if (assertions.length === 0) {
      this.tests.items.delete(uri.toString());
      return [];
    }
    const { children } = this.fileItem(uri);
    const seen = new Map<string, number>();
    const listed = assertions.map((assertion) => {
      // A test is known by its text, so that it keeps its result when lines move.
      const repeats = seen.get(assertion.text) ?? 0;
      seen.set(assertion.text, repeats + 1);
      const id = `${repeats} ${encodeURIComponent(assertion.text)}`;
      const test = children.get(id) ?? this.tests.createTestItem(id, withoutIcons(assertion.text || 'assert'), uri);
      test.range = rangeOf(assertion.range);
      return { test, assertion };
    });
    children.replace(listed.map(({ test }) => test));
    return listed;
  }

  private async run(request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> {
    const run = this.tests.createTestRun(request);
    const controller = new AbortController();
    token.onCancellationRequested(() => controller.abort());
    if (request.include === undefined) {
      await this.findFiles();
    }
    const included = request.include ?? Array.from(this.tests.items, ([, file]) => file);
    const among = (items: readonly vscode.TestItem[] | undefined, test: vscode.TestItem) =>
      items?.some((item) => item === test || item === test.parent);
    const checked: Assertion[] = [];
    for (const file of new Set(included.map((item) => item.parent ?? item))) {
      try {
        for (const { test, assertion } of file.uri ? await this.list(file.uri, true, controller.signal) : []) {
          if (among(included, test) && !among(request.exclude, test)) {
            report(run, test, assertion);
            checked.push(assertion);
          }
        }
      } catch (error) {
        if (!controller.signal.aborted) {
          run.errored(file, new vscode.TestMessage(messageOf(error)));
        }
      }
    }
    const passed = checked.filter(({ verdict }) => verdict === 'true').length;
    run.appendOutput(`${passed} of ${count(checked.length, 'assertion')} passed.\r\n`);
    run.end();
  }
}

function report(run: vscode.TestRun, test: vscode.TestItem, { verdict, reason = '' }: Assertion): void {
  const message = new vscode.TestMessage((verdict === 'undecided' ? 'undecided: ' : '') + codeSpans(reason).join(''));
  if (verdict === 'true') {
    run.passed(test);
  } else if (verdict === 'false') {
    run.failed(test, message);
  } else {
    run.errored(test, message);
  }
}
