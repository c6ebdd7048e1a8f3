import { html } from '../dom';
import type { Picture, Run } from '../view';
import { Viewport } from '../viewport';
import { TreeFigure } from './tree-figure';
import { WordPicture } from './word-picture';

interface TreeData {
  /** In post-order, as the steps of the run are. */
  nodes: { label: string; children: number[]; reads: string; states: string[]; reached: number; rules: number[] }[];
  rules: string[];
  whole: boolean;
}

function statesOf({ states, reached }: TreeData['nodes'][number]): string[] {
  if (reached === 0) {
    return ['∅'];
  }
  return reached > states.length ? [...states.slice(0, -1), `${reached - states.length + 1} more`] : states;
}

/** A tree with the states that its nodes reach. Each step of the run lights a node, and the rules that fire there. */
export class TreeView extends WordPicture<TreeData> {
  private readonly viewport = new Viewport();
  private readonly caption = html('span', { class: 'size', 'aria-live': 'polite' });
  private readonly rules = html('ul', { class: 'rules', tabindex: 0 });
  private shown: { data: TreeData; figure: TreeFigure } | undefined;

  constructor() {
    super();
    const pane = html(
      'div',
      { class: 'pane' },
      this.viewport.element,
      html('footer', {}, this.caption, this.viewport.buttons),
    );
    this.content.append(html('div', { class: 'beside tree-and-rules' }, pane, this.rules));
  }

  protected draw(data: TreeData, { word }: Run, isSame: boolean): undefined {
    const nodes = data.nodes.map((node) => ({
      label: node.label,
      children: node.children,
      note: statesOf(node),
      classes: node.reached === 0 ? 'stuck' : '',
    }));
    this.shown = { data, figure: new TreeFigure(nodes, nodes.length - 1) };
    this.rules.ariaLabel = data.whole ? 'The rules' : 'The rules that fire';
    this.rules.replaceChildren(...data.rules.map((rule) => html('li', {}, rule)));
    this.viewport.element.ariaLabel = `The tree ${word}`;
    this.viewport.show(this.shown.figure, isSame);
  }

  protected override light({ results: [result] }: Run, step: number, stepped: boolean): void {
    if (this.shown === undefined) {
      return;
    }
    const { data, figure } = this.shown;
    const root = data.nodes.length - 1;
    const at = result?.steps.length ? step : root;
    const node = data.nodes[at];
    const { children = [], rules = [], reads = '' } = node ?? {};
    this.caption.textContent = this.caption.title = node?.reached
      ? `${reads} reaches ${statesOf(node).join(', ')}`
      : `no rule reads ${reads}`;
    figure.nodes.forEach(({ classList }, n) => {
      classList.toggle('unread', n > at);
      classList.toggle('active', n === at);
      classList.toggle('selected', children.includes(n));
    });
    figure.element.dataset.verdict = at === root ? (result?.verdict ?? '') : '';
    Array.from(this.rules.children).forEach((rule, i) => (rule.ariaCurrent = rules.includes(i) ? 'step' : null));
    this.rules.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' });
    const symbol = figure.symbolOf(at);
    if (stepped && symbol !== undefined) {
      this.viewport.follow(symbol);
    }
  }

  pictures(): Picture[] {
    const name = this.context?.targets[0].subject.name ?? '';
    return this.isDrawn ? [{ title: `A run of ${name}`, svg: this.shown?.figure.element }] : [];
  }
}
