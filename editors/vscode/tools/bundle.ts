import { copyFile, mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import * as path from 'node:path';
import { build } from 'esbuild';
import { notices } from './notices';

export const extension = path.resolve(__dirname, '..');
export const repository = path.resolve(extension, '../..');
export const dist = path.join(extension, 'dist');

/** Fills dist/ afresh with all that the extension needs but the server. */
export async function bundle(): Promise<void> {
  await rm(dist, { recursive: true, force: true });
  const common = { absWorkingDir: extension, bundle: true, minify: true, metafile: true, logLevel: 'warning' } as const;
  const results = await Promise.all([
    build({
      ...common,
      entryPoints: { extension: 'src/extension.ts', worker: 'src/picture/worker.ts' },
      outdir: dist,
      platform: 'node',
      target: 'node20',
      external: ['vscode'],
    }),
    build({
      ...common,
      entryPoints: ['webview/main.ts', 'webview/style.css'],
      outdir: path.join(dist, 'webview'),
      target: 'chrome123',
    }),
  ]);
  await copyFile(path.join(extension, 'webview/index.html'), path.join(dist, 'webview/index.html'));
  await copyExamples();
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  await writeFile(path.join(dist, 'third-party-notices.txt'), await notices(extension, inputs));
}

// Examples in subfolders are left out, because they need the files beside them.
async function copyExamples(): Promise<void> {
  const [from, to] = [path.join(repository, 'examples'), path.join(dist, 'examples')];
  await mkdir(to);
  for (const file of (await readdir(from)).filter((name) => name.endsWith('.rgl'))) {
    await copyFile(path.join(from, file), path.join(to, file));
  }
}
