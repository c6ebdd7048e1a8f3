import type { Automaton, Position, Range } from '../../src/protocol';
import { html, isPlain } from '../dom';
import { call } from '../host';
import { drag } from '../viewport';
import type { Diagram, Part } from './diagram';
import { plus } from './geometry';
import type { AutomatonPane } from './pane';

/** How far a key moves a state. */
const nudge = 10;

const isBefore = (p: Position, q: Position) => p.line < q.line || (p.line === q.line && p.character < q.character);

/** Returns the part whose text holds a position. A state comes before the arrow or the rule that mentions it. */
function partAt({ nodes, arrows }: Automaton, position: Position): Part | undefined {
  const holds = ({ ranges = [] }: { ranges?: Range[] }) =>
    ranges.some(({ start, end }) => !isBefore(position, start) && !isBefore(end, position));
  const [node, arrow] = [nodes.findIndex(holds), arrows.findIndex(holds)];
  return node >= 0 ? { kind: 'node', index: node } : arrow >= 0 ? { kind: 'arrow', index: arrow } : undefined;
}

/** Says what a part is, for a screen reader. It also tells the part again in a new version of the automaton. */
function nameOf({ nodes, arrows }: Automaton, { kind, index }: Part): string {
  const [node, arrow] = [nodes[index], arrows[index]];
  if (kind === 'node') {
    return node?.rule ? `Rule ${node.label}` : `State ${node?.name ?? ''}`;
  }
  const end = (n = -1) => (nodes[n]?.rule ? nodes[n].label : (nodes[n]?.name ?? ''));
  return `Arrow from ${end(arrow?.from)} to ${end(arrow?.to)}`;
}

/** Selects the states and arrows of a pane, by mouse and by keyboard, together with their text. States can be moved. */
export class Selection {
  part: Part | undefined;
  /** Is called when the selection changes. */
  changed = (): void => undefined;
  /** Gets a press on a state first, and returns whether it has dealt with it. */
  pressed: (node: number, event: PointerEvent) => boolean = () => false;
  private name: string | undefined;
  private readonly spoken = html('span', { class: 'spoken', 'aria-live': 'polite' });

  constructor(
    private readonly pane: AutomatonPane,
    private readonly key: () => string,
  ) {
    const { element } = pane.viewport;
    pane.element.append(this.spoken);
    element.role = 'application';
    element.setAttribute(
      'aria-description',
      'Enter selects a state. The arrow keys then go through states and arrows.',
    );
    // These listeners capture, and so come before the viewport's own.
    element.addEventListener('pointerdown', (event) => this.press(event), true);
    element.addEventListener('keydown', (event) => this.type(event), true);
    pane.changed = () => this.restore();
  }

  showCursor(position: Position): void {
    const { diagram, viewport } = this.pane;
    this.set(diagram && partAt(diagram.automaton, position));
    const element = this.part && diagram?.elementOf(this.part);
    if (element !== undefined) {
      viewport.follow(element);
    }
  }

  /** Selects a state as soon as the diagram has it. */
  expect(state: string): void {
    this.name = `State ${state}`;
    this.restore();
  }

  set(part: Part | undefined): void {
    const { diagram } = this.pane;
    this.part = part;
    this.name = part && diagram && nameOf(diagram.automaton, part);
    diagram?.select(part);
    this.changed();
  }

  private restore(): void {
    const { name, pane } = this;
    const automaton = pane.diagram?.automaton;
    const parts = [
      ...(automaton?.nodes ?? []).map((_, index): Part => ({ kind: 'node', index })),
      ...(automaton?.arrows ?? []).map((_, index): Part => ({ kind: 'arrow', index })),
    ];
    this.set(automaton && parts.find((part) => nameOf(automaton, part) === name));
    this.name = name;
  }

