import { messageOf } from '../../src/labels';
import type { Automaton } from '../../src/protocol';
import { Diagram, graphOf } from '../automaton/diagram';
import { layOut } from '../automaton/layout';
import { html } from '../dom';
import { Stepper } from '../stepper';
import type { Context, Picture, View } from '../view';
import { Viewport } from '../viewport';
import { blockOf, piecesOf, type Block, type Piece } from './blocks';
import { colourOf } from './strip';

interface Parts {
  nodes?: number[];
  arrows?: number[];
}

/** One step: how a figure looks, and the rows of a block that say the same. */
interface Scene {
  figure: number;
  block: number;
  rows: number[];
  caption: Piece[];
  classes?: number[];
  lit: Parts;
  causes: Parts;
  missing: Parts;
  labels?: { arrow: number; lines: string[] }[];
}

interface StepsData {
  blocks: Block[];
  figures: Automaton[];
  scenes: Scene[];
}

/** Worked steps, beside the automaton that they build. */
export class StepsView implements View {
  private readonly viewport = new Viewport();
  private readonly stepper = new Stepper(() => void this.showScene(true).catch(() => undefined));
  private readonly caption = html('p', { class: 'scene', 'aria-live': 'polite' });
  private readonly pane = html(
    'div',
    { class: 'pane' },
    this.viewport.element,
    this.caption,
    html('footer', {}, this.stepper.element, this.viewport.buttons),
  );
  private readonly text = html('article', { class: 'worked', tabindex: 0, 'aria-label': 'The worked steps' });
  readonly element = html('div', { class: 'beside steps' }, this.pane, this.text);
  private context: Context | undefined;
  private data: StepsData = { blocks: [], figures: [], scenes: [] };
  private made = { title: '', json: '' };
  /** The pictures of the figures that have been on show. */
  private diagrams = new Map<number, Diagram>();
  private diagram: Diagram | undefined;

  /** `opening` is the scene to start at. */
  constructor(
    private readonly name: string,
    private readonly opening = 0,
  ) {
    this.stepper.caption.ariaLive = 'off';
    this.text.onclick = ({ target }) => {
      const at = Number((target as Element).closest<HTMLElement>('[data-scene]')?.dataset.scene ?? NaN);
      if (!Number.isNaN(at)) {
        this.stepper.load(this.data.scenes.length, at);
        this.showScene(false).catch(() => undefined);
      }
    };
  }

  async show(context: Context): Promise<void> {
    const construction = context.targets[0].construction?.name;
    const data = await context.ask<StepsData>('view', { view: this.name, construction });
    const made = { title: JSON.stringify([context.key, construction]), json: JSON.stringify(data) };
    const isSame = made.title === this.made.title;
    this.context = context;
    if (!isSame || made.json !== this.made.json) {
      const [top, wasAtEnd] = [isSame ? this.text.scrollTop : 0, this.stepper.isAtEnd && this.stepper.at > 0];
      [this.made, this.data, this.diagrams] = [made, data, new Map<number, Diagram>()];
      this.text.replaceChildren(...data.blocks.map(blockOf));
      data.scenes.forEach((scene, at) => this.textOf(scene).forEach((part) => (part.dataset.scene ??= String(at))));
      this.pane.hidden = data.scenes.length === 0;
      this.stepper.load(data.scenes.length, isSame ? (wasAtEnd ? Infinity : this.stepper.at) : this.opening);
      this.text.scrollTop = top;
    }
    await this.showScene(false);
  }

  /** Returns the rows that a scene works out, or else its whole block. */
  private textOf({ block, rows }: Scene): HTMLElement[] {
    const element = this.text.children[block] as HTMLElement;
    const all = element.querySelectorAll<HTMLElement>('tbody tr');
    return rows.length === 0 ? [element] : rows.flatMap((row) => all[row] ?? []);
  }

  private async showScene(stepped: boolean): Promise<void> {
    const { context, data, stepper, diagrams } = this;
    const scene = data.scenes[stepper.at];
    const automaton = data.figures[scene?.figure ?? -1];
    if (context === undefined || scene === undefined || automaton === undefined) {
      this.diagram = undefined;
      return;
    }
    this.text.querySelectorAll('[aria-current]').forEach((part) => (part.ariaCurrent = null));
    const parts = this.textOf(scene);
    parts.forEach((part) => (part.ariaCurrent = 'step'));
    if (stepped) {
      parts[0]?.scrollIntoView({ block: 'nearest' });
    }
    this.caption.replaceChildren(...piecesOf(scene.caption));
    stepper.caption.replaceChildren(html('b', {}, `${stepper.at + 1} of ${data.scenes.length}`));

    if (!diagrams.has(scene.figure)) {
      this.viewport.element.classList.add('outdated');
      const graph = graphOf(automaton, false);
      try {
        diagrams.set(scene.figure, new Diagram(automaton, graph, await layOut(graph, this.viewport, context), false));
      } catch (error) {
        context.signal.throwIfAborted();
        this.caption.append(` It is not drawn: ${messageOf(error)}.`);
      }
    }
    if (scene === this.data.scenes[stepper.at]) {
      this.draw(diagrams.get(scene.figure), scene, stepped);
    }
  }

  private draw(diagram: Diagram | undefined, scene: Scene, stepped: boolean): void {
    this.viewport.element.classList.remove('outdated');
    this.viewport.element.ariaLabel = 'The automaton at this step';
    const isNew = diagram !== this.diagram;
    if (isNew) {
      this.diagram = diagram;
      this.viewport.show(diagram, false);
    }
    if (diagram === undefined) {
      return;
    }
    const { nodes, arrows } = diagram.automaton;
    const mark = (kind: 'node' | 'arrow', index: number) => {
      const has = (parts: Parts) => parts[`${kind}s`]?.includes(index) ?? false;
      const element = diagram.elementOf({ kind, index });
      element?.classList.toggle('active', has(scene.lit));
      element?.classList.toggle('cause', has(scene.causes) && !has(scene.lit));
      element?.classList.toggle('missing', has(scene.missing));
      return element;
    };
    nodes.forEach((_, n) => {
      const [element, colour] = [mark('node', n), scene.classes?.[n]];
      element?.classList.remove(...Array.from(element.classList).filter((name) => /^(classed|colour-)/.test(name)));
      element?.classList.add(...(colour === undefined ? [] : ['classed', colourOf(colour)]));
    });
    arrows.forEach(({ lines }, i) => {
      const shown = scene.labels?.find(({ arrow }) => arrow === i)?.lines ?? lines;
      const texts = mark('arrow', i)?.querySelectorAll('text') ?? [];
      texts.forEach((text, line) => (text.textContent = shown[line] ?? ''));
    });
    const lit = diagram.element.querySelector('.state.active') ?? diagram.element.querySelector('.active');
    if ((stepped || isNew) && lit !== null) {
      this.viewport.follow(lit);
    }
  }

  pictures(): Picture[] {
    const name = this.context?.targets[0].subject.name ?? '';
    return this.diagram ? [{ title: `${name} ${this.name}`, svg: this.diagram.element }] : [];
  }
}
