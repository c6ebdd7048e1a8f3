import type { Automaton, AutomatonNode, Point, Verdict } from '../../src/protocol';
import { svg } from '../dom';
import type { Figure } from '../viewport';
import { wasTaken, type Move } from '../words/run';
import { angleOf, boxOf, isRound, origin, plus, towards } from './geometry';
import type { Box, Geometry, Graph, Route, Size } from './geometry';

export const fontSize = 13;
const lineHeight = 16;
const stateSize = 38;
/** From the outline of a final state to its inner one. */
const ring = 3.5;
/** A meaning goes on in another line after this many characters. */
const meaningWidth = 22;

/** A node or an arrow, by its index in the automaton. */
export interface Part {
  kind: 'node' | 'arrow';
  index: number;
}

const ruler = document.createElement('canvas').getContext('2d');

export function measure(lines: string[]): Size {
  if (ruler !== null) {
    ruler.font = `${fontSize}px Helvetica, Arial, 'Liberation Sans', sans-serif`; // as in the style sheet
  }
  const widths = lines.map((line) => ruler?.measureText(line).width ?? fontSize * line.length);
  return { width: Math.ceil(Math.max(0, ...widths)), height: lines.length * lineHeight };
}

function linesOf({ label, meaning }: AutomatonNode, meanings: boolean): string[] {
  // Break at a space if there is one near the end of the line.
  const line = new RegExp(`.{1,${meaningWidth}}$|.{${meaningWidth / 2},${meaningWidth}} |.{${meaningWidth}}`, 'gu');
  return meanings && meaning ? Array.from(meaning.matchAll(line), ([text]) => text.trim()) : [label];
}

/** Returns the sizes of an automaton's parts, with names or with meanings as the labels of its states. */
export function graphOf({ nodes, arrows }: Automaton, meanings: boolean): Graph {
  return {
    nodes: nodes.map((node) => {
      const { width, height } = measure(linesOf(node, meanings));
      const initial = node.initial === true;
      if (node.rule) {
        return { width: Math.max(width + 10, 21), height: 20, initial };
      }
      return width <= stateSize - 13 && height <= lineHeight
        ? { width: stateSize, height: stateSize, initial }
        : { width: width + 22.5, height: height + 16, initial };
    }),
    arrows: arrows.map(({ from, to, lines, argument }) => ({ from, to, label: measure(lines), headless: !!argument })),
  };
}

function textOf(lines: string[]): SVGElement {
  const top = -((lines.length - 1) * lineHeight) / 2;
  return svg('g', { class: 'label' }, ...lines.map((line, i) => svg('text', { y: top + i * lineHeight }, line)));
}

function outline(size: Size, inset: number, corner: number, classes = ''): SVGElement {
  const [width, height] = [size.width - 2 * inset, size.height - 2 * inset];
  const rx = isRound(size) ? width / 2 : corner - inset;
  return svg('rect', { x: -width / 2, y: -height / 2, width, height, rx, class: classes });
}

const spell = ({ x, y }: Point) => `${x.toFixed(1)} ${y.toFixed(1)}`;

function arrowOf(classes: string, lines: string[]): SVGElement {
  const paths = ['grip screen-only', 'line', 'head'].map((name) => svg('path', { class: name }));
  return svg('g', { class: classes }, ...paths, textOf(lines));
}

function placeArrow(element: Element | undefined, { curve, tip, label }: Route): void {
  const [grip, line, head, text] = element?.children ?? [];
  const [start = origin, end = origin] = [curve[0], curve.at(-1)];
  const path = `M${spell(start)}C${curve.slice(1).map(spell).join(' ')}`;
  line?.setAttribute('d', path);
  grip?.setAttribute('d', path);
  if (tip !== undefined) {
    const across = towards(angleOf(end, tip) + Math.PI / 2);
    head?.setAttribute('d', `M${[plus(end, across, 3), tip, plus(end, across, -3)].map(spell).join('L')}Z`);
  }
  text?.setAttribute('transform', `translate(${spell(label ?? start)})`);
}

