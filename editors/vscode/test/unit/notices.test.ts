import assert from 'node:assert/strict';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import * as path from 'node:path';
import { test } from 'node:test';
import { dependencies } from '../../package.json';
import { dist } from '../../tools/bundle';
import { notices } from '../../tools/notices';

test('the build has a copyright and a licence for each dependency, and for what is inside Viz.js', async () => {
  const sections = (await readFile(path.join(dist, 'third-party-notices.txt'), 'utf8')).split(/^== /m);
  const sectionOf = (name: string) => sections.find((text) => text.startsWith(`${name} `)) ?? `no ${name}`;
  for (const name of [...Object.keys(dependencies), 'vscode-jsonrpc', 'Expat', 'Emscripten']) {
    assert.match(sectionOf(name), /Copyright.*Permission is hereby granted/s);
  }
  assert.match(sectionOf('Graphviz'), /Its source is available.*https:.*Eclipse Public License - v 2\.0/s);
});

test('a bundled package without a licence stops the build', async (t) => {
  const root = await mkdtemp(path.join(tmpdir(), 'notices'));
  t.after(() => rm(root, { recursive: true }));
  await mkdir(path.join(root, 'node_modules/bare'), { recursive: true });
  await writeFile(path.join(root, 'node_modules/bare/package.json'), '{"name": "bare"}');
  await assert.rejects(notices(root, ['node_modules/bare/index.js']), /bare is bundled, but has no licence/);
});
