// Chooses the layout of an automaton for the shape of its pane.
import { smallestLabel } from '../../src/picture/sizes';
import type { Point } from '../../src/protocol';
import { call } from '../host';
import type { Context } from '../view';
import type { Viewport } from '../viewport';
import { fontSize } from './diagram';
import { angleOf, boxOf, distance, origin, plus, towards, type Geometry, type Graph } from './geometry';
import { dotOf, geometryOf, springDotOf } from './graphviz';
import { route } from './routing';

/** Automata are read from left to right, unless another layout is this much larger. */
const worthwhileGain = 1.15;
const readableScale = smallestLabel / fontSize;
const comfortableScale = 0.9;
/** Springs tangle a larger automaton more than ranks do. */
const mostSprings = 80;

/** Graphviz's latest answers, by their DOT. */
const answers = new Map<string, string>();
const mostAnswers = 24;

async function graphviz(graph: Graph, dot: string, { key, signal }: Context): Promise<Geometry> {
  const json = answers.get(dot) ?? (await call(key, 'layOut', dot, signal));
  const [oldest = ''] = answers.keys();
  if (answers.set(dot, json).size > mostAnswers) {
    answers.delete(oldest);
  }
  return geometryOf(graph, json);
}

/** Lays out from left to right, or from top to bottom, or without ranks if only that lets all of it be read. */
export async function layOut(graph: Graph, viewport: Viewport, context: Context): Promise<Geometry> {
  const scaleOf = (geometry: Geometry) => viewport.scaleFor(boxOf(graph, geometry));
  const ranked = async (direction: 'LR' | 'TB') => {
    const geometry = await graphviz(graph, dotOf(graph, direction), context);
    const routed = geometry.routes.map((made) => (made.curve.length > 0 ? made : undefined));
    return routed.includes(undefined) ? route(graph, geometry.places, routed) : geometry;
  };
  let best = await ranked('LR');
  if (scaleOf(best) < 1) {
    const down = await ranked('TB').catch(() => best);
    best = scaleOf(down) > worthwhileGain * scaleOf(best) ? down : best;
  }
  if (scaleOf(best) < readableScale && graph.arrows.length <= mostSprings) {
    const { places } = await graphviz(graph, springDotOf(graph), context).catch(() => best);
    const tight = route(graph, turnedToFit(graph, places, viewport));
    // Room that is left over goes between the states, where the labels need it.
    const spread = Math.min(1.5, Math.max(1, scaleOf(tight) / comfortableScale));
    const loose = route(
      graph,
      tight.places.map((place) => plus(origin, place, spread)),
    );
    best = scaleOf(loose) >= readableScale ? loose : best;
  }
  return best;
}

/** Turns places to the angle at which they are largest in the pane, with the initial state towards the top left. */
function turnedToFit(graph: Graph, places: Point[], viewport: Viewport): Point[] {
  const turned = (angle: number) =>
    places.map((p) => plus(origin, towards(angleOf(origin, p) + angle), distance(origin, p)));
  const boxAround = (places: Point[]) => boxOf(graph, { places, routes: [], entries: new Map() });
  const angles = Array.from({ length: 18 }, (_, i) => (i * Math.PI) / 18);
  const scales = angles.map((angle) => viewport.scaleFor(boxAround(turned(angle))));
  const best = turned(angles[scales.indexOf(Math.max(...scales))] ?? 0);
  const { x, y, width, height } = boxAround(best);
  const start = best[graph.nodes.findIndex(({ initial }) => initial)] ?? { x, y };
  return best.map((p) => ({ x: start.x > x + width / 2 ? -p.x : p.x, y: start.y > y + height / 2 ? -p.y : p.y }));
}
