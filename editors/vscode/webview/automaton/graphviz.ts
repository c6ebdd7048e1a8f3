// Asks Graphviz for a layout, and reads its answer. No text of the user's goes into the DOT.
import type { Point } from '../../src/protocol';
import { isRound, origin, type Geometry, type Graph, type Route } from './geometry';

/** Left to right, or top to bottom. */
export type Direction = 'LR' | 'TB';

const pixelsPerInch = 72;

export function dotOf({ nodes, arrows }: Graph, direction: Direction): string {
  const inches = (pixels: number) => (pixels / pixelsPerInch).toFixed(3);
  const lines = [
    `graph [rankdir=${direction}, nodesep=0.3, ranksep=${direction === 'LR' ? 0.3 : 0.22}]`,
    'node [fixedsize=true, label=""]',
    'edge [arrowsize=0.8]',
    ...nodes.map((node, n) => {
      const shape = isRound(node) ? 'circle' : 'box, style=rounded';
      return `n${n} [shape=${shape}, width=${inches(node.width)}, height=${inches(node.height)}]`;
    }),
    ...nodes.flatMap(({ initial }, n) =>
      initial ? [`entry${n} [shape=none, width=0.01, height=0.01]`, `entry${n} -> n${n} [id=e${n}, weight=5]`] : [],
    ),
    ...arrows.map(({ from, to, label: { width, height }, headless }, i) => {
      // An empty table of the label's size keeps its room free.
      const size = `width="${Math.ceil(width) + 4}" height="${Math.ceil(height)}"`;
      const label = width === 0 ? '' : `, label=<<table border="0" cellpadding="0" ${size}><tr><td></td></tr></table>>`;
      return `n${from} -> n${to} [id=a${i}${label}${headless ? ', arrowhead=none' : ''}]`;
    }),
  ];
  return `digraph {\n${lines.join('\n')}\n}`;
}

/** Returns the DOT for a layout without ranks, in which arrows pull their ends together like springs. */
export function springDotOf({ nodes, arrows }: Graph): string {
  const lengthOf = ({ from, to, label }: Graph['arrows'][number]) =>
    (((nodes[from]?.width ?? 0) + (nodes[to]?.width ?? 0)) / 2 + label.width + 50) / pixelsPerInch;
  const lines = [
    'graph [layout=neato, splines=false, overlap=vpsc, sep="+14"]',
    'node [fixedsize=true, label=""]',
    ...nodes.map(({ width, height }, n) => `n${n} [width=${width / pixelsPerInch}, height=${height / pixelsPerInch}]`),
    ...arrows.map((arrow) => `n${arrow.from} -> n${arrow.to} [len=${lengthOf(arrow).toFixed(2)}]`),
  ];
  return `digraph {\n${lines.join('\n')}\n}`;
}

interface Output {
  objects?: { name: string; pos: string }[];
  edges?: { id: string; pos?: string; lp?: string }[];
}

/** Graphviz's y goes upwards. */
function pointOf(text: string): Point {
  const [x = 0, y = 0] = text.replace('e,', '').split(',').map(Number);
  return { x, y: -y };
}

/** Reads the format json0. An arrow that Graphviz failed to route has an empty curve. */
export function geometryOf({ nodes, arrows }: Graph, json: string): Geometry {
  const { objects = [], edges = [] } = JSON.parse(json) as Output;
  const places = new Map(objects.map(({ name, pos }) => [name, pointOf(pos)]));
  const byId = new Map(edges.map((edge) => [edge.id, edge]));
  const routeOf = (id: string): Route => {
    const { pos, lp } = byId.get(id) ?? {};
    const points = pos?.split(' ').map(pointOf) ?? [];
    const tip = pos?.startsWith('e,') ? points.shift() : undefined;
    return { curve: points, tip, label: lp === undefined ? undefined : pointOf(lp) };
  };
  return {
    places: nodes.map((_, n) => places.get(`n${n}`) ?? origin),
    routes: arrows.map((_, i) => routeOf(`a${i}`)),
    entries: new Map(nodes.flatMap(({ initial }, n) => (initial ? [[n, routeOf(`e${n}`)]] : []))),
  };
}
