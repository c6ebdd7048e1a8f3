// A word as a row of cells, with bars under some of its factors.
import { html, visible } from '../dom';

/** Returns a grid whose columns are the letters and the places between them. Bars are packed into rows below. */
export function strip(length: number, ...parts: HTMLElement[]): HTMLElement {
  const element = html('div', { class: 'strip' }, ...parts);
  // The place between two letters widens only if something stands in it.
  const taken = new Set(parts.map(({ style }) => style.gridColumn));
  const gaps = Array.from({ length: length + 1 }, (_, at) => (taken.has(String(2 * at + 1)) ? 'auto' : '3px'));
  element.style.setProperty('grid-template-columns', gaps.join(' minmax(26px, auto) '));
  return element;
}

/** Stretches an element over the letters from one place to another, or puts it between two if that is none. */
export function over(element: HTMLElement, from: number, to: number, row?: number): HTMLElement {
  element.style.setProperty('grid-column', from === to ? `${2 * from + 1}` : `${2 * from + 2} / ${2 * to + 1}`);
  element.style.setProperty('grid-row', row === undefined ? 'auto' : String(row));
  return element;
}

/** Returns the cells of some letters, from a place of a strip on. The empty word has one too. */
export function cells(letters: string[], from = 0, row = 1): HTMLElement[] {
  if (letters.length === 0) {
    return [over(html('span', { class: 'cell outside' }, 'ε'), from, from, row)];
  }
  return letters.map((letter, i) =>
    over(html('span', { class: 'cell' }, visible(letter)), from + i, from + i + 1, row),
  );
}

/** Puts each bar into the first row below the letters in which it overlaps no other. They come from left to right. */
export function stacked(bars: { element: HTMLElement; from: number; to: number }[]): HTMLElement[] {
  const ends: number[] = [];
  return bars.map(({ element, from, to }) => {
    const [first, last] = from === to ? [2 * from, 2 * from] : [2 * from + 1, 2 * to - 1];
    const free = ends.findIndex((end) => end < first);
    const row = free < 0 ? ends.length : free;
    ends[row] = last;
    return over(element, from, to, row + 2);
  });
}

/** How many colours the style sheet has for parts of a picture. */
const colours = 8;

/** Returns the class that gives something the colour of its number. */
export function colourOf(n: number): string {
  return `colour-${n % colours}`;
}
