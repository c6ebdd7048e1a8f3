import { readFile } from 'node:fs/promises';
import * as vscode from 'vscode';

/** Returns the preview's HTML. It holds nothing of the user's, and may load only the extension's own files. */
export async function page(webview: vscode.Webview, assets: vscode.Uri): Promise<string> {
  const template = await readFile(vscode.Uri.joinPath(assets, 'index.html').fsPath, 'utf8');
  return template
    .replaceAll('{{assets}}', () => webview.asWebviewUri(assets).toString())
    .replaceAll('{{source}}', () => webview.cspSource)
    .replaceAll('{{nonce}}', crypto.randomUUID());
}
