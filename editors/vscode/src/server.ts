import { homedir } from 'node:os';
import * as vscode from 'vscode';
import {
  ExecuteCommandRequest,
  LanguageClient,
  ResponseError,
  State,
  type Middleware,
} from 'vscode-languageclient/node';
import { locateServer } from './locate';
import { clientCommands, type FailureData, type ServerApi, type Overview, type Source } from './protocol';
import { messageOf } from './labels';
import { retryAfterEdits } from './retry';

/** Tells whether a command failed because nothing is defined at its place, rather than something broken. */
function isNoSubject(error: unknown): boolean {
  return error instanceof ResponseError && (error.data as FailureData | null | undefined)?.code === 'no-subject';
}

/** The language server: its process, and the questions that it answers. */
export class Server implements ServerApi {
  readonly middleware: Middleware = {};
  private readonly log = vscode.window.createOutputChannel('Regalia', { log: true });
  private readonly changed = new vscode.EventEmitter<void>();
  private client: Promise<LanguageClient | undefined> = Promise.resolve(undefined);

  /** Fires when the server has restarted, so that its answers may have changed without an edit. */
  readonly onDidChange = this.changed.event;

  constructor(private readonly bundle: string) {}

  /** Starts the server, after stopping the one that runs. A failure is shown, not thrown. */
  async restart(): Promise<void> {
    this.client = this.stop().then(() => this.start());
    await this.client;
    this.changed.fire();
  }

  async stop(): Promise<void> {
    const client = await this.client;
    await client?.dispose().catch((error: unknown) => this.log.warn(messageOf(error)));
  }

  async overview(source: Source, signal?: AbortSignal): Promise<Overview | undefined> {
    try {
      return await this.ask<Overview>('views', source, signal);
    } catch (error) {
      if (isNoSubject(error)) {
        return undefined;
      }
      throw error;
    }
  }

  ask<Result>(name: string, argument: object, signal?: AbortSignal): Promise<Result> {
    return retryAfterEdits(() => this.askOnce(name, argument, signal));
  }

  /** Fails if an edit comes first. That is for a caller whose position the edit may have moved. */
  async askOnce<Result>(name: string, argument: object, signal?: AbortSignal): Promise<Result> {
    const client = await this.client;
    if (client === undefined || client.state === State.Stopped) {
      throw new Error('the server is not running; try the command "Regalia: Restart the Server"');
    }
    const source = new vscode.CancellationTokenSource();
    const cancel = () => source.cancel();
    signal?.addEventListener('abort', cancel);
    try {
      signal?.throwIfAborted();
      const params = { command: `regalia.${name}`, arguments: [argument] };
      return (await client.sendRequest(ExecuteCommandRequest.type, params, source.token)) as Result;
    } finally {
      signal?.removeEventListener('abort', cancel);
      source.dispose();
    }
  }

  private async start(): Promise<LanguageClient | undefined> {
    try {
      const command = await locateServer({
        setting: vscode.workspace.getConfiguration('regalia').get<string | null>('path') ?? '',
        bundle: this.bundle,
        searchPath: process.env.PATH ?? '',
        home: homedir(),
        trustedFolder: vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath : undefined,
      });
      this.log.info(`Starting ${command}`);
      const client = new LanguageClient(
        'regalia',
        'Regalia',
        { command, args: ['lsp'] },
        {
          // Other schemes, such as the old side of a diff, cannot be edited, so their diagnostics would be noise.
          documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'rgl' })),
          initializationOptions: {
            clientCommands: Object.values(clientCommands),
            clientLenses: [clientCommands.preview, clientCommands.test],
            diagnosticsInHover: true,
          },
          middleware: this.middleware,
          outputChannel: this.log,
        },
      );
      await client.start();
      // The client itself starts a server again after a crash.
      client.onDidChangeState(({ newState }) => {
        if (newState === State.Running) {
          this.changed.fire();
        }
      });
      return client;
    } catch (error) {
      void this.reportFailure(messageOf(error));
      return undefined;
    }
  }

  private async reportFailure(message: string): Promise<void> {
    this.log.error(message);
    const choice = await vscode.window.showErrorMessage(
      `Regalia cannot start. ${message}`,
      'Open Settings',
      'Try Again',
    );
    if (choice === 'Open Settings') {
      await vscode.commands.executeCommand('workbench.action.openSettings', 'regalia.path');
    } else if (choice === 'Try Again') {
      await this.restart();
    }
  }
}
