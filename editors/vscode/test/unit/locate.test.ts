import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import * as path from 'node:path';
import { after, test } from 'node:test';
import { locateServer, type Environment } from '../../src/locate';

const root = mkdtempSync(path.join(tmpdir(), 'regalia-'));
after(() => rmSync(root, { recursive: true }));

function program(name: string, mode = 0o755): string {
  const file = path.join(root, name);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, '', { mode });
  return file;
}

const bundled = program('bundle/regalia');
const onPath = program('bin/regalia');
const own = program('home/own/regalia');
const usual: Environment = {
  setting: '',
  bundle: path.dirname(bundled),
  searchPath: [root, path.dirname(onPath)].join(path.delimiter),
  home: path.join(root, 'home'),
  trustedFolder: undefined,
};

test('the setting comes first, then the bundled server, then PATH', async () => {
  assert.equal(await locateServer({ ...usual, setting: own }), own);
  assert.equal(await locateServer(usual), bundled);
  assert.equal(await locateServer({ ...usual, bundle: root }), onPath);
});

test('the setting may start at home, or be a name on PATH', async () => {
  assert.equal(await locateServer({ ...usual, setting: '~/own/regalia' }), own);
  assert.equal(await locateServer({ ...usual, setting: 'regalia' }), onPath);
});

test('a wrong setting is an error, although there are other servers', async () => {
  for (const setting of [path.join(root, 'none'), root, program('text', 0o644)]) {
    await assert.rejects(locateServer({ ...usual, setting }), /which is no program/);
  }
});

test('only a trusted folder can hold the server', async () => {
  await assert.rejects(locateServer({ ...usual, setting: 'own/regalia' }), /needs a trusted folder/);
  assert.equal(await locateServer({ ...usual, setting: 'own/regalia', trustedFolder: usual.home }), own);
  const searchPath = path.relative(process.cwd(), path.dirname(onPath));
  await assert.rejects(locateServer({ ...usual, bundle: root, searchPath }), /go install/);
});

test('a bundled server gets its executable bit back', async () => {
  const unpacked = program('unpacked/regalia', 0o644);
  assert.equal(await locateServer({ ...usual, bundle: path.dirname(unpacked) }), unpacked);
  assert.ok(statSync(unpacked).mode & 0o100);
});
