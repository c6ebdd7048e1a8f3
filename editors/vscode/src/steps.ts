import * as vscode from 'vscode';
import { withCancelButton } from './progress';
import { asWritten, type ServerApi, type Place } from './protocol';
import { choicesOf, fileNameOf, pick, subjectAt, type Choice, type Target } from './target';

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
    const subject = await subjectAt(this.server, place);
    const choices: Choice[] = [
      { label: 'As written', description: 'the definition or the claim on this line' },
      ...choicesOf(subject).filter((choice) => choice.construction?.name !== asWritten),
    ];
    const { construction } = await pick('Show the steps of', choices);
    await this.show({ place, name: subject?.name ?? 'Steps', construction });
  }

  async show(target: Target): Promise<void> {
    const markdown = await withCancelButton('Working out the steps', (signal) =>
      this.server.explain(target.place, target.construction?.name, signal),
    );
    const uri = vscode.Uri.from({ scheme: Steps.scheme, path: `/${fileNameOf(target)}.md` });
    this.pages.set(uri.path, markdown);
    this.changed.fire(uri);
    // A third column would leave no room for the tables.
    const column = vscode.window.tabGroups.all.length === 1 ? vscode.ViewColumn.Beside : vscode.ViewColumn.One;
    await vscode.commands.executeCommand('vscode.openWith', uri, 'vscode.markdown.preview.editor', column);
  }
}
