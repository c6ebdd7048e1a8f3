import { messageOf } from '../../src/labels';
import type { AutomatonEdit, EditAction, Point } from '../../src/protocol';
import { button, html, isPlain, svg, withCodeSpans } from '../dom';
import { call } from '../host';
import { drag } from '../viewport';
import { completed } from './routing';
import type { AutomatonPane } from './pane';
import { keepPlace } from './places';
import type { Selection } from './selection';

interface Tool {
  label: string;
  /** The keys that do the same in the picture. The tooltip names the first. */
  keys: string[];
  /** The actions that it stands for. It is offered if the selection takes one of them. */
  actions: EditAction[];
  use(): void;
}

/** The tools that change a written automaton. Each has the server edit the text, and the picture follows that. */
export class Editor {
  private readonly bar = html('div', { class: 'tools', role: 'toolbar', 'aria-label': 'Edit the automaton' });
  private readonly input = html('input', { type: 'text', spellcheck: 'false' }) as HTMLInputElement;
  private readonly question = html('span', {});
  private readonly prompt = html('label', { class: 'prompt', hidden: '' }, this.question, this.input);
  private readonly message = html('p', { class: 'refusal', role: 'alert', hidden: '' });
  readonly element = html('div', { class: 'editor' }, this.bar, this.prompt, this.message);
  private offered = true;
  /** Each edit waits for the one before it, since it is made on the text that that one leaves. */
  private lastEdit: Promise<unknown> = Promise.resolve();
  private readonly tools = new Map<Tool, HTMLElement>();
  /** The state that a new arrow starts from, while the user picks its end. */
  private tail: string | undefined;

  constructor(
    private readonly pane: AutomatonPane,
    private readonly selection: Selection,
    private readonly key: () => string,
  ) {
    const onState = (action: EditAction) => () => void this.edit({ action, state: this.state?.name ?? '' });
    const tools: Tool[] = [
      { label: '+ State', keys: ['S'], actions: ['addState'], use: () => void this.addState(undefined) },
      { label: '+ Arrow', keys: ['A'], actions: ['addArrow'], use: () => this.startArrow() },
      { label: 'Initial', keys: ['I'], actions: ['toggleInitial'], use: onState('toggleInitial') },
      { label: 'Final', keys: ['F'], actions: ['toggleFinal'], use: onState('toggleFinal') },
      { label: 'Rename', keys: ['R', 'F2'], actions: ['renameState', 'relabelArrow'], use: () => this.rename() },
      {
        label: 'Delete',
        keys: ['Delete', 'Backspace'],
        actions: ['deleteState', 'deleteArrow'],
        use: () => this.delete(),
      },
    ];
    for (const tool of tools) {
      this.tools.set(
        tool,
        button(tool.label, tool.keys[0] ?? '', () => this.use(tool)),
      );
    }
    this.bar.append(...this.tools.values());
    const picture = pane.viewport.element;
    // On the pane, so as to come before the picture's own listeners.
    pane.element.addEventListener('keydown', (event) => event.target === picture && this.type(event), true);
    picture.addEventListener('dblclick', (event) => this.doubleClick(event), true);
    this.input.onblur = () => this.closePrompt();
    selection.pressed = (node, event) => this.press(node, event);
    selection.changed = () => this.update();
    this.update();
  }

  /** Says whether the tools may be shown. */
  offer(offered: boolean): void {
    this.offered = offered;
    this.update();
  }

  private get edits(): EditAction[] {
    return this.offered ? (this.pane.diagram?.automaton.edits ?? []) : [];
  }

  /** The selected state, if the text has it. Those inside a label of several letters cannot be edited. */
  private get state() {
    const { part } = this.selection;
    const node = part?.kind === 'node' ? this.pane.diagram?.automaton.nodes[part.index] : undefined;
    return node?.ranges !== undefined && !node.rule ? node : undefined;
  }

  private get arrow() {
    const [{ part }, automaton] = [this.selection, this.pane.diagram?.automaton];
    const arrow = part?.kind === 'arrow' ? automaton?.arrows[part.index] : undefined;
    const [state = '', to = ''] = [arrow?.from, arrow?.to].map((n = -1) => automaton?.nodes[n]?.name);
    return arrow?.ranges === undefined ? undefined : { state, to, text: arrow.written ?? '' };
  }

  private takes(action: EditAction): boolean {
    const needs = action === 'addState' || (['deleteArrow', 'relabelArrow'].includes(action) ? this.arrow : this.state);
    return needs !== undefined && this.edits.includes(action);
  }

  private update(): void {
    const { edits } = this;
    this.element.hidden = edits.length === 0;
    const pressed: Partial<Record<EditAction, boolean>> = {
      toggleInitial: this.state?.initial === true,
      toggleFinal: this.state?.final === true,
    };
    for (const [{ actions }, element] of this.tools) {
      element.hidden = !actions.some((action) => edits.includes(action));
      element.ariaDisabled = String(!actions.some((action) => this.takes(action)));
      element.ariaPressed = (actions[0] && pressed[actions[0]]?.toString()) ?? null;
    }
    if (this.selection.part === undefined) {
      this.tail = undefined;
    }
    if (this.tail === undefined) {
      this.tell('');
    }
  }

  private use(tool: Tool): void {
    if (tool.actions.some((action) => this.takes(action))) {
      this.tail = undefined;
      this.pane.viewport.element.focus();
      tool.use();
    }
  }

