import { html } from './dom';

export interface Tab {
  name: string;
  label: string;
  count?: string;
  tooltip?: string;
}

/** A row of tabs. It also has them as a list to drop down, which the style sheet shows where the row would not fit. */
export class Tabs {
  private readonly row: HTMLElement;
  private readonly list: HTMLSelectElement;
  private shown = '';

  constructor(
    private readonly element: HTMLElement,
    label: string,
    private readonly choose: (name: string) => void,
  ) {
    this.row = html('div', { role: 'tablist', 'aria-label': label });
    this.list = html('select', { 'aria-label': label }) as HTMLSelectElement;
    element.append(this.row, this.list);
    this.list.onchange = () => choose(this.list.value);
    this.row.onkeydown = (event) => {
      const tab = event.target as Element;
      const neighbours: Record<string, Element | null> = {
        ArrowLeft: tab.previousElementSibling ?? this.row.lastElementChild,
        ArrowRight: tab.nextElementSibling ?? this.row.firstElementChild,
      };
      const neighbour = neighbours[event.key];
      if (neighbour instanceof HTMLElement) {
        event.preventDefault();
        neighbour.focus();
        neighbour.click();
      }
    };
  }

  /** Shows tabs, unless there is no choice among them. */
  show(tabs: Tab[], chosen: string | undefined): void {
    this.element.hidden = tabs.length < 2;
    // Rebuilding unchanged tabs would take the focus from them.
    const shown = JSON.stringify(tabs);
    if (shown !== this.shown) {
      this.shown = shown;
      this.row.replaceChildren(...tabs.map((tab) => this.button(tab)));
      this.list.replaceChildren(
        ...tabs.map(({ name, label, count }) => html('option', { value: name }, count ? `${label} (${count})` : label)),
      );
    }
    this.list.value = chosen ?? '';
    tabs.forEach(({ name }, i) => {
      const tab = this.row.children[i] as HTMLElement;
      tab.ariaSelected = String(name === chosen);
      tab.tabIndex = name === chosen ? 0 : -1;
    });
  }

  private button({ name, label, count, tooltip = '' }: Tab): HTMLElement {
    const counted = count === undefined ? [] : [' ', html('span', { class: 'count' }, count)];
    const tab = html('button', { role: 'tab', title: tooltip, 'aria-controls': 'stage' }, label, ...counted);
    tab.onclick = () => this.choose(name);
    return tab;
  }
}
