import { messageOf } from '../../src/labels';
import type { ListedWord } from '../../src/protocol';
import { button, html, withCodeSpans } from '../dom';
import { marks } from '../header';
import { call } from '../host';
import type { Context } from '../view';

export const verdicts = { true: 'accepted', false: 'rejected', undecided: 'undecided' };

function cellOf({ verdict, reason }: ListedWord): HTMLElement {
  if (verdict === undefined) {
    return html('td', { class: 'untested' }, ...withCodeSpans(reason));
  }
  return html('td', { 'data-verdict': verdict, title: reason }, `${marks[verdict]} ${verdicts[verdict]}`);
}

/** Returns a table with a column of verdicts for each target. A click on a word runs it. */
export function wordTable(context: Context, columns: ListedWord[][], run: (word: string) => void): HTMLElement {
  const heads = context.targets.map(({ subject }) => html('th', { scope: 'col' }, html('code', {}, subject.name)));
  const rows = (columns[0] ?? []).map(({ word }, i) => {
    const runner = button(word, '', () => {
      table.querySelector('[aria-current]')?.removeAttribute('aria-current');
      row.ariaCurrent = 'true';
      run(word);
    });
    runner.title = 'Run this word';
    const row = html(
      'tr',
      {},
      html('th', { scope: 'row' }, runner),
      ...columns.flatMap((c) => (c[i] ? cellOf(c[i]) : [])),
    );
    return row;
  });
  const head = html('thead', {}, html('tr', {}, html('th', { scope: 'col' }, 'word'), ...heads));
  const table = html('table', { 'aria-label': 'Verdicts' }, head, html('tbody', {}, ...rows));
  return table;
}

/** Has the verdicts of a list written into the source, for each target. It returns what to tell the user. */
export async function assertList({ key, targets }: Context, words: string): Promise<string> {
  const failures: string[] = [];
  // Without the context's signal, which the first edit aborts.
  for (const { side } of targets) {
    await call(key, 'ask', { name: 'assertWords', fields: { side, words } }).catch((error: unknown) =>
      failures.push(messageOf(error)),
    );
  }
  return failures.length < targets.length ? '' : (failures[0] ?? '');
}
