// Starts code-server with the packaged extension installed, and opens it in Chromium.
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import * as path from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { extension, repository } from '../../tools/bundle';

/** How long anything may take. Only a failing test waits it out, so it can be long enough for a loaded machine. */
export const timeoutMs = 120_000;

export interface Setup {
  /** The workspace's files. */
  files: Record<string, string>;
  settings?: Record<string, unknown>;
  viewport?: { width: number; height: number };
  scale?: number;
  /** Opens the folder in Restricted Mode. */
  untrusted?: boolean;
}

export interface Running {
  page: Page;
  folder: string;
  stop(): Promise<void>;
}

const quietSettings = {
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'security.workspace.trust.startupPrompt': 'never',
  'window.autoDetectColorScheme': true,
  'workbench.preferredDarkColorTheme': 'Dark Modern',
  'workbench.preferredLightColorTheme': 'Light Modern',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

export async function launch(setup: Setup): Promise<Running> {
  const program = execFileSync(path.join(repository, 'scripts/code-server'), { encoding: 'utf8' }).trim();
  const scratch = mkdtempSync(path.join(tmpdir(), 'regalia-'));
  const within = (name: string) => path.join(scratch, name);
  let server: ChildProcess | undefined;
  // Also run when the tests end early, by a failure or a signal.
  const cleanUp = () => {
    process.off('exit', cleanUp);
    killGroup(server);
    rmSync(scratch, { recursive: true, force: true, maxRetries: 10 });
  };
  process.on('exit', cleanUp);

  const folder = within('languages');
  for (const [name, text] of Object.entries(setup.files)) {
    write(path.join(folder, name), text);
  }
  write(within('data/User/settings.json'), JSON.stringify({ ...quietSettings, ...setup.settings }));
  const env = { PATH: process.env.PATH, HOME: scratch, TMPDIR: scratch, EXTENSIONS_GALLERY: '{}' };
  const folders = ['--user-data-dir', within('data'), '--extensions-dir', within('extensions')];
  try {
    execFileSync(
      program,
      [...folders, '--install-extension', path.join(extension, `regalia-${process.platform}-${process.arch}.vsix`)],
      { env },
    );
    const flags = [
      '--bind-addr',
      '127.0.0.1:0',
      '--auth',
      'none',
      '--disable-telemetry',
      '--disable-update-check',
      '--disable-proxy',
    ];
    server = spawn(program, [...folders, ...flags, ...(setup.untrusted ? [] : ['--disable-workspace-trust'])], {
      env,
      detached: true,
    });
    const address = await addressOf(server);
    const browser = await openBrowser();
    const stop = async () => {
      await browser.close();
      cleanUp();
    };
    try {
      const page = await browser.newPage({
        viewport: setup.viewport ?? { width: 1700, height: 900 },
        deviceScaleFactor: setup.scale ?? 1,
        colorScheme: 'dark',
        permissions: ['clipboard-read', 'clipboard-write'],
      });
      page.setDefaultTimeout(timeoutMs);
      await page.goto(`${address}?folder=${encodeURIComponent(folder)}`);
      await page.locator('.explorer-item').first().waitFor();
      return { page, folder, stop };
    } catch (error) {
      await browser.close();
      throw error;
    }
  } catch (error) {
    cleanUp();
    throw error;
  }
}

// A signal would otherwise end this process without its exit handlers.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => process.exit(1));
}

function write(file: string, text: string): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
}

async function addressOf(server: ChildProcess): Promise<string> {
  let log = '';
  const listening = new Promise<string>((resolve) => {
    const read = (chunk: Buffer) => {
      log += chunk.toString();
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+\/)/.exec(log)?.[1];
      if (address !== undefined) {
        resolve(address);
      }
    };
    server.stdout?.on('data', read);
    server.stderr?.on('data', read);
  });
  const ended = once(server, 'exit', { signal: AbortSignal.timeout(timeoutMs) }).catch(() => undefined);
  const address = await Promise.race([listening, ended]);
  if (typeof address !== 'string') {
    throw new Error(`code-server did not start:\n${log}`);
  }
  return address;
}

export function openBrowser() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
    chromiumSandbox: process.getuid?.() !== 0, // it refuses to run as root
    args: ['--disable-background-networking', '--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1'],
    timeout: timeoutMs,
  });
}

/** Ends code-server with its extension host and the language server. */
function killGroup(server: ChildProcess | undefined): void {
  try {
    if (server?.pid !== undefined) {
      process.kill(-server.pid, 'SIGKILL');
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') {
      throw error;
    }
  }
}
