import assert from 'node:assert/strict';
import * as path from 'node:path';
import { test, type TestContext } from 'node:test';
import { Layout } from '../../src/picture/layout';
import { besideTable, thumbnail } from '../../src/picture/thumbnail';
import { dist } from '../../tools/bundle';

const longTimeoutMs = 300_000;

function newLayout(context: TestContext, timeoutMs = longTimeoutMs): Layout {
  const layout = new Layout(path.join(dist, 'worker.js'), timeoutMs);
  context.after(() => layout.dispose());
  return layout;
}

/** A graph of many crossings, which takes Graphviz minutes. */
const slowGraph = `digraph { ${Array.from({ length: 4000 }, (_, i) => `${i >> 1} -> ${i % 2000} [label=a]`).join('\n')} }`;

test('pictures asked for together each get their own', async (context) => {
  const layout = newLayout(context);
  const [first, second] = await Promise.all([layout.draw('digraph { one }'), layout.draw('digraph { two }')]);
  assert.match(first, />one</);
  assert.match(second, />two</);
});

test('a layout that is given up, or fails, spoils no later one', async (context) => {
  const layout = newLayout(context);
  await assert.rejects(layout.draw(slowGraph, AbortSignal.timeout(50)), { name: 'AbortError' });
  await assert.rejects(layout.draw('digraph {'), /syntax error/);
  assert.match(await layout.draw('digraph { next }'), />next</);
});

test('a slow layout is stopped', async (context) => {
  await assert.rejects(newLayout(context, 50).draw(slowGraph), /takes more than/);
});

test('a thumbnail has the colours of its theme, unless it would be too small to read', async (context) => {
  const layout = newLayout(context);
  const small = await layout.draw('digraph { p -> q }');
  assert.notEqual(thumbnail(small, 'light'), thumbnail(small, 'dark'));
  assert.match(thumbnail(small, 'dark') ?? '', /^<img [^<>]* src="data:image\/svg\+xml;base64,[\w+/=]+">$/);
  assert.equal(thumbnail(await layout.draw('digraph { a -> b -> c -> d -> e -> f -> g }'), 'dark'), undefined);
});

test('a picture stands beside the table, and the rest of the hover is untouched', () => {
  const hover = besideTable('title\n\n| a |\n|--|\n| $& |\n\nwords\n', '<img>', 'caption');
  assert.match(
    hover,
    /^title\n\n<table>.*\n\n\| a \|\n\|--\|\n\| \$& \|\n\n<\/td>.*<img>.*caption.*<\/table>\n\nwords\n$/,
  );
});
