import { copyFile, mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import * as path from 'node:path';
import { build, type Metafile } from 'esbuild';

export const extension = path.resolve(__dirname, '..');
export const repository = path.resolve(extension, '../..');
export const dist = path.join(extension, 'dist');

/** Fills dist/ afresh with all that the extension needs but the server. */
export async function bundle(): Promise<void> {
  await rm(dist, { recursive: true, force: true });
  const common = { absWorkingDir: extension, bundle: true, minify: true, logLevel: 'warning' } as const;
  const [{ metafile }] = await Promise.all([
    build({
      ...common,
      entryPoints: { extension: 'src/extension.ts', worker: 'src/picture/worker.ts' },
      outdir: dist,
      platform: 'node',
      target: 'node20',
      external: ['vscode'],
      metafile: true,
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
  await writeFile(path.join(dist, 'third-party-notices.txt'), await notices(metafile));
}

// Those in subfolders need the files beside them.
async function copyExamples(): Promise<void> {
  const [from, to] = [path.join(repository, 'examples'), path.join(dist, 'examples')];
  await mkdir(to);
  for (const file of (await readdir(from)).filter((name) => name.endsWith('.rgl'))) {
    await copyFile(path.join(from, file), path.join(to, file));
  }
}

/** Returns the licences of the bundled packages, which ask to travel with their code. */
async function notices({ inputs }: Metafile): Promise<string> {
  const folders = Object.keys(inputs).flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const sections = [...new Set(folders)].sort().map(async (folder) => {
    const read = (file: string) => readFile(path.join(extension, folder, file), 'utf8');
    const { name, version, license } = JSON.parse(await read('package.json')) as {
      name: string;
      version: string;
      license: string;
    };
    const files = (await readdir(path.join(extension, folder))).filter((file) => /^licen[cs]e/i.test(file));
    return [`== ${name} ${version} (${license})`, ...(await Promise.all(files.map(read)))].join('\n\n');
  });
  return (await Promise.all(sections)).join('\n\n') + '\n';
}
