import { constants } from 'node:fs';
import { access, chmod, stat } from 'node:fs/promises';
import * as path from 'node:path';

export interface Environment {
  /** The setting regalia.path. */
  setting: string;
  /** The folder of the bundled server. */
  bundle: string;
  /** The variable PATH. */
  searchPath: string;
  home: string;
  /** The workspace's folder, only if it is trusted. */
  trustedFolder: string | undefined;
}

const suffix = process.platform === 'win32' ? '.exe' : '';

/** Returns the absolute path of the server: the setting's, else the bundled one, else that on PATH. */
export async function locateServer(environment: Environment): Promise<string> {
  const setting = environment.setting.trim();
  if (setting !== '') {
    const chosen = await firstProgram(candidatesFor(setting, environment));
    if (chosen === undefined) {
      throw new Error(
        `The setting regalia.path is "${setting}", which is no program. Correct it, or clear it to use the bundled server.`,
      );
    }
    return chosen;
  }
  const bundled = path.join(environment.bundle, 'regalia' + suffix);
  if (!(await isProgram(bundled))) {
    // A package made on Windows has no executable bit.
    await chmod(bundled, 0o755).catch(() => undefined);
  }
  const found = await firstProgram([bundled, ...onPath('regalia', environment)]);
  if (found === undefined) {
    throw new Error(
      'The server is neither in this extension nor on PATH. Run "go install ./cmd/regalia" in the Regalia repository, then set regalia.path to the result.',
    );
  }
  return found;
}

/** Returns the files that the setting regalia.path may stand for. */
function candidatesFor(setting: string, environment: Environment): string[] {
  if (/^~[/\\]/.test(setting)) {
    return [path.join(environment.home, setting.slice(2))];
  }
  if (path.isAbsolute(setting)) {
    return [setting];
  }
  if (path.basename(setting) === setting) {
    return onPath(setting, environment);
  }
  if (environment.trustedFolder === undefined) {
    throw new Error(
      `The setting regalia.path is the relative path "${setting}", which needs a trusted folder. Trust this one, or make the path absolute.`,
    );
  }
  return [path.join(environment.trustedFolder, setting)];
}

// A relative entry of PATH would let the current folder choose the program.
function onPath(name: string, environment: Environment): string[] {
  return environment.searchPath
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, name));
}

async function firstProgram(files: string[]): Promise<string | undefined> {
  for (const file of files.flatMap((file) => (suffix === '' ? [file] : [file + suffix, file]))) {
    if (await isProgram(file)) {
      return file;
    }
  }
  return undefined;
}

async function isProgram(file: string): Promise<boolean> {
  try {
    await access(file, constants.X_OK);
    return (await stat(file)).isFile();
  } catch {
    return false;
  }
}
