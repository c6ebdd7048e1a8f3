import { count } from '../../src/labels';
import type { Fold } from '../../src/protocol';
import { html } from '../dom';
import type { Picture, Run } from '../view';
import { Viewport } from '../viewport';
import { markOf, stepOf } from '../words/run';
import { drawHairpin, type Hairpin } from './hairpin';
import { WordPicture } from './word-picture';

interface FoldData {
  letters: string[];
  fold?: Fold;
}

/** A word folded as a hairpin. The run lights the letters that it reads. */
export class FoldView extends WordPicture<FoldData> {
  private readonly viewport = new Viewport();
  private readonly size = html('span', { class: 'size' });
  private hairpin: Hairpin | undefined;

  constructor() {
    super();
    const footer = html('footer', {}, this.size, this.viewport.buttons);
    this.content.append(html('div', { class: 'pane' }, this.viewport.element, footer));
  }

  protected draw({ letters, fold }: FoldData, { results: [result] }: Run, isSame: boolean): string | undefined {
    if (fold === undefined) {
      return result?.verdict === 'true'
        ? 'This word is in a part of the language that is no hairpin.'
        : 'This word is no hairpin of the language, so there is no fold to draw.';
    }
    this.hairpin = drawHairpin(letters, fold);
    const size = `stem of ${count(fold.alpha + fold.beta, 'pair')} and a loop of ${count(fold.gamma, 'letter')}`;
    this.size.textContent = `A ${size}`;
    this.viewport.element.ariaLabel = `A hairpin with a ${size}`;
    this.viewport.show(this.hairpin, isSame);
    return undefined;
  }

  protected override light({ results: [result] }: Run, at: number, stepped: boolean): void {
    for (const [index, bead] of this.hairpin?.beads ?? []) {
      const isLit = result !== undefined && markOf(index, result, stepOf(result, at)) === 'lit';
      bead.classList.toggle('active', isLit);
      if (isLit && stepped) {
        this.viewport.follow(bead);
      }
    }
  }

  pictures(): Picture[] {
    const name = this.context?.targets[0].subject.name ?? '';
    return this.isDrawn ? [{ title: `${name} folded`, svg: this.hairpin?.element }] : [];
  }
}
