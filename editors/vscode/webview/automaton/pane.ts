import { count, messageOf, sizeOf, titleOf } from '../../src/labels';
import { fits, largestPicture } from '../../src/picture/sizes';
import { asWritten, type Automaton, type Point, type TestResult } from '../../src/protocol';
import { button, html } from '../dom';
import { choiceOf, type Context, type Picture, type Target } from '../view';
import { Viewport } from '../viewport';
import { lastStep, moveTo } from '../words/run';
import { Diagram, graphOf } from './diagram';
import type { Geometry } from './geometry';
import { layOut } from './layout';
import { forgetPlaces, keepPlaces, placesOf } from './places';
import { completed, route } from './routing';

/** More states than this are counted rather than named. */
const maxNamedStates = 8;

/** Returns all of an automaton that its picture shows, which leaves out where its text is. */
function looksOf({ nodes, arrows }: Automaton): string {
  return JSON.stringify([nodes, arrows], (key, value: unknown) => (key === 'ranges' ? undefined : value));
}

function statesOf({ nodes }: Automaton): number {
  return nodes.filter(({ rule }) => !rule).length;
}

/** One automaton: its picture, laid out for the pane's shape, and the run of a word in it. */
export class AutomatonPane {
  readonly viewport = new Viewport();
  readonly size = html('span', { class: 'size' });
  private readonly notice = html('p', { class: 'notice', hidden: '' });
  private readonly tidy = button('Tidy', '', () => this.forget());
  private readonly meanings = button('Meanings', '', () => this.toggleMeanings());
  private readonly legend = html('footer', {}, this.size, this.tidy, this.meanings, this.viewport.buttons);
  readonly element = html('div', { class: 'pane' }, this.viewport.element, this.notice, this.legend);

  diagram: Diagram | undefined;
  /** Names the automaton for its places. It stays the same while a written one is edited. */
  id = '';
  /** Is called when there is a new diagram, or none. */
  changed = (): void => undefined;
  private shown: { context: Context; target: Target } | undefined;
  /** What the diagram was made from. */
  private made = { title: '', looks: '' };
  private run: { result: TestResult | undefined; at: number } = { result: undefined, at: 0 };

  constructor() {
    this.tidy.title = 'Forget where the states were put, and lay them out again';
    this.meanings.title = 'Label each state with what it stands for';
    this.meanings.ariaPressed = 'false';
    // Not when the word box grows, which would turn the picture while the user types.
    let timer: number | undefined;
    window.addEventListener('resize', () => {
      clearTimeout(timer);
      timer = window.setTimeout(() => this.redraw(), 200);
    });
  }

  async show(context: Context, target: Target): Promise<void> {
    const { subject, construction } = target;
    this.shown = { context, target };
    if (construction === undefined) {
      this.showNotice(`This ${subject.kind} has no automaton to draw.`);
      return;
    }
    const automaton = fits(construction, largestPicture)
      ? await context.ask<Automaton>('view', { view: 'automaton', ...choiceOf(target) })
      : undefined;
    if (automaton === undefined || statesOf(automaton) > largestPicture.states) {
      const limit = `${count(largestPicture.states, 'state')} and ${count(largestPicture.transitions, 'transition')}`;
      this.showNotice(
        `The ${construction.title} is too large to draw: ${sizeOf(construction)}. The preview draws up to ${limit}.`,
      );
    } else {
      await this.draw(automaton, false);
    }
  }

  showRun(result: TestResult | undefined, at: number, follow: boolean): void {
    const { diagram } = this;
    this.run = { result, at };
    if (result === undefined || result.steps.length === 0) {
      diagram?.highlight(undefined);
      return;
    }
    const last = lastStep([result]);
    const move = moveTo(Math.min(at, last), result);
    diagram?.highlight(move, at >= last ? result.verdict : undefined);
    const index = move.after.at(-1) ?? move.before.at(-1);
    const state = index === undefined ? undefined : diagram?.elementOf({ kind: 'node', index });
    if (follow && state !== undefined) {
      this.viewport.follow(state);
    }
  }

  describeStep({ steps }: TestResult, at: number): string {
    const states = steps[at]?.states ?? [];
    const named = states.flatMap((n) => this.diagram?.automaton.nodes[n] ?? []);
    const [first] = named;
    if (states.length === 0) {
      return 'in no state';
    }
    if (first === undefined && this.diagram !== undefined) {
      return 'inside a label';
    }
    if (first === undefined || states.length > maxNamedStates) {
      return `in ${count(states.length, 'state')}`;
    }
    if (states.length > 1) {
      const inside = named.length < states.length ? ', and inside a label' : '';
      return `in ${named.length > 1 ? 'states' : 'state'} ${named.map(({ label }) => label).join(', ')}${inside}`;
    }
    // A meaning such as "after ab" gives the shortest word that leads to the state. Leave it out,
    // because it would be mistaken for the word that has just been read.
    const { label, meaning = '' } = first;
    return `in state ${label}` + (/^($|after )/.test(meaning) ? '' : ` · ${meaning}`);
  }

