// Where the parts of an automaton are drawn. It does not use the DOM, so it has unit tests.
import type { Point } from '../../src/protocol';

export interface Size {
  width: number;
  height: number;
}

export type Box = Point & Size;

/** An automaton as its layout sees it. It holds no text, only the sizes that text takes. */
export interface Graph {
  nodes: (Size & { initial: boolean })[];
  arrows: { from: number; to: number; label: Size; headless: boolean }[];
}

export interface Route {
  /** A start, and then three points for each cubic Bézier curve. */
  curve: Point[];
  /** The arrowhead reaches from the curve's end to here. */
  tip: Point | undefined;
  label: Point | undefined;
}

export interface Geometry {
  /** The centre of each node. */
  places: Point[];
  routes: Route[];
  /** The arrow into each initial state. */
  entries: Map<number, Route>;
}

export const origin: Point = { x: 0, y: 0 };

export const plus = (p: Point, q: Point, times = 1): Point => ({ x: p.x + q.x * times, y: p.y + q.y * times });
export const distance = (p: Point, q: Point): number => Math.hypot(p.x - q.x, p.y - q.y);
export const angleOf = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x);
export const towards = (angle: number): Point => ({ x: Math.cos(angle), y: Math.sin(angle) });

export function isRound({ width, height }: Size): boolean {
  return width === height;
}

/** Returns how far it is from the centre of a circle or a box to its border, in a direction. */
export function reach(size: Size, angle: number): number {
  const { x, y } = towards(angle);
  return isRound(size) ? size.width / 2 : Math.min(size.width / 2 / Math.abs(x), size.height / 2 / Math.abs(y));
}

/** Returns the point at a fraction of a cubic Bézier curve. */
export function along([a = origin, b = a, c = b, d = c]: Point[], t: number): Point {
  const s = 1 - t;
  return plus(plus(plus(plus(origin, a, s ** 3), b, 3 * s * s * t), c, 3 * s * t * t), d, t ** 3);
}

/** Returns points along a whole route, close enough to stand for it. */
export function samples({ curve }: Route): Point[] {
  const [spacing, fewest, most] = [15, 8, 64];
  return curve.flatMap((start, i) => {
    const end = i % 3 === 0 ? curve[i + 3] : undefined;
    const pieces = end ? Math.min(most, Math.max(fewest, Math.ceil(distance(start, end) / spacing))) : -1;
    return Array.from({ length: pieces + 1 }, (_, k) => along(curve.slice(i, i + 4), k / pieces));
  });
}

/** Returns the box around all that is drawn, with a little room. */
export function boxOf({ nodes, arrows }: Graph, { places, routes, entries }: Geometry): Box {
  const room = 6;
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  const cover = ({ x, y }: Point, { width, height }: Size = { width: 0, height: 0 }) => {
    [left, right] = [Math.min(left, x - width / 2), Math.max(right, x + width / 2)];
    [top, bottom] = [Math.min(top, y - height / 2), Math.max(bottom, y + height / 2)];
  };
  places.forEach((place, n) => cover(place, nodes[n]));
  routes.forEach(({ label }, i) => label && cover(label, arrows[i]?.label));
  [...routes, ...entries.values()].flatMap(samples).forEach((point) => cover(point));
  if (places.length === 0) {
    cover(origin, { width: 200, height: 200 });
  }
  return { x: left - room, y: top - room, width: right - left + 2 * room, height: bottom - top + 2 * room };
}
