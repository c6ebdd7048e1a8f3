import { html } from '../dom';
import { choiceOf, type Context, type Run, type View } from '../view';
import { moveTo } from '../words/run';

interface Table {
  heads: string[];
  rows: { label: string; meaning?: string; initial?: boolean; final?: boolean; cells: string[] }[];
}

/** The transitions of the chosen construction, with a row for each state. */
export class TableView implements View {
  readonly element = html('div', { class: 'transitions', tabindex: 0, role: 'region', 'aria-label': 'Transitions' });
  private heads: string[] = [];
  private rows: HTMLElement[] = [];

  async show(context: Context): Promise<void> {
    const { heads, rows } = await context.ask<Table>('view', { view: 'table', ...choiceOf(context.targets[0]) });
    const hasMeanings = rows.some(({ meaning }) => meaning !== undefined);
    const mark = (holds: boolean | undefined, sign: string, title: string) =>
      holds ? [html('span', { title, role: 'img', 'aria-label': title }, sign)] : [];
    this.heads = heads;
    this.rows = rows.map(({ label, meaning = '', initial, final, cells }) =>
      html(
        'tr',
        {},
        html('td', { class: 'marks' }, ...mark(initial, '→', 'initial'), ...mark(final, '*', 'final')),
        html('th', { scope: 'row' }, label),
        ...cells.map((cell) => html('td', cell === '' ? { class: 'none' } : {}, cell || '–')),
        ...(hasMeanings ? [html('td', { class: 'meaning' }, meaning)] : []),
      ),
    );
    const head = (text: string, classes = '') => html('th', { scope: 'col', class: classes }, text);
    const first = [html('td', {}), head('state'), ...heads.map((text) => head(text, 'letter'))];
    const top = html('tr', {}, ...first, ...(hasMeanings ? [head('stands for')] : []));
    this.element.replaceChildren(html('table', {}, html('thead', {}, top), html('tbody', {}, ...this.rows)));
  }

  showRun(run: Run | undefined, at: number, stepped: boolean): void {
    const [result] = run?.results ?? [];
    const { before, after, letter } = result ? moveTo(at, result) : { before: [], after: [], letter: undefined };
    // A letter that could be mistaken for something else is quoted in its head.
    const column = letter === undefined ? -1 : Math.max(this.heads.indexOf(`'${letter}'`), this.heads.indexOf(letter));
    this.element.querySelectorAll('.taken').forEach((cell) => cell.classList.remove('taken'));
    this.rows.forEach((row, n) => {
      row.classList.toggle(
        'active',
        after.some((state) => state === n),
      );
      if (column >= 0 && before.some((state) => state === n)) {
        row.children[column + 2]?.classList.add('taken');
      }
    });
    if (stepped) {
      this.element.querySelector('.active')?.scrollIntoView({ block: 'nearest' });
    }
  }
}