  private type(event: KeyboardEvent): void {
    const named = (key: string) => key.toLowerCase() === event.key.toLowerCase();
    const tool = [...this.tools.keys()].find(({ keys }) => keys.some(named));
    if (this.element.hidden || !isPlain(event)) {
      return;
    }
    if (event.key === 'Enter' && this.tail !== undefined && this.state !== undefined) {
      this.endArrow(this.tail, this.state.name);
    } else if (tool !== undefined) {
      this.use(tool);
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  private doubleClick(event: MouseEvent): void {
    if (!this.element.hidden) {
      event.preventDefault();
      if (this.pane.diagram?.partOf(event.target) === undefined) {
        void this.addState(this.pane.viewport.pointAt(event));
      } else if (this.takes('renameState') || this.takes('relabelArrow')) {
        this.rename();
      }
    }
  }

  /** A press on a state ends the arrow that was started. With Shift, it drags a new one. */
  private press(node: number, event: PointerEvent): boolean {
    const { diagram, viewport } = this.pane;
    const [state, from] = [diagram?.automaton.nodes[node], diagram?.geometry.places[node]];
    if (
      !this.edits.includes('addArrow') ||
      diagram === undefined ||
      state?.ranges === undefined ||
      from === undefined
    ) {
      return false;
    }
    if (this.tail !== undefined) {
      this.endArrow(this.tail, state.name);
      return true;
    }
    if (event.shiftKey) {
      const band = svg('path', { class: 'band screen-only' });
      diagram.element.append(band);
      const stretch = (moved: PointerEvent) => {
        const { x, y } = viewport.pointAt(moved);
        band.setAttribute('d', `M${from.x} ${from.y}L${x} ${y}`);
      };
      drag(event, stretch, ({ clientX, clientY }) => {
        band.remove();
        const end = diagram.partOf(document.elementFromPoint(clientX, clientY));
        const head = end?.kind === 'node' ? diagram.automaton.nodes[end.index] : undefined;
        if (head?.ranges !== undefined) {
          this.endArrow(state.name, head.name);
        }
      });
    }
    return event.shiftKey;
  }

  private async addState(at: Point | undefined): Promise<void> {
    const { diagram, id, viewport } = this.pane;
    const added = await this.edit({ action: 'addState' });
    if (added !== undefined && diagram !== undefined) {
      const { nodes, arrows } = diagram.graph;
      const larger = { arrows, nodes: [...nodes, { width: 40, height: 40, initial: false }] };
      keepPlace(id, added, at ?? completed(larger, diagram.geometry.places)[nodes.length] ?? diagram.box);
      if (at === undefined) {
        viewport.release();
      } else {
        viewport.hold();
      }
      this.selection.expect(added);
    }
  }

  private startArrow(): void {
    this.tail = this.state?.name;
    this.tell('Click the state where the arrow ends, or pick it with ← → and Enter.', 'hint');
  }

  private endArrow(state: string, to: string): void {
    this.tail = undefined;
    this.ask(`${state} → ${to} :`, '', (text) => this.edit({ action: 'addArrow', state, to, text }));
  }

  private rename(): void {
    const { state, arrow, pane, selection } = this;
    const place = selection.part && pane.diagram?.geometry.places[selection.part.index];
    if (arrow !== undefined) {
      this.ask(`${arrow.state} → ${arrow.to} :`, arrow.text, (text) =>
        this.edit({ ...arrow, action: 'relabelArrow', text }),
      );
    } else if (state !== undefined && place !== undefined) {
      this.ask('New name', state.name, async (text) => {
        const renamed = await this.edit({ action: 'renameState', state: state.name, text });
        if (renamed !== undefined) {
          keepPlace(pane.id, renamed, place);
          selection.expect(renamed);
        }
        return renamed;
      });
    }
  }

  private delete(): void {
    const { arrow, state } = this;
    void this.edit(arrow ? { ...arrow, action: 'deleteArrow' } : { action: 'deleteState', state: state?.name ?? '' });
  }

  /** Asks for a text in place of the tools. If the edit is refused, the text stays, to be mended. */
  private ask(question: string, text: string, edit: (text: string) => Promise<string | undefined>): void {
    const { input } = this;
    this.tell('');
    this.question.textContent = question;
    [this.bar.hidden, this.prompt.hidden] = [true, false];
    input.value = text;
    input.placeholder = question.endsWith(':') ? 'letters with commas, or nothing for ε' : '';
    // A second Enter must not repeat an edit that is under way.
    let isSent = false;
    input.onkeydown = async (event) => {
      event.stopPropagation(); // the stepper must not take its keys
      if (event.key === 'Escape') {
        this.pane.viewport.element.focus();
      } else if (event.key === 'Enter' && isPlain(event) && !isSent) {
        isSent = true;
        const changed = await edit(input.value);
        isSent = false;
        if (changed !== undefined) {
          this.pane.viewport.element.focus();
        }
      }
    };
    input.focus();
    input.select();
  }

  private closePrompt(): void {
    [this.bar.hidden, this.prompt.hidden] = [false, true];
    this.tell('');
  }

  /** Returns the name of the state that was changed, or undefined if the edit was refused. */
  private async edit(edit: AutomatonEdit): Promise<string | undefined> {
    this.pane.keepPlaces();
    const key = this.key();
    const made = this.lastEdit.then(() => call(key, 'ask', { name: 'editAutomaton', fields: { edit } }));
    this.lastEdit = made.catch(() => undefined);
    try {
      return ((await made) as { state: string }).state;
    } catch (error) {
      this.tell(messageOf(error));
      return undefined;
    }
  }

  private tell(text: string, classes = 'refusal'): void {
    this.message.hidden = text === '';
    this.message.className = classes;
    this.message.replaceChildren(...withCodeSpans(text));
  }
}
