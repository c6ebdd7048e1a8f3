import type { Fold } from '../../src/protocol';
import { svg, visible } from '../dom';
import type { Figure } from '../viewport';
import { colourOf } from './strip';

const radius = 10;
/** From the centre of one letter to that of the next. */
const spacing = 25;
/** From the axis to each strand of the stem. */
const strandOffset = 20;
/** A longer loop loses its middle, so that the drawing can be read. */
const maxLoopLetters = 30;
/** The height of a line of the legend, and a generous width for one of its characters. */
const [lineHeight, characterWidth] = [18, 8];

/** A letter of the strand, drawn as a circle. */
interface Bead {
  x: number;
  y: number;
  /** Its letter's place in the word; none for the gap in a long loop. */
  index: number | undefined;
  part: 'alpha' | 'beta' | 'gamma';
}

const colours = { alpha: colourOf(0), beta: colourOf(1), gamma: colourOf(2) };

export interface Hairpin extends Figure {
  /** By the places of their letters. */
  beads: Map<number, Element>;
}

/** Draws α β γ H(β)ᴿ H(α)ᴿ folded: the stem as a ladder, and the loop at its right end. */
export function drawHairpin(letters: string[], { alpha, beta, gamma, map = 'H' }: Fold): Hairpin {
  const pairs = alpha + beta;
  const stem = (y: number, indexOf: (rung: number) => number) =>
    Array.from({ length: pairs }, (_, rung): Bead => ({
      x: rung * spacing,
      y,
      index: indexOf(rung),
      part: rung < alpha ? 'alpha' : 'beta',
    }));
  const [upper, lower] = [stem(-strandOffset, (rung) => rung), stem(strandOffset, (rung) => letters.length - 1 - rung)];
  const loop = loopBeads(pairs, gamma);
  const strand = [...upper, ...loop, ...lower.toReversed()];

  const cells = new Map<number, Element>();
  const beads = strand.map(({ x, y, index, part }) => {
    const letter = index === undefined ? '…' : visible(letters[index] ?? '');
    const squeeze = letter.length > 2 ? { textLength: 1.7 * radius, lengthAdjust: 'spacingAndGlyphs' } : {};
    const bead = svg(
      'g',
      { class: `bead ${colours[part]}` },
      svg('circle', { cx: x, cy: y, r: radius }),
      svg('text', { x, y, ...squeeze }, letter),
    );
    if (index !== undefined) {
      cells.set(index, bead);
    }
    return bead;
  });

  const right = Math.max(0, ...strand.map(({ x }) => x)) + radius;
  const [left, half] = [-2 * radius, Math.max(strandOffset + 3 * radius, ...strand.map(({ y }) => y + radius + 3))];
  const caption = (part: Bead['part'], x: number, y: number, text: string, classes = '') =>
    svg('text', { class: `part ${colours[part]} ${classes}`, x, y }, text);
  const stemCaptions = (part: Bead['part'], name: string, start: number, length: number) => {
    const [x, y] = [(start + (length - 1) / 2) * spacing, strandOffset + 2 * radius];
    return length === 0 ? [] : [caption(part, x, -y, name), caption(part, x, y, `${name}′`)];
  };
  // A map's name can be far wider than a short stem, so it stands below the drawing.
  const legend = [
    { part: 'alpha' as const, name: 'α', length: alpha },
    { part: 'beta' as const, name: 'β', length: beta },
  ]
    .filter(({ length }) => length > 0)
    .map(({ part, name }) => ({ part, text: `${name}′ = ${map}(${name}), reversed` }));
  const width = Math.max(right + 3 * radius - left, ...legend.map(({ text }) => text.length * characterWidth));
  const height = 2 * half + legend.length * lineHeight;
  const element = svg(
    'svg',
    {
      viewBox: `${left} ${-half} ${width} ${height}`,
      width,
      height,
      class: 'hairpin',
    },
    svg('polyline', { class: 'backbone', points: strand.map(({ x, y }) => `${x},${y}`).join(' ') }),
    ...upper.map(({ x }) => svg('path', { class: 'bond', d: `M${x} ${-strandOffset}V${strandOffset}` })),
    ...beads,
    ...stemCaptions('alpha', 'α', 0, alpha),
    ...stemCaptions('beta', 'β', alpha, beta),
    ...(gamma === 0 ? [] : [caption('gamma', right + 1.3 * radius, 0, 'γ')]),
    ...legend.map(({ part, text }, i) => caption(part, left + 4, half + (i + 0.5) * lineHeight, text, 'legend')),
  );
  return { element, beads: cells, fontSize: 12, box: { x: left, y: -half, width, height }, start: { x: right, y: 0 } };
}

/** Spreads the loop's letters over a circle that passes through the stem's last pair. */
function loopBeads(pairs: number, gamma: number): Bead[] {
  const shown = gamma > maxLoopLetters ? maxLoopLetters - 1 : gamma;
  const middle = Math.floor(shown / 2);
  const indexOf = (i: number) => {
    if (shown === gamma || i < middle) {
      return pairs + i;
    }
    return i === middle ? undefined : pairs + gamma - shown + i;
  };
  // The circumference holds the letters and the gap between the strands. `opening` is half the angle of that gap.
  const circle = Math.max(strandOffset + 1, ((shown + 1) * spacing + 2.3 * strandOffset) / (2 * Math.PI));
  const opening = Math.asin(strandOffset / circle);
  const centre = (pairs - 1) * spacing + circle * Math.cos(opening);
  return Array.from({ length: shown }, (_, i) => {
    const angle = opening + ((i + 1) * 2 * (Math.PI - opening)) / (shown + 1);
    return { x: centre - circle * Math.cos(angle), y: -circle * Math.sin(angle), index: indexOf(i), part: 'gamma' };
  });
}
