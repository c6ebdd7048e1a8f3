// Turns what is on show into files that need neither this page's styles nor its theme.
import type { Exportable } from '../src/preview/messages';
import { html, svg } from './dom';
import type { Picture } from './view';

/** The properties that a picture may get from the style sheet. */
const painted = ['fill', 'stroke', 'stroke-width', 'stroke-dasharray', 'stroke-linejoin', 'opacity'];
const lettered = ['font-family', 'font-size', 'font-weight', 'font-style', 'text-anchor', 'dominant-baseline'];

/** A PNG has this many pixels for each of the picture's, so that it is sharp in print. */
const pngScale = 2;
/** Browsers refuse larger canvases. */
const longestSide = 16_000;

export async function exportable({ title, automaton, svg: picture }: Picture): Promise<Exportable> {
  if (picture === undefined) {
    return { title, automaton };
  }
  const text = new XMLSerializer().serializeToString(standalone(picture));
  return { title, automaton, picture: { svg: text, png: await png(text).catch(() => undefined) } };
}

/** Returns a copy in black on white, without highlights, whose styles are its attributes. */
function standalone(picture: SVGElement): SVGElement {
  const copy = picture.cloneNode(true) as SVGSVGElement;
  copy.removeAttribute('style');
  copy.querySelectorAll('.screen-only').forEach((part) => part.remove());
  copy.querySelectorAll('.active, .selected').forEach((part) => part.classList.remove('active', 'selected'));
  const paper = html('div', { class: 'paper' }, copy);
  document.body.append(paper);
  for (const part of copy.querySelectorAll(':not(g, title)')) {
    const style = getComputedStyle(part);
    for (const name of part.localName === 'text' ? [...painted, ...lettered] : painted) {
      part.setAttribute(name, withPlainColours(style.getPropertyValue(name)));
    }
  }
  paper.remove();
  const { x, y, width, height } = copy.viewBox.baseVal;
  copy.prepend(svg('rect', { x, y, width, height, fill: 'white' }));
  return copy;
}

/** A mixed colour is computed as `color(srgb …)`, which other programs do not read. */
function withPlainColours(value: string): string {
  return value.replace(/^color\(srgb ([^/)]+).*/, (_, parts: string) => {
    const channels = parts.trim().split(' ');
    return `rgb(${channels.map((channel) => Math.round(255 * Number(channel))).join(', ')})`;
  });
}

async function png(text: string): Promise<string | undefined> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
  await image.decode();
  const scale = Math.min(pngScale, longestSide / Math.max(image.width, image.height));
  const canvas = document.createElement('canvas');
  [canvas.width, canvas.height] = [image.width * scale, image.height * scale];
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const [, data] = canvas.toDataURL('image/png').split(',');
  return data === '' ? undefined : data;
}
