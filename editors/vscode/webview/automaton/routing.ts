// Draws arrows between nodes that have their places already. It is quick enough to follow a drag.
import type { Point } from '../../src/protocol';
import { along, angleOf, distance, origin, plus, reach, samples, towards } from './geometry';
import type { Geometry, Graph, Route, Size } from './geometry';

const headLength = 8;
const entryLength = 26;
/** Between an arrow and what it passes. */
const clearance = 8;
/** The angles, to the left of the straight line, at which an arrow may leave. The best come first. */
const bends = [0, 0.3, -0.3, 0.55, -0.55, 0.8, -0.8, 1.1, -1.1];
const [up, down, right, left] = [-Math.PI / 2, Math.PI / 2, 0, Math.PI];
const diagonals = [up / 2, 1.5 * up, down / 2, 1.5 * down];

/** Each arrow is compared with each node and label. A picture with more such pairs is too dense for that to help. */
const mostPairs = 20_000;

interface Obstacle extends Size {
  at: Point;
}

/** Returns how far a point is outside an obstacle. */
function gap(point: Point, obstacle: Obstacle): number {
  return distance(point, obstacle.at) - reach(obstacle, angleOf(obstacle.at, point));
}

/** Returns the first choice that scores enough, or else the best. */
function bestOf<T>(choices: T[], enough: number, score: (choice: T) => number): T {
  let best = { choice: choices[0] as T, score: -Infinity };
  for (const choice of choices) {
    const scored = { choice, score: score(choice) };
    best = scored.score > best.score ? scored : best;
    if (best.score >= enough) {
      break;
    }
  }
  return best.choice;
}

function border(node: Obstacle, angle: number, beyond = 0): Point {
  return plus(node.at, towards(angle), reach(node, angle) + beyond);
}

/** Returns where a label stands that is beside a point, in a direction. */
function beside(point: Point, label: Size, angle: number): Point | undefined {
  const { x, y } = towards(angle);
  const extent = (Math.abs(x) * label.width + Math.abs(y) * label.height) / 2;
  return label.width === 0 ? undefined : plus(point, { x, y }, extent + 3);
}

function bent(from: Obstacle, to: Obstacle, bend: number, { label, headless }: Graph['arrows'][number]): Route {
  const straight = angleOf(from.at, to.at);
  const [leaves, arrives] = [straight - bend, straight + Math.PI + bend];
  const [start, end] = [border(from, leaves), border(to, arrives, headless ? 0 : headLength)];
  const pull = 0.36 * distance(start, end);
  const curve = [start, plus(start, towards(leaves), pull), plus(end, towards(arrives), pull), end];
  // The label of a straight arrow goes above it. That of a bent one goes outside its curve.
  const side = bend === 0 ? (Math.cos(straight) < 0 ? -1 : 1) : Math.sign(bend);
  const outwards = straight - (side * Math.PI) / 2;
  return { curve, tip: headless ? undefined : border(to, arrives), label: beside(along(curve, 0.5), label, outwards) };
}

function loop(node: Obstacle, angle: number, label: Size): Route {
  const opening = Math.asin(Math.min(0.6, 8 / reach(node, angle)));
  const [start, tip] = [border(node, angle - opening), border(node, angle + opening)];
  const end = plus(tip, towards(angle + 0.3), headLength);
  const curve = [start, plus(start, towards(angle - 0.4), 36), plus(end, towards(angle + 0.3), 26), end];
  return { curve, tip, label: beside(along(curve, 0.5), label, angle) };
}