/** An automaton's picture, whose states and arrows can be moved and lit. */
export class Diagram implements Figure {
  readonly element = svg('svg', { class: 'diagram' });
  readonly fontSize = fontSize;
  box: Box = { ...origin, width: 1, height: 1 };
  start: Point | undefined;
  private readonly parts: Record<Part['kind'], SVGElement[]>;
  private readonly entries = new Map<number, SVGElement>();

  constructor(
    public automaton: Automaton,
    readonly graph: Graph,
    public geometry: Geometry,
    meanings: boolean,
  ) {
    const node = automaton.nodes.map((node, n) => {
      const size = graph.nodes[n] ?? { width: 0, height: 0 };
      const corner = node.rule ? 3 : 12;
      const tooltip = meanings ? node.name : node.meaning;
      if (node.initial) {
        this.entries.set(n, arrowOf('entry', []));
      }
      return svg(
        'g',
        { class: node.rule ? 'rule' : node.final ? 'state final' : 'state' },
        outline(size, -4, corner, 'halo screen-only'),
        outline(size, 0, corner, 'body'),
        ...(node.final ? [outline(size, ring, corner)] : []),
        textOf(linesOf(node, meanings)),
        ...(tooltip ? [svg('title', {}, tooltip)] : []),
      );
    });
    this.parts = { node, arrow: automaton.arrows.map(({ lines }) => arrowOf('arrow', lines)) };
    this.element.append(...this.entries.values(), ...this.parts.arrow, ...node);
    this.place(geometry);
  }

  place(geometry: Geometry): void {
    this.geometry = geometry;
    geometry.places.forEach((at, n) => this.parts.node[n]?.setAttribute('transform', `translate(${spell(at)})`));
    geometry.routes.forEach((route, i) => placeArrow(this.parts.arrow[i], route));
    geometry.entries.forEach((route, n) => placeArrow(this.entries.get(n), route));
    // A tree automaton has no initial state. It starts at a constant, which no arrow enters.
    const entered = new Set(this.graph.arrows.map(({ to }) => to));
    const [first = geometry.places.findIndex((_, n) => !entered.has(n))] = geometry.entries.keys();
    this.start = geometry.places[first];
    this.box = boxOf(this.graph, geometry);
    const { x, y, width, height } = this.box;
    this.element.setAttribute('viewBox', [x, y, width, height].map((n) => n.toFixed(1)).join(' '));
    this.element.setAttribute('width', width.toFixed(1));
    this.element.setAttribute('height', height.toFixed(1));
  }

  elementOf({ kind, index }: Part): SVGElement | undefined {
    return this.parts[kind][index];
  }

  /** Returns the part that an element of the page belongs to. */
  partOf(target: EventTarget | null): Part | undefined {
    const group = target instanceof Element ? target.closest<SVGElement>('.state, .rule, .arrow') : null;
    const kind = group?.classList.contains('arrow') ? 'arrow' : 'node';
    const index = group === null ? -1 : this.parts[kind].indexOf(group);
    return index < 0 ? undefined : { kind, index };
  }

  /** Lights the states after a move, and the arrows that led there. A verdict colours the run's end. */
  highlight(move: Move | undefined, verdict?: Verdict): void {
    const active = new Set(move?.after);
    // Where all runs die, the states that they died in stay marked.
    const stuck = new Set(active.size === 0 ? move?.before : []);
    this.parts.node.forEach(({ classList }, n) => {
      classList.toggle('active', active.has(n) || stuck.has(n) || move?.rules?.includes(n) === true);
      classList.toggle('stuck', stuck.has(n));
    });
    this.automaton.arrows.forEach((arrow, i) =>
      this.parts.arrow[i]?.classList.toggle('active', move !== undefined && wasTaken(arrow, move)),
    );
    this.element.dataset.verdict = verdict ?? '';
  }

  select(part: Part | undefined): void {
    this.element.querySelector('.selected')?.classList.remove('selected');
    if (part !== undefined) {
      this.elementOf(part)?.classList.add('selected');
    }
  }
}
