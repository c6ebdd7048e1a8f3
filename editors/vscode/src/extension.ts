import * as vscode from 'vscode';
import { openExample } from './examples';
import { Exporter } from './export';
import { illustratedHover } from './hover';
import { Layout } from './picture/layout';
import { placeFor } from './place';
import { Preview } from './preview/panel';
import { reporting } from './progress';
import { clientCommands } from './protocol';
import { Server } from './server';
import { Steps } from './steps';

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (running = new Server(context.asAbsolutePath('dist/server')));
  // One each, so that a slow picture delays no other. A thread starts when it is first needed.
  const newLayout = () => {
    const layout = new Layout(context.asAbsolutePath('dist/worker.js'));
    context.subscriptions.push(layout);
    return layout;
  };
  const steps = new Steps(server);
  const exporter = new Exporter(server, newLayout());
  const preview = new Preview({
    server,
    steps,
    exporter,
    layout: newLayout(),
    extension: context.extensionUri,
  });
  server.middleware.provideHover = illustratedHover(server, newLayout());

  const commands: Record<string, (argument: unknown) => unknown> = {
    [clientCommands.preview]: (argument) => preview.open(placeFor(argument), 'editor'),
    [clientCommands.test]: (argument) => preview.open(placeFor(argument), 'word'),
    [clientCommands.explain]: (argument) => steps.ask(placeFor(argument)),
    [clientCommands.export]: (argument) => exporter.ask(placeFor(argument)),
    'regalia.client.restart': () => server.restart(),
    'regalia.client.newExample': async () => {
      await openExample(context.asAbsolutePath('dist/examples'));
      await preview.open(placeFor(undefined), 'editor');
    },
  };
  context.subscriptions.push(
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(name, (argument: unknown) => reporting(() => run(argument))),
    ),
    vscode.window.registerWebviewPanelSerializer(Preview.viewType, preview),
    vscode.workspace.registerTextDocumentContentProvider(Steps.scheme, steps),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    vscode.workspace.onDidChangeConfiguration((change) =>
      change.affectsConfiguration('regalia.path') ? server.restart() : undefined,
    ),
  );
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
