import { asWritten, type Construction } from '../protocol';

export interface Size {
  states: number;
  transitions: number;
  /** The limit on the states of an automaton as it is written, of which those inside labels are not drawn. */
  writtenStates?: number;
}

/** Past this nobody can read a picture, and its layout may take minutes. */
export const largestPicture: Size = { states: 200, transitions: 2000, writtenStates: 2000 };

/** No label is drawn with fewer pixels, unless the user zooms out. */
export const smallestLabel = 9;

export function fits(construction: Construction, limit: Size): boolean {
  return (
    construction.tooLarge === undefined &&
    construction.states <= ((construction.name === asWritten ? limit.writtenStates : undefined) ?? limit.states) &&
    construction.transitions <= limit.transitions
  );
}
