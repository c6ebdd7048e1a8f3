// The text of worked steps. The server sends it in pieces, so no markup is ever read here.
import { html } from '../dom';

export interface Piece {
  text: string;
  code?: boolean;
  strong?: boolean;
}

export interface Block {
  kind: 'heading' | 'text' | 'code' | 'table';
  text?: Piece[];
  heads?: Piece[][];
  rows?: Piece[][][];
}

/** A longer cell may be broken into lines. */
const longestUnbroken = 16;

export function piecesOf(pieces: Piece[]): (Node | string)[] {
  return pieces.map(({ text, code, strong }) => {
    const inner = code ? html('code', {}, text) : text;
    return strong ? html('b', {}, inner) : inner;
  });
}

export function blockOf({ kind, text = [], heads = [], rows = [] }: Block): HTMLElement {
  if (kind !== 'table') {
    return html({ heading: 'h2', text: 'p', code: 'pre' }[kind], {}, ...piecesOf(text));
  }
  const cell = (tag: string, pieces: Piece[]) =>
    html(tag, pieces.some(({ text }) => text.length > longestUnbroken) ? { class: 'long' } : {}, ...piecesOf(pieces));
  const row = (tag: string, cells: Piece[][]) => html('tr', {}, ...cells.map((pieces) => cell(tag, pieces)));
  const body = html('tbody', {}, ...rows.map((cells) => row('td', cells)));
  return html('div', { class: 'wide' }, html('table', {}, html('thead', {}, row('th', heads)), body));
}
