import { homedir } from 'node:os';
import * as path from 'node:path';
import * as vscode from 'vscode';
import { fits, largestPicture, type Layout } from './picture/layout';
import { withCancelButton } from './progress';
import type { Construction, ServerApi, Place } from './protocol';
import { choicesOf, fileNameOf, pick, subjectAt, titleOf, type Target } from './target';
import { sizeOf } from './labels';

const formats = {
  svg: { label: 'SVG', description: 'a picture', extension: 'svg' },
  tikz: { label: 'TikZ', description: 'a figure for LaTeX', extension: 'tex' },
  dot: { label: 'DOT', description: 'for Graphviz', extension: 'dot' },
  jflap: { label: 'JFLAP', description: 'word automata', extension: 'jff' },
  jflap8: { label: 'JFLAP 8', description: 'word automata, for version 8 only', extension: 'jflap' },
  timbuk: { label: 'Timbuk', description: 'tree automata', extension: 'timbuk' },
  att: { label: 'AT&T', description: 'for foma, HFST and OpenFst', extension: 'att' },
  json: { label: 'JSON', description: 'for your own programs', extension: 'json' },
  rgl: { label: 'Regalia', description: 'as a statement', extension: 'rgl' },
};

type Format = keyof typeof formats;
type Automaton = Target & { construction: Construction };

/** Takes automata out of the editor, to a file or the clipboard. */
export class Exporter {
  constructor(
    private readonly server: ServerApi,
    private readonly layout: Layout,
  ) {}

  async ask(place: Place): Promise<void> {
    const subject = await subjectAt(this.server, place);
    if (subject === undefined) {
      throw new Error('put the cursor on the definition of a language, or on its name');
    }
    const choices = choicesOf(subject);
    const construction =
      choices.length === 0 ? undefined : (await pick('Export which automaton?', choices)).construction;
    if (construction === undefined) {
      throw new Error(`the ${subject.kind} ${subject.name} has no automaton to export`);
    }
    const items = (Object.keys(formats) as Format[]).map((format) => ({ ...formats[format], format }));
    const { format } = await pick('Export as', items);
    await this.save({ place, name: subject.name, construction }, format);
  }

  async save(automaton: Automaton, format: Format): Promise<void> {
    const text = await this.write(automaton, format);
    const { label, extension } = formats[format];
    const defaultUri = vscode.Uri.joinPath(folderOf(automaton.place), `${fileNameOf(automaton)}.${extension}`);
    const file = await vscode.window.showSaveDialog({ defaultUri, filters: { [label]: [extension] } });
    if (file !== undefined) {
      await vscode.workspace.fs.writeFile(file, Buffer.from(text));
      vscode.window.setStatusBarMessage(`Saved ${path.posix.basename(file.path)}`, 5000);
    }
  }

  async copy(automaton: Automaton, format: Format): Promise<void> {
    await vscode.env.clipboard.writeText(await this.write(automaton, format));
  }

  private write(automaton: Automaton, format: Format): Promise<string> {
    const { place, construction } = automaton;
    return withCancelButton(`Writing ${formats[format].label}`, async (signal) => {
      if (format !== 'svg') {
        return this.server.emit(place, construction.name, format, signal);
      }
      if (!fits(construction, largestPicture)) {
        throw new Error(`${titleOf(automaton)} is too large to draw (${sizeOf(construction)}); export it as DOT`);
      }
      // The bundled Graphviz draws the SVG, because the server would need `dot` to be installed.
      const dot = await this.server.emit(place, construction.name, 'dot', signal);
      const svg = await this.layout.draw(dot, signal);
      // Black lines on a transparent background would be invisible in a dark viewer.
      return svg.replace('<svg ', '<svg style="background-color: white" ');
    });
  }
}

function folderOf(place: Place): vscode.Uri {
  const source = vscode.Uri.parse(place.uri);
  if (source.scheme === 'untitled') {
    return vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(homedir());
  }
  return vscode.Uri.joinPath(source, '..');
}
