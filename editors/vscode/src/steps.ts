import * as vscode from 'vscode';
import { withCancelButton } from './progress';
import { asWritten, type ServerApi, type Place, type Source } from './protocol';
import { fileNameOf, sizeOf, titleOf } from './labels';
import { pick } from './pick';

/** Shows worked steps as rendered Markdown, from documents that live in memory. */
export class Steps implements vscode.TextDocumentContentProvider {
  static readonly scheme = 'regalia-steps';
  private readonly pages = new Map<string, string>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;

  constructor(private readonly server: ServerApi) {}

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.pages.get(uri.path) ?? 'These steps were not kept. Run **Regalia: Show the Steps** again.';
  }

  async ask(place: Place): Promise<void> {
    const overview = await withCancelButton('Building the automata', (signal) => this.server.overview(place, signal));
    const constructions = overview?.subject?.constructions.filter(({ name }) => name !== asWritten) ?? [];
    const { construction } = await pick('Show the steps of', [
      { label: 'As written', description: 'the definition or the claim on this line', construction: undefined },
      ...constructions.map((c) => ({ label: c.name, description: `${c.title}: ${sizeOf(c)}`, construction: c.name })),
    ]);
    const source = { ...place, position: overview?.position ?? place.position };
    await this.show(source, overview?.subject?.name ?? 'Steps', construction);
  }

  async show(source: Source, name: string, construction: string | undefined): Promise<void> {
    const { markdown } = await withCancelButton('Working out the steps', (signal) =>
      this.server.ask<{ markdown: string }>('explain', { ...source, construction }, signal),
    );
    const uri = vscode.Uri.from({ scheme: Steps.scheme, path: `/${fileNameOf(titleOf(name, construction))}.md` });
    this.pages.set(uri.path, markdown);
    this.changed.fire(uri);
    // A third column would leave no room for the tables.
    const column = vscode.window.tabGroups.all.length === 1 ? vscode.ViewColumn.Beside : vscode.ViewColumn.One;
    await vscode.commands.executeCommand('vscode.openWith', uri, 'vscode.markdown.preview.editor', column);
  }
}
