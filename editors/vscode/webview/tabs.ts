import type { Construction } from '../src/protocol';
import { labelOf, sizeOf } from '../src/labels';
import { byId, html } from './dom';

/** One tab for each construction, with its number of states. */
export class Tabs {
  private readonly element = byId('tabs');
  private shown = '';

  constructor(private readonly choose: (construction: string) => void) {
    this.element.onkeydown = ({ key, target }) => {
      const tab = target as Element;
      const neighbours: Record<string, Element | null> = {
        ArrowLeft: tab.previousElementSibling ?? this.element.lastElementChild,
        ArrowRight: tab.nextElementSibling ?? this.element.firstElementChild,
      };
      const neighbour = neighbours[key];
      if (neighbour instanceof HTMLElement) {
        neighbour.focus();
        neighbour.click();
      }
    };
  }

  show(constructions: Construction[], chosen: Construction | undefined): void {
    // Rebuilding unchanged tabs would take the focus from them.
    const shown = JSON.stringify(constructions);
    if (shown !== this.shown) {
      this.shown = shown;
      this.element.replaceChildren(...constructions.map((construction) => this.tab(construction)));
    }
    constructions.forEach((construction, i) => {
      const tab = this.element.children[i] as HTMLElement;
      const isChosen = construction.name === chosen?.name;
      tab.ariaSelected = String(isChosen);
      tab.tabIndex = isChosen ? 0 : -1;
    });
  }

  private tab(construction: Construction): HTMLElement {
    const states = construction.tooLarge === undefined ? construction.states.toLocaleString('en') : 'large';
    const title = `${construction.title}: ${sizeOf(construction)}`;
    const tab = html(
      'button',
      { role: 'tab', title, 'aria-controls': 'stage' },
      labelOf(construction),
      ' ',
      html('span', { class: 'count' }, states),
    );
    tab.onclick = () => this.choose(construction.name);
    return tab;
  }
}
