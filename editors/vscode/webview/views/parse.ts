import { html, visible } from '../dom';
import { Stepper } from '../stepper';
import type { Picture, Run } from '../view';
import { Viewport } from '../viewport';
import { TreeFigure, type TreeNode } from './tree-figure';
import { WordPicture } from './word-picture';

/** The nodes are in pre-order, which is the order of the leftmost derivation. */
interface ParseData {
  nodes: { label: string; terminal?: boolean; children: number[] }[];
}

/** A parse tree, which grows as its leftmost derivation is stepped through. */
export class ParseView extends WordPicture<ParseData> {
  private readonly viewport = new Viewport();
  private readonly stepper = new Stepper(() => this.showStep(true));
  private readonly form = html('div', { class: 'sentential', 'aria-label': 'The sentential form', role: 'group' });
  private figure: TreeFigure | undefined;
  private nodes: TreeNode[] = [];
  /** The nonterminals, in the order in which they are replaced. */
  private replaced: number[] = [];

  constructor() {
    super();
    const footers = [html('footer', {}, this.form, this.viewport.buttons), html('footer', {}, this.stepper.element)];
    this.content.append(html('div', { class: 'pane' }, this.viewport.element, ...footers));
  }

  protected draw({ nodes }: ParseData, { word }: Run, isSame: boolean): string | undefined {
    if (nodes.length === 0) {
      return 'The grammar does not derive this word, so it has no parse tree.';
    }
    const leaves: TreeNode[] = [];
    this.nodes = nodes.map(({ label, terminal, children }) => {
      // The right side of an ε-rule is drawn as a leaf.
      const isEmpty = !terminal && children.length === 0;
      const below = isEmpty
        ? [nodes.length + leaves.push({ label: 'ε', children: [], classes: 'empty' }) - 1]
        : children;
      return { label, children: below, classes: terminal ? 'terminal' : 'nonterminal' };
    });
    this.nodes.push(...leaves);
    this.replaced = nodes.flatMap(({ terminal }, n) => (terminal ? [] : [n]));
    this.figure = new TreeFigure(this.nodes, 0);
    this.viewport.element.ariaLabel = `A parse tree of ${word}`;
    this.stepper.load(this.replaced.length + 1, isSame && !this.stepper.isAtEnd ? this.stepper.at : Infinity);
    this.showStep(false);
    this.viewport.show(this.figure, isSame);
    return undefined;
  }

  private showStep(stepped: boolean): void {
    const { nodes, stepper, figure } = this;
    const done = new Set(this.replaced.slice(0, stepper.at));
    const last = this.replaced[stepper.at - 1];
    const fresh = last === undefined ? [0] : (nodes[last]?.children ?? []);
    const grown = new Set([0, ...Array.from(done).flatMap((n) => nodes[n]?.children ?? [])]);
    figure?.nodes.forEach(({ classList }, n) => {
      classList.toggle('missing', !grown.has(n));
      classList.toggle('active', fresh.includes(n));
      classList.toggle('selected', n === last);
    });
    const labelOf = (n: number) => visible(nodes[n]?.label ?? '');
    const frontier = Array.from(grown)
      .filter((n) => !done.has(n) && nodes[n]?.classes !== 'empty')
      .sort((m, n) => m - n);
    const symbols = frontier.map((n) => html(fresh.includes(n) ? 'mark' : 'span', {}, labelOf(n)));
    this.form.replaceChildren(...(symbols.length > 0 ? symbols : ['ε']));
    this.form.querySelector('mark')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    const rule = last === undefined ? 'the start symbol' : `${labelOf(last)} → ${fresh.map(labelOf).join(' ')}`;
    stepper.caption.replaceChildren(html('b', {}, `Step ${stepper.at} of ${this.replaced.length}`), ' ', rule);
    const symbol = figure?.symbolOf(last ?? 0);
    if (stepped && symbol !== undefined) {
      this.viewport.follow(symbol);
    }
  }

  pictures(): Picture[] {
    const name = this.context?.targets[0].subject.name ?? '';
    return this.isDrawn ? [{ title: `A parse tree of ${name}`, svg: this.figure?.element }] : [];
  }
}
