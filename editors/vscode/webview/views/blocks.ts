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
  const row = (tag: string, cells: Piece[][]) =>
    html('tr', {}, ...cells.map((cell) => html(tag, {}, ...piecesOf(cell))));
  const body = html('tbody', {}, ...rows.map((cells) => row('td', cells)));
  return html('div', { class: 'wide' }, html('table', {}, html('thead', {}, row('th', heads)), body));
}
