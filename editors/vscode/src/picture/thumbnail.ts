/** A hover is about 250 pixels high before it scrolls, and holds the table of sizes too. */
const room = { width: 400, height: 180 };

/** Smaller than this, labels cannot be read. */
const leastScale = 0.6;

const inks = {
  light: { ink: '#24292f', paper: '#ffffff' },
  dark: { ink: '#e6e6e6', paper: '#1b1b1b' },
};

/**
 * Returns an HTML image of Graphviz's SVG for a hover, or undefined if it would be too small to read.
 * An image cannot see the theme's colours, so it brings its own.
 */
export function thumbnail(svg: string, theme: keyof typeof inks): string | undefined {
  const root = /<svg width="([\d.]+)pt" height="([\d.]+)pt"[^>]*>/.exec(svg);
  if (root === null) {
    return undefined;
  }
  const [width, height] = [Number(root[1]), Number(root[2])];
  const scale = Math.min(1.1, room.width / width, room.height / height);
  if (scale < leastScale) {
    return undefined;
  }
  const { ink, paper } = inks[theme];
  const style = `[stroke=black]{stroke:${ink}} [fill=black],text{fill:${ink}} .state [stroke=black]{fill:${paper}}`;
  const painted = `${root[0]}<style>${style}</style>${svg.slice(root.index + root[0].length)}`;
  const source = `data:image/svg+xml;base64,${Buffer.from(painted).toString('base64')}`;
  return `<img align="right" alt="its automaton" width="${Math.round(width * scale)}" height="${Math.round(height * scale)}" src="${source}">`;
}