/** Routes the arrows between nodes at some places. `kept` has the routes that need no change. */
export function route(graph: Graph, places: Point[], kept: (Route | undefined)[] = []): Geometry {
  const nodes = graph.nodes.map((size, n): Obstacle => ({ ...size, at: places[n] ?? origin }));
  const nodeAt = (n: number) => nodes[n] ?? { width: 0, height: 0, at: origin };
  const joined = new Set(graph.arrows.map(({ from, to }) => `${from} ${to}`));
  const routes = graph.arrows.map((_, i) => kept[i]);
  const labels: Obstacle[] = [];
  /** The directions in which something leaves each node. */
  const taken = nodes.map((): number[] => []);
  const record = (i: number, made: Route) => {
    const { from = 0, to = 0, label } = graph.arrows[i] ?? {};
    routes[i] = made;
    taken[from]?.push(angleOf(nodeAt(from).at, made.curve[0] ?? origin));
    taken[to]?.push(angleOf(nodeAt(to).at, made.curve.at(-1) ?? origin));
    if (made.label !== undefined && label !== undefined) {
      labels.push({ ...label, at: made.label });
    }
  };
  const freeSide = (n: number, sides: number[]) =>
    bestOf(sides, Math.PI / 4, (side) =>
      Math.min(Math.PI, ...(taken[n] ?? []).map((angle) => Math.acos(Math.cos(angle - side)))),
    );
  routes.forEach((made, i) => made && record(i, made));

  // Short arrows go first, so that long ones arch over them. Loops go last, on a side that is still free.
  const lengthOf = ({ from, to }: Graph['arrows'][number]) => distance(nodeAt(from).at, nodeAt(to).at);
  const open = [...graph.arrows.entries()].filter(([i]) => routes[i] === undefined);
  const isDense = open.length * (nodes.length + graph.arrows.length) > mostPairs;
  for (const [i, arrow] of open.filter(([, a]) => a.from !== a.to).sort(([, a], [, b]) => lengthOf(a) - lengthOf(b))) {
    const [from, to] = [nodeAt(arrow.from), nodeAt(arrow.to)];
    const isNear = ({ at, width }: Obstacle) =>
      !isDense && distance(at, from.at) + distance(at, to.at) < 1.6 * lengthOf(arrow) + width;
    const [others, nearLabels] = [
      nodes.filter((node) => node !== from && node !== to && isNear(node)),
      labels.filter(isNear),
    ];
    // Opposed arrows both bend to their left, and so apart.
    const choices = joined.has(`${arrow.to} ${arrow.from}`) ? bends.filter((bend) => bend > 0) : bends;
    const bend = bestOf(choices, clearance, (bend) => {
      const candidate = bent(from, to, bend, arrow);
      const points = [...samples(candidate), ...(candidate.label ? [candidate.label] : [])];
      const nearest = (obstacles: Obstacle[]) =>
        obstacles.reduce((least, obstacle) => Math.min(least, ...points.map((p) => gap(p, obstacle))), clearance);
      // To cross a node is worse than to cross any label.
      return nearest(others) < clearance ? nearest(others) - 100 : nearest(nearLabels) + clearance / 2;
    });
    record(i, bent(from, to, bend, arrow));
  }
  const entries = new Map<number, Route>();
  graph.nodes.forEach(({ initial }, n) => {
    if (initial) {
      const side = freeSide(n, [left, up, down, right, ...diagonals]);
      const [start, end] = [border(nodeAt(n), side, entryLength), border(nodeAt(n), side, headLength)];
      taken[n]?.push(side);
      entries.set(n, { curve: [start, start, end, end], tip: border(nodeAt(n), side), label: undefined });
    }
  });
  for (const [i, { from, label }] of open.filter(([, a]) => a.from === a.to)) {
    record(i, loop(nodeAt(from), freeSide(from, [up, down, right, left, ...diagonals]), label));
  }
  const made = routes as Route[];
  for (const [i, { label }] of isDense ? [] : open.filter(([, a]) => a.from !== a.to)) {
    slideLabel(made, i, label, nodes);
  }
  return { places, routes: made, entries };
}

/** Moves the label of an arrow along it, if it would be mistaken for another's, as where two arrows cross. */
function slideLabel(routes: Route[], i: number, size: Size, nodes: Obstacle[]): void {
  const own = routes[i];
  if (own?.label === undefined) {
    return;
  }
  const middle = along(own.curve, 0.5);
  const outwards = angleOf(middle, own.label);
  const others = routes.flatMap((other) =>
    other === own ? [] : [...samples(other), ...(other.label ? [other.label] : [])],
  );
  const choices = [outwards, outwards + Math.PI].flatMap((side) =>
    [0.5, 0.35, 0.65, 0.22].map((t) => beside(along(own.curve, t), size, side) ?? middle),
  );
  own.label = bestOf(choices, clearance, (at) => {
    const label = { ...size, at };
    const toNodes = nodes.map((node) => gap(at, node) - reach(size, angleOf(at, node.at)) + clearance / 2);
    return others.reduce((least, point) => Math.min(least, gap(point, label)), Math.min(...toNodes));
  });
}

/** Gives each node without a place a free one, near its neighbours or else near the last node. */
export function completed({ nodes, arrows }: Graph, known: (Point | undefined)[]): Point[] {
  const spacing = 85;
  const places = nodes.map((_, n) => known[n]);
  return nodes.map(({ width }, n) => {
    const placed = places.filter((place) => place !== undefined);
    const neighbours = arrows.flatMap(
      ({ from, to }) => (from === n ? places[to] : to === n ? places[from] : undefined) ?? [],
    );
    const middle = neighbours.reduce((sum, place) => plus(sum, place, 1 / neighbours.length), origin);
    const wanted = neighbours.length > 0 ? middle : (placed.at(-1) ?? origin);
    // Try the place itself, and then rings of eight places around it, from the right.
    for (let attempt = -1; places[n] === undefined; attempt++) {
      const at = plus(wanted, towards((attempt * Math.PI) / 4), (spacing + width / 2) * (Math.floor(attempt / 8) + 1));
      places[n] = placed.every((place) => distance(place, at) >= 0.7 * spacing) ? at : undefined;
    }
    return places[n];
  });
}
