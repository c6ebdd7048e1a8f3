// Builds a .vsix with the server inside, for each named platform or else for this one.
import { execFileSync } from 'node:child_process';
import { rm, writeFile } from 'node:fs/promises';
import * as path from 'node:path';
import { createVSIX, listFiles, PackageManager } from '@vscode/vsce';
import { version } from '../package.json';
import { bundle, dist, extension, repository } from './bundle';

const systems = { linux: 'linux', darwin: 'darwin', win32: 'windows' };
const processors = { x64: 'amd64', arm64: 'arm64' };

/** Go's name for each of VS Code's platforms. */
const platforms = new Map(
  Object.entries(systems).flatMap(([system, GOOS]) =>
    Object.entries(processors).map(([processor, GOARCH]) => [`${system}-${processor}`, { GOOS, GOARCH }]),
  ),
);

async function pack(target: string): Promise<void> {
  const folder = path.join(dist, 'server');
  await rm(folder, { recursive: true, force: true });
  execFileSync(
    'go',
    ['build', '-trimpath', `-ldflags=-s -w -X main.version=${version}`, '-o', folder + path.sep, './cmd/regalia'],
    {
      cwd: repository,
      env: { ...process.env, ...platforms.get(target), CGO_ENABLED: '0' },
      stdio: 'inherit',
    },
  );
  const server = path.join(folder, target.startsWith('win32') ? 'regalia.exe' : 'regalia');
  const notices = execFileSync('go', ['run', './internal/notices', server], { cwd: repository });
  await writeFile(path.join(folder, 'third-party-notices.txt'), notices);
  await checkNoticesArePacked();

  const packagePath = path.join(extension, `regalia-${target}.vsix`);
  await createVSIX({
    cwd: extension,
    packagePath,
    target,
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });
  console.log(`Install it with: code --install-extension ${packagePath}`);
}

/** Guards against a change to the manifest's `files` that would leave the notices out. */
async function checkNoticesArePacked(): Promise<void> {
  const files = await listFiles({ cwd: extension, packageManager: PackageManager.None });
  for (const file of ['dist/third-party-notices.txt', 'dist/server/third-party-notices.txt']) {
    if (!files.includes(file)) {
      throw new Error(`the package would lack ${file}`);
    }
  }
}

async function main(names: string[]): Promise<void> {
  const targets = names.length > 0 ? names : [`${process.platform}-${process.arch}`];
  const unknown = targets.find((target) => !platforms.has(target));
  if (unknown !== undefined) {
    throw new Error(`there is no platform ${unknown}; choose among ${[...platforms.keys()].join(', ')}`);
  }
  await bundle();
  for (const target of targets) {
    await pack(target);
  }
}

main(process.argv.slice(2)).catch((error: unknown) => {
  const { code, path: program, message } = error as NodeJS.ErrnoException;
  console.error(
    code === 'ENOENT' && program === 'go' ? 'Go is needed to build the server, and is not on PATH.' : message,
  );
  process.exitCode = 1;
});
