import type { TestResult } from '../src/protocol';
import { svg } from './dom';
import { wasTaken, type Arrow, type Move } from './run';

// Only these elements and attributes are copied from Graphviz's output. Colours are left to the style sheet.
const shapes = new Set(['ellipse', 'path', 'polygon', 'polyline', 'text']);
const geometry = ['cx', 'cy', 'rx', 'ry', 'd', 'points', 'x', 'y', 'text-anchor', 'font-size'];

interface State {
  element: SVGElement;
  name: string;
  meaning: string;
}

/** An automaton's picture, rebuilt from Graphviz's SVG, whose states and arrows can be highlighted. */
export class Diagram {
  readonly element: SVGElement;
  readonly width: number;
  readonly height: number;
  private readonly states = new Map<number, State>();
  private readonly arrows: (Arrow & { element: SVGElement })[] = [];

  constructor(readonly source: string) {
    const root = new DOMParser().parseFromString(source, 'image/svg+xml').documentElement;
    const viewBox = root.getAttribute('viewBox') ?? '';
    [, , this.width = 0, this.height = 0] = viewBox.split(' ').map(Number);
    const graph = svg('g', { transform: root.querySelector('.graph')?.getAttribute('transform') ?? '' });
    graph.append(...Array.from(root.querySelectorAll('.edge'), (edge) => this.addArrow(edge)));
    graph.append(...Array.from(root.querySelectorAll('.node'), (node) => this.addNode(node)));
    this.element = svg('svg', { viewBox, width: this.width, height: this.height }, graph);
  }

  /** Highlights the states after a move, and the arrows that led there. A verdict colours the run's end. */
  highlight(move: Move | undefined, verdict?: TestResult['verdict']): void {
    const active = new Set(move?.after);
    for (const [number, { element }] of this.states) {
      element.classList.toggle('active', active.has(number));
    }
    for (const arrow of this.arrows) {
      arrow.element.classList.toggle('active', move !== undefined && wasTaken(arrow, move));
    }
    this.element.dataset.verdict = verdict ?? '';
  }

  state(number: number | undefined): State | undefined {
    return number === undefined ? undefined : this.states.get(number);
  }

  private addNode(node: Element): SVGElement {
    const number = /^s(\d+)$/.exec(node.id)?.[1];
    if (number === undefined) {
      return copy(node, 'rule');
    }
    // Graphviz draws a final state with two outlines.
    const isFinal = node.querySelectorAll('ellipse, path').length > 1;
    const element = copy(node, isFinal ? 'state final' : 'state');
    const meaning = node.querySelector('a')?.getAttribute('xlink:title') ?? '';
    if (meaning !== '') {
      element.append(svg('title', {}, meaning));
    }
    this.states.set(Number(number), { element, name: labelOf(node), meaning });
    return element;
  }

  private addArrow(edge: Element): SVGElement {
    const element = copy(edge, 'arrow');
    const ends = /^s(\d+)->s(\d+)$/.exec(edge.querySelector('title')?.textContent ?? '');
    if (ends !== null) {
      this.arrows.push({ element, from: Number(ends[1]), to: Number(ends[2]), label: labelOf(edge) });
    }
    return element;
  }
}

function labelOf(group: Element): string {
  return Array.from(group.querySelectorAll('text'), (text) => text.textContent).join(' ');
}

function copy(group: Element, classes: string): SVGElement {
  const parts = Array.from(group.querySelectorAll('*'))
    .filter((part) => shapes.has(part.localName))
    .map((part) => {
      const attributes = geometry
        .filter((name) => part.hasAttribute(name))
        .map((name) => [name, part.getAttribute(name) ?? ''] as const);
      return svg(part.localName, Object.fromEntries(attributes), part.textContent);
    });
  return svg('g', { class: classes }, ...parts);
}
