import * as vscode from 'vscode';
import { openExample } from './examples';
import { ForeignFiles } from './preview/foreign';
import { hoverWithPicture } from './hover';
import { Layout } from './picture/layout';
import { namedLenses, placeFor } from './place';
import { Preview } from './preview/preview';
import { showingErrors } from './progress';
import { clientCommands } from './protocol';
import { Server } from './server';
import { TestExplorer } from './test-explorer';

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context.asAbsolutePath('dist/server'));
  running = server;
  // Each preview and the hover get a layout thread, so that a slow picture delays no other.
  // A thread starts when it is first needed.
  const newLayout = () => new Layout(context.asAbsolutePath('dist/worker.js'));
  const hoverLayout = newLayout();
  const services = { server, newLayout, extension: context.extensionUri };
  const preview = new Preview(services);
  server.middleware.provideCodeLenses = namedLenses;
  server.middleware.provideHover = hoverWithPicture(server, hoverLayout);

  const commands: Record<string, (given: unknown[]) => unknown> = {
    [clientCommands.preview]: async (given) => preview.open(await placeFor(given)),
    [clientCommands.test]: async (given) => preview.open(await placeFor(given), { type: 'focusWord' }),
    [clientCommands.explain]: async (given) => preview.open(await placeFor(given), { type: 'showSteps' }),
    [clientCommands.export]: async (given) => preview.open(await placeFor(given), { type: 'export' }),
    'regalia.client.pin': () => preview.togglePin(),
    'regalia.client.restart': () => server.restart(),
    'regalia.client.newExample': async () => {
      await openExample(context.asAbsolutePath('dist/examples'));
      await preview.open(await placeFor([]));
    },
  };
  context.subscriptions.push(
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(name, (...given: unknown[]) => showingErrors(() => run(given))),
    ),
    hoverLayout,
    new TestExplorer(server),
    vscode.window.registerCustomEditorProvider(ForeignFiles.viewType, new ForeignFiles(services), {
      webviewOptions: { retainContextWhenHidden: true },
    }),
    vscode.window.registerWebviewPanelSerializer(Preview.viewType, preview),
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
