import * as vscode from 'vscode';
import { openExample } from './examples';
import { Exporter } from './export';
import { hoverWithPicture } from './hover';
import { Layout } from './picture/layout';
import { namedLenses, placeFor } from './place';
import { Preview } from './preview/panel';
import { showingErrors } from './progress';
import { clientCommands } from './protocol';
import { Server } from './server';
import { Steps } from './steps';

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context.asAbsolutePath('dist/server'));
  running = server;
  // The preview, the hover and the exporter each get a layout thread, so that a slow picture delays no other.
  // A thread starts when it is first needed.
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
  server.middleware.provideCodeLenses = namedLenses;
  server.middleware.provideHover = hoverWithPicture(server, newLayout());

  const commands: Record<string, (given: unknown[]) => unknown> = {
    [clientCommands.preview]: async (given) => preview.open(await placeFor(given), 'editor'),
    [clientCommands.test]: async (given) => preview.open(await placeFor(given), 'word'),
    [clientCommands.explain]: async (given) => steps.ask(await placeFor(given)),
    [clientCommands.export]: async (given) => exporter.ask(await placeFor(given)),
    'regalia.client.restart': () => server.restart(),
    'regalia.client.newExample': async () => {
      await openExample(context.asAbsolutePath('dist/examples'));
      await preview.open(await placeFor([]), 'editor');
    },
  };
  context.subscriptions.push(
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(name, (...given: unknown[]) => showingErrors(() => run(given))),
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
