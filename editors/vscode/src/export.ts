import { homedir } from 'node:os';
import * as path from 'node:path';
import * as vscode from 'vscode';
import { fileNameOf, withoutIcons } from './labels';
import { pick } from './pick';
import type { Exportable } from './preview/messages';
import { withCancelButton } from './progress';
import type { ServerApi, Source } from './protocol';

const formats = {
  svg: { label: 'SVG', description: 'this picture', extension: 'svg' },
  png: { label: 'PNG', description: 'this picture, in pixels', extension: 'png' },
  tikz: { label: 'TikZ', description: 'a figure for LaTeX', extension: 'tex' },
  dot: { label: 'DOT', description: 'for Graphviz', extension: 'dot' },
  jflap: { label: 'JFLAP', description: 'for versions 7 and 8', extension: 'jff' },
  jflap8: { label: 'JFLAP 8', description: 'for version 8 only', extension: 'jflap' },
  timbuk: { label: 'Timbuk', description: 'for tools on tree automata', extension: 'timbuk' },
  att: { label: 'AT&T', description: 'for foma, HFST and OpenFst', extension: 'att' },
  json: { label: 'JSON', description: 'for your own programs', extension: 'json' },
  rgl: { label: 'Regalia', description: 'as a statement', extension: 'rgl' },
};

type Format = keyof typeof formats;

/** Asks which of the things on show to export, and in which format, and then saves or copies it. */
export async function exportOneOf(server: ServerApi, source: Source, shown: Exportable[]): Promise<void> {
  if (shown.length === 0) {
    throw new Error('there is no automaton or picture to export here');
  }
  const { item } = await pick(
    'Export which?',
    shown.map((item) => ({ label: withoutIcons(item.title), item })),
  );
  const { title, automaton, picture } = item;
  const ask = <Result>(name: string, fields: object) =>
    withCancelButton(`Exporting ${fileNameOf(title)}`, (signal) =>
      server.ask<Result>(name, { ...source, ...automaton, ...fields }, signal),
    );
  // The page draws the pictures, since the server would need Graphviz to be installed.
  const pictures = new Map([
    ['svg', picture && Buffer.from(picture.svg)],
    ['png', picture?.png === undefined ? undefined : Buffer.from(picture.png, 'base64')],
  ]);
  const written = automaton ? (await ask<{ formats: string[] }>('formats', {})).formats : [];
  const fits = (format: Format) =>
    pictures.has(format) ? pictures.get(format) !== undefined : written.includes(format);
  const choices = (Object.keys(formats) as Format[]).filter(fits).flatMap((format) => {
    const save = { ...formats[format], format, copies: false };
    return format === 'tikz'
      ? [save, { ...save, label: 'Copy TikZ', description: 'to the clipboard', copies: true }]
      : save;
  });
  const { format, copies, label, extension } = await pick(`Export ${withoutIcons(title)} as`, choices);
  const content = pictures.get(format) ?? Buffer.from((await ask<{ text: string }>('emit', { format })).text);
  if (copies) {
    await vscode.env.clipboard.writeText(content.toString());
    vscode.window.setStatusBarMessage('Copied', 5000);
    return;
  }
  const defaultUri = vscode.Uri.joinPath(folderOf(source), `${fileNameOf(title)}.${extension}`);
  const file = await vscode.window.showSaveDialog({ defaultUri, filters: { [label]: [extension] } });
  if (file !== undefined) {
    await vscode.workspace.fs.writeFile(file, content);
    vscode.window.setStatusBarMessage(`Saved ${withoutIcons(path.posix.basename(file.path))}`, 5000);
  }
}

function folderOf(source: Source): vscode.Uri {
  const uri = vscode.Uri.parse(source.uri);
  if (uri.scheme === 'untitled') {
    return vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(homedir());
  }
  return vscode.Uri.joinPath(uri, '..');
}
