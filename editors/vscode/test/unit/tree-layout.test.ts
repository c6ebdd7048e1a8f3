import assert from 'node:assert/strict';
import { test } from 'node:test';
import { placeTree } from '../../webview/views/tree-layout';

test('the nodes of a level keep their order and their room, and a parent is midway over its children', () => {
  let seed = 1;
  const random = (below: number) => (seed = (seed * 48271) % 2147483647) % below;
  for (let size = 1; size < 80; size++) {
    const nodes = Array.from({ length: size }, () => ({ children: [] as number[] }));
    nodes.slice(1).forEach((_, i) => nodes[random(i + 1)]?.children.push(i + 1));
    const reaches = nodes.map(() => ({ left: 1 + random(20), right: 1 + random(90) }));
    const places = placeTree(nodes, reaches, 0);
    const xOf = (n: number | undefined) => places[n ?? -1]?.x ?? NaN;
    for (let level = [0]; level.length > 0; level = level.flatMap((n) => nodes[n]?.children ?? [])) {
      level.forEach((n, i) => {
        const [next, children = []] = [level[i + 1], nodes[n]?.children];
        const room = (reaches[n]?.right ?? NaN) + (reaches[next ?? 0]?.left ?? NaN);
        assert.ok(next === undefined || xOf(next) - xOf(n) >= room);
        assert.ok(children.length === 0 || 2 * xOf(n) === xOf(children[0]) + xOf(children.at(-1)));
      });
    }
  }
});
