// Everything of the user's enters the page as a text node or an attribute's value, never as markup.
import { codeSpans } from '../src/labels';

export function byId(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (found === null) {
    throw new Error(`the page has no #${id}`);
  }
  return found;
}

type Attributes = Record<string, string | number>;

function fill<E extends Element>(element: E, attributes: Attributes, children: (Node | string)[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}

export function html(tag: string, attributes: Attributes, ...children: (Node | string)[]): HTMLElement {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes, ...children: (Node | string)[]): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/** Splits a message into text and, for its parts in backquotes, code elements. */
export function withCodeSpans(message: string): (Node | string)[] {
  return codeSpans(message).map((part, i) => (i % 2 === 1 ? html('code', {}, part) : part));
}

/** Returns a letter as it can be seen in a cell. */
export function visible(letter: string): string {
  return letter.replaceAll(' ', '␣').replaceAll('\n', '↵').replaceAll('\t', '⇥');
}

const icons = {
  first: 'M4 3v10m8-10L7 8l5 5',
  previous: 'M10 3 5 8l5 5',
  play: 'M5 3v10l8-5z',
  pause: 'M5.5 3v10m5-10v10',
  next: 'm6 3 5 5-5 5',
  last: 'M12 3v10M4 3l5 5-5 5',
  minus: 'M3 8h10',
  plus: 'M3 8h10M8 3v10',
  fit: 'M2.5 6V2.5H6m4 0h3.5V6m0 4v3.5H10m-4 0H2.5V10',
};

export function icon(name: keyof typeof icons): SVGElement {
  return svg('svg', { viewBox: '0 0 16 16', class: name, 'aria-hidden': 'true' }, svg('path', { d: icons[name] }));
}

/** Returns a button with a text, or with icons and a name for screen readers. `keys` go into its tooltip. */
export function button(name: string, keys: string, click: () => void, ...icons: SVGElement[]): HTMLElement {
  const title = keys === '' ? name : `${name} (${keys})`;
  const element =
    icons.length === 0
      ? html('button', keys === '' ? {} : { title }, name)
      : html('button', { class: 'icon', title, 'aria-label': name }, ...icons);
  element.onclick = click;
  return element;
}

/** Tells whether a key is one that the page may take: it has no modifier but Shift, and composes no letter. */
export function isPlain({ ctrlKey, metaKey, altKey, isComposing }: KeyboardEvent): boolean {
  return !(ctrlKey || metaKey || altKey || isComposing);
}

export function takesText(target: EventTarget | null): boolean {
  return target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
}
