// Which construction is shown. It does not use the DOM, so it has unit tests.
import { fits, largestPicture } from '../src/picture/sizes';
import { asWritten, type Construction, type Overview, type Subject } from '../src/protocol';

/** If the preferred construction has more states, the smallest is shown: it is easier to read and quicker to draw. */
const maxReadableStates = 40;

/** Picks the user's choice, else the preferred construction if it is small, else the smallest that can be drawn. */
export function constructionOf({ preferred, constructions }: Subject, chosen?: string): Construction | undefined {
  const named = (name: string | undefined, among: Construction[]) => among.find((c) => c.name === name);
  const drawable = constructions.filter((c) => fits(c, largestPicture)).sort((a, b) => a.states - b.states);
  const readable = drawable.filter((c) => c.states <= maxReadableStates || c.name === asWritten);
  return named(chosen, constructions) ?? named(preferred, readable) ?? drawable[0] ?? named(preferred, constructions);
}

/** Picks the construction whose steps are shown, or none for those of the text as it is written. */
export function stepsOf({ subject, claim, worked }: Overview, chosen?: string): Construction | undefined {
  const isPicked = subject?.constructions.some(({ name }) => name === chosen);
  const isAsWritten = claim !== undefined || chosen === asWritten || (worked && !isPicked);
  return subject === undefined || isAsWritten ? undefined : constructionOf(subject, chosen);
}
