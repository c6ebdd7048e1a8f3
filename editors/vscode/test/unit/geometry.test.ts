import assert from 'node:assert/strict';
import * as path from 'node:path';
import { test } from 'node:test';
import { Layout } from '../../src/picture/layout';
import { dist } from '../../tools/bundle';
import { distance, samples, type Geometry, type Graph } from '../../webview/automaton/geometry';
import { dotOf, geometryOf } from '../../webview/automaton/graphviz';
import { completed, route } from '../../webview/automaton/routing';

const radius = 19;

/** Returns a graph of round states, of which the first is initial. */
function graphOf(states: number, ...ends: [number, number][]): Graph {
  return {
    nodes: Array.from({ length: states }, (_, n) => ({ width: 2 * radius, height: 2 * radius, initial: n === 0 })),
    arrows: ends.map(([from, to]) => ({ from, to, label: { width: 8, height: 16 }, headless: false })),
  };
}

const graph = graphOf(4, [0, 1], [1, 0], [1, 1], [1, 2], [2, 3], [0, 3], [3, 1]);

/** Checks that each arrow goes from border to border, and through no state, and that no two labels meet. */
function assertReadable({ places, routes, entries }: Geometry): void {
  const touches = (point: Geometry['places'][number] | undefined, n: number) =>
    point !== undefined && places[n] !== undefined && Math.abs(distance(point, places[n]) - radius) < 3;
  assert.ok(touches(entries.get(0)?.tip, 0));
  graph.arrows.forEach(({ from, to }, i) => {
    const made = routes[i];
    assert.ok(made?.label && touches(made.curve[0], from) && touches(made.tip, to), `arrow ${i}`);
    const { label } = made;
    assert.ok(places.every((place) => samples(made).every((point) => distance(point, place) > radius - 3)));
    assert.ok(routes.every((other) => other === made || distance(other.label ?? label, label) > 8));
  });
}

test("Graphviz's layout is read in both directions", async (context) => {
  const layout = new Layout(path.join(dist, 'worker.js'), 300_000);
  context.after(() => layout.dispose());
  for (const direction of ['LR', 'TB'] as const) {
    const geometry = geometryOf(graph, await layout.draw(dotOf(graph, direction), undefined, 'json0'));
    assertReadable(geometry);
    const [first = 0, second = 0] = geometry.places.map(({ x, y }) => (direction === 'LR' ? x : y));
    assert.ok(first < second);
  }
});

test('arrows go around states that stand in a line, in any direction', () => {
  for (let angle = 0; angle < 2 * Math.PI; angle += 0.3) {
    const places = [0, 110, 220, 330].map((far) => ({ x: far * Math.cos(angle), y: far * Math.sin(angle) }));
    assertReadable(route(graph, places));
  }
});

test('states at one place still get arrows that can be drawn', () => {
  const { routes } = route(
    graph,
    Array.from({ length: 4 }, () => ({ x: 5, y: 5 })),
  );
  assert.ok(routes.flatMap(samples).every(({ x, y }) => Number.isFinite(x + y)));
});

test('a state without a place gets a free one, and the others stay', () => {
  const known = { x: 10, y: 20 };
  const places = completed(graphOf(30, [0, 1], [1, 2]), [undefined, known]);
  assert.deepEqual(places[1], known);
  assert.ok(places.every((p) => places.every((q) => p === q || distance(p, q) > 2 * radius)));
});
