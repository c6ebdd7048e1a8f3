import type { Content } from '../src/preview/messages';
import type { Verdict } from '../src/protocol';
import { byId, html, withCodeSpans } from './dom';

export const marks: Record<Verdict, string> = { true: '✓', false: '✗', undecided: '?' };

/** Shows a reason: its first line as prose, and the others, which may be a drawing, in a fixed width. */
export function reasonOf(reason: string, withDetails = true): HTMLElement[] {
  const [headline = '', ...details] = reason.split('\n');
  const shown = headline === '' ? [] : [html('p', {}, ...withCodeSpans(headline))];
  if (withDetails && details.length > 0) {
    // Lines of prose wrap. Those of a drawing must not.
    const isProse = details.every((line) => /^\p{Ll}+ \p{Ll}{2,} |^`/u.test(line));
    shown.push(html(isProse ? 'p' : 'pre', { class: 'details' }, ...withCodeSpans(details.join('\n'))));
  }
  return shown;
}

/** Names what is on show. For a claim, that is its verdict and its reason. */
export function showHeader({ overview: { subject, claim, warnings }, foreign }: Content): void {
  byId('header').dataset.verdict = claim?.verdict ?? '';
  byId('claimVerdict').textContent = claim === undefined ? '' : `${marks[claim.verdict]} ${claim.verdict}`;
  byId('name').textContent = byId('name').title = claim?.text ?? foreign ?? subject?.name ?? '';
  byId('kind').textContent = claim === undefined ? (subject?.kind ?? '') : '';
  // The title has the name of the file already.
  const shortened = (text: string) =>
    foreign && text.startsWith(`${foreign}:`) ? text.slice(foreign.length + 1).replace(/^(?=\d)/, 'line ') : text;
  byId('warnings').replaceChildren(...warnings.map((warning) => html('li', {}, ...withCodeSpans(shortened(warning)))));
  byId('convert').hidden = foreign === undefined;
  byId('pin').hidden = foreign !== undefined;
  showClaimReason(claim?.reason ?? '');
}

export function showClaimReason(reason: string, withDetails = true): void {
  byId('claimReason').replaceChildren(...reasonOf(reason, withDetails));
}