  /** Selects a part and its text, as the user has asked. */
  private choose(part: Part): void {
    const { diagram, viewport } = this.pane;
    const node = part.kind === 'node' ? diagram?.automaton.nodes[part.index] : undefined;
    const arrow = part.kind === 'arrow' ? diagram?.automaton.arrows[part.index] : undefined;
    this.set(part);
    const facts = [
      this.name,
      node?.initial && 'initial',
      node?.final && 'final',
      node?.meaning,
      arrow?.lines.join(' '),
    ];
    this.spoken.textContent = facts.filter(Boolean).join(', ');
    const element = diagram?.elementOf(part);
    if (element !== undefined) {
      viewport.follow(element.querySelector('.body, text') ?? element);
    }
    const [range] = (node ?? arrow)?.ranges ?? [];
    if (range !== undefined) {
      void call(this.key(), 'select', range);
    }
  }

  private press(event: PointerEvent): void {
    const { pane } = this;
    const part = pane.diagram?.partOf(event.target);
    if (event.button !== 0) {
      return;
    }
    if (part?.kind !== 'node') {
      drag(
        event,
        () => undefined,
        (_, dragged) => {
          if (!dragged && part !== undefined) {
            this.choose(part);
          } else if (!dragged) {
            this.set(undefined);
          }
        },
      );
      return;
    }
    event.preventDefault();
    pane.viewport.element.focus();
    const place = pane.diagram?.geometry.places[part.index];
    if (place === undefined || this.pressed(part.index, event)) {
      return;
    }
    const grip = plus(place, pane.viewport.pointAt(event), -1);
    drag(
      event,
      (moved) => pane.move(part.index, plus(pane.viewport.pointAt(moved), grip)),
      (_, dragged) => (dragged ? pane.keepPlaces() : this.choose(part)),
    );
  }

  private type(event: KeyboardEvent): void {
    const { part, pane } = this;
    const { diagram } = pane;
    const directions: Record<string, { x: number; y: number }> = {
      ArrowLeft: { x: -1, y: 0 },
      ArrowRight: { x: 1, y: 0 },
      ArrowUp: { x: 0, y: -1 },
      ArrowDown: { x: 0, y: 1 },
    };
    const direction = directions[event.key];
    const place = part?.kind === 'node' ? diagram?.geometry.places[part.index] : undefined;
    if (diagram === undefined || diagram.automaton.nodes.length === 0 || !isPlain(event) || event.defaultPrevented) {
      return;
    }
    if (part === undefined && event.key === 'Enter') {
      const [index = 0] = diagram.geometry.entries.keys();
      this.choose({ kind: 'node', index });
    } else if (part !== undefined && event.key === 'Escape') {
      this.set(undefined);
    } else if (part !== undefined && direction !== undefined && !event.shiftKey) {
      this.choose(neighbour(diagram, part, direction.x, direction.y));
    } else if (part !== undefined && direction !== undefined && place !== undefined) {
      pane.move(part.index, plus(place, direction, nudge));
      pane.keepPlaces();
    } else {
      return;
    }
    event.preventDefault();
  }
}

/** Left and right go through the nodes as they stand. Up and down go through a node and the arrows that leave it. */
function neighbour({ automaton, geometry }: Diagram, { kind, index }: Part, across: number, down: number): Part {
  const { arrows } = automaton;
  const node = kind === 'node' ? index : (arrows[index]?.from ?? 0);
  if (across !== 0) {
    const order = [...geometry.places.entries()].sort(([, p], [, q]) => p.x - q.x || p.y - q.y).map(([n]) => n);
    return { kind: 'node', index: order.at((order.indexOf(node) + across) % order.length) ?? node };
  }
  const leaving = arrows.flatMap(({ from }, index): Part[] => (from === node ? [{ kind: 'arrow', index }] : []));
  const ring: Part[] = [{ kind: 'node', index: node }, ...leaving];
  const at = ring.findIndex((part) => part.kind === kind && part.index === index);
  return ring.at((at + down) % ring.length) ?? { kind, index };
}
