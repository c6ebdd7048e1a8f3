import type { Point } from '../../src/protocol';
import { measure } from '../automaton/diagram';
import { svg, visible } from '../dom';
import type { Figure } from '../viewport';
import { placeTree } from './tree-layout';

/** A node, with its children's places in the same list. The lines of a note stand beside it. */
export interface TreeNode {
  label: string;
  children: number[];
  note?: string[];
  classes?: string;
}

const [nodeHeight, branchHeight, lineHeight] = [26, 26, 16];
const [padding, gap, room] = [8, 10, 6];

/** A tree with its root at the top. Each node has one element, with its note and the branch above it. */
export class TreeFigure implements Figure {
  readonly element = svg('svg', { class: 'tree' });
  readonly fontSize = 13;
  readonly box: Figure['box'];
  readonly start: Point | undefined;
  readonly nodes: SVGElement[];

  constructor(nodes: TreeNode[], root: number) {
    const sizes = nodes.map(({ label, note }) => ({
      body: Math.max(nodeHeight, measure([visible(label)]).width + 2 * padding),
      note: note === undefined ? 0 : measure(note).width + padding,
    }));
    const reaches = sizes.map(({ body, note }) => ({ left: (body + gap) / 2, right: (body + gap) / 2 + note + 2 }));
    const tallest = Math.max(nodeHeight, ...nodes.map(({ note = [] }) => note.length * lineHeight + 2));
    const levelHeight = tallest + branchHeight;
    const places = placeTree(nodes, reaches, root).map(({ x, depth }) => ({ x, y: depth * levelHeight }));
    const parents = new Map(nodes.flatMap(({ children }, n) => children.map((child) => [child, places[n]] as const)));
    this.nodes = nodes.map(({ label, note, classes = '' }, n) => {
      const [{ x, y }, size, parent] = [places[n] ?? { x: 0, y: 0 }, sizes[n] ?? { body: 0, note: 0 }, parents.get(n)];
      const box = (name: string, left: number, width: number, height: number, rx: number, lines: string[]) =>
        svg(
          'g',
          { class: name },
          svg('rect', { x: left, y: y - height / 2, width, height, rx }),
          ...lines.map((line, i) =>
            svg('text', { x: left + width / 2, y: y + (i - (lines.length - 1) / 2) * lineHeight }, line),
          ),
        );
      const branch = parent && `M${parent.x} ${parent.y + nodeHeight / 2}L${x} ${y - nodeHeight / 2}`;
      return svg(
        'g',
        { class: `node ${classes}` },
        ...(branch ? [svg('path', { class: 'branch', d: branch })] : []),
        box('symbol', x - size.body / 2, size.body, nodeHeight, nodeHeight / 2, [visible(label)]),
        ...(note === undefined
          ? []
          : [box('note', x + size.body / 2 + 3, size.note, note.length * lineHeight + 2, 4, note)]),
      );
    });
    const left = Math.min(...places.map(({ x }, n) => x - (reaches[n]?.left ?? 0)));
    const right = Math.max(...places.map(({ x }, n) => x + (reaches[n]?.right ?? 0)));
    const [top, height] = [-tallest / 2 - room, Math.max(...places.map(({ y }) => y)) + tallest + 2 * room];
    this.box = { x: left, y: top, width: right - left, height };
    this.start = places[root];
    this.element.setAttribute('viewBox', `${left} ${top} ${right - left} ${height}`);
    this.element.setAttribute('width', String(right - left));
    this.element.setAttribute('height', String(height));
    this.element.append(...this.nodes);
  }

  /** Returns the element of a node without its branch. */
  symbolOf(node: number): Element | undefined {
    return this.nodes[node]?.querySelector('.symbol') ?? undefined;
  }
}