  pictures(): Picture[] {
    const { diagram, shown } = this;
    if (shown?.target.construction === undefined) {
      return [];
    }
    const places = diagram && this.knownPlaces(diagram.automaton) && diagram.geometry.places;
    const title = titleOf(shown.target.subject.name, shown.target.construction.name);
    return [{ title, automaton: { ...choiceOf(shown.target), places }, svg: diagram?.element }];
  }

  /** Moves a node. Only its own arrows change their routes. */
  move(node: number, place: Point): void {
    const { diagram } = this;
    if (diagram !== undefined) {
      const { graph, geometry } = diagram;
      const kept = graph.arrows.map(({ from, to }, i) =>
        from === node || to === node ? undefined : geometry.routes[i],
      );
      diagram.place(route(graph, geometry.places.with(node, place), kept));
      this.viewport.hold();
      this.viewport.show(diagram, true);
    }
  }

  /** Keeps every node where it is, through later edits. */
  keepPlaces(): void {
    if (this.diagram !== undefined) {
      keepPlaces(this.id, this.diagram.automaton, this.diagram.geometry.places);
      this.tidy.hidden = false;
    }
  }

  private forget(): void {
    forgetPlaces(this.id);
    this.made.title = '';
    this.viewport.element.focus();
    this.redraw();
  }

  private toggleMeanings(): void {
    this.meanings.ariaPressed = String(this.meanings.ariaPressed !== 'true');
    this.made.title = '';
    this.redraw();
  }

  private redraw(): void {
    if (this.diagram !== undefined && this.element.checkVisibility()) {
      // It fails only if newer content is on its way.
      this.draw(this.diagram.automaton, true).catch(() => undefined);
    }
  }

  private showNotice(text: string): void {
    this.diagram = undefined;
    this.made = { title: '', looks: '' };
    this.notice.textContent = text;
    this.notice.hidden = false;
    this.viewport.element.hidden = this.legend.hidden = true;
    this.viewport.show(undefined, false);
    this.changed();
  }

  private knownPlaces(automaton: Automaton): (Point | undefined)[] | undefined {
    const own = automaton.nodes.map(({ place }) => place);
    return placesOf(this.id, automaton) ?? (own.some((place) => place !== undefined) ? own : undefined);
  }

  private async draw(automaton: Automaton, anew: boolean): Promise<void> {
    if (this.shown?.target.construction === undefined) {
      return;
    }
    const { context, target } = this.shown;
    const { subject, construction = this.shown.target.construction } = target;
    const title = JSON.stringify([context.uri, subject.name, construction.name]);
    const looks = looksOf(automaton);
    const isSame = title === this.made.title;
    if (this.diagram !== undefined && isSame && looks === this.made.looks && !anew) {
      this.diagram.automaton = automaton;
      return;
    }
    const hasMeanings = automaton.nodes.some(({ meaning, name }) => meaning !== undefined && meaning !== name);
    const meanings = hasMeanings && this.meanings.ariaPressed === 'true';
    const graph = graphOf(automaton, meanings);
    // The numbers of a construction's states mean something else once its expression has changed.
    const shape = automaton.edits.length > 0 ? '' : looks;
    this.id = JSON.stringify([title, shape, meanings]);
    this.notice.hidden = true;
    this.viewport.element.hidden = this.legend.hidden = false;
    const places = this.knownPlaces(automaton);
    let geometry: Geometry;
    try {
      geometry = places ? route(graph, completed(graph, places)) : await layOut(graph, this.viewport, context);
    } catch (error) {
      context.signal.throwIfAborted();
      this.showNotice(`The ${construction.title} is not drawn: ${messageOf(error)}.`);
      return;
    }
    context.signal.throwIfAborted();
    this.made = { title, looks };
    this.diagram = new Diagram(automaton, graph, geometry, meanings);
    const named = context.overview.claim && target.side === undefined ? ` of ${subject.name}` : '';
    const sort = construction.name === asWritten && named === '' ? '' : ` · ${construction.title}${named}`;
    const inner = construction.states - statesOf(automaton);
    const size =
      inner > 0 ? `${count(statesOf(automaton), 'state')}, and ${inner} inside labels` : sizeOf(construction);
    this.size.textContent = this.size.title = size + sort;
    this.viewport.element.ariaLabel = `The ${construction.title} of ${subject.name}`;
    this.meanings.hidden = !hasMeanings;
    this.tidy.hidden = placesOf(this.id, automaton) === undefined;
    this.viewport.show(this.diagram, isSame);
    this.showRun(anew ? this.run.result : undefined, this.run.at, false);
    this.changed();
  }
}
