import { readdir, readFile } from 'node:fs/promises';
import * as path from 'node:path';
import * as vscode from 'vscode';
import { pick } from './pick';

/** The example that is listed first. */
const firstExample = 'regular';

/** Opens a copy of one of the bundled examples as an untitled file. */
export async function openExample(folder: string): Promise<void> {
  const examples = await Promise.all(
    (await readdir(folder)).map(async (file) => {
      const content = await readFile(path.join(folder, file), 'utf8');
      return { label: path.parse(file).name, detail: /^# *(.*)/.exec(content)?.[1] ?? '', content };
    }),
  );
  examples.sort((a, b) => Number(b.label === firstExample) - Number(a.label === firstExample));
  const { content } = await pick('New example', examples);
  const document = await vscode.workspace.openTextDocument({ language: 'rgl', content });
  await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
}
