import { smallestLabel } from './sizes';

/** A hover is about 250 pixels high before it scrolls, and the table of sizes stands beside the picture. */
const maxSize = { width: 400, height: 146 };

const foregrounds = { light: '#24292f', dark: '#e6e6e6' };

/**
 * Returns an HTML image of Graphviz's SVG for a hover, or undefined if it would be too small to read.
 * An image cannot see the theme's colours, so it brings its own.
 */
export function thumbnail(svg: string, theme: keyof typeof foregrounds): string | undefined {
  const root = /<svg width="([\d.]+)pt" height="([\d.]+)pt"[^>]*>/.exec(svg);
  if (root === null) {
    return undefined;
  }
  const [width, height] = [Number(root[1]), Number(root[2])];
  const scale = Math.min(1.1, maxSize.width / width, maxSize.height / height);
  const fontSizes = Array.from(svg.matchAll(/<text [^>]*font-size="([\d.]+)"/g), ([, size]) => Number(size));
  if (scale * Math.min(...fontSizes) < smallestLabel) {
    return undefined;
  }
  const foreground = foregrounds[theme];
  const style = `[stroke=black]{stroke:${foreground}} [fill=black],text{fill:${foreground};font-size-adjust:ch-width .556}`;
  const painted = `${root[0]}<style>${style}</style>${svg.slice(root.index + root[0].length)}`;
  const source = `data:image/svg+xml;base64,${Buffer.from(painted).toString('base64')}`;
  return `<img alt="its automaton" width="${Math.round(width * scale)}" height="${Math.round(height * scale)}" src="${source}">`;
}

/** Puts an image beside the first table of some Markdown, where it adds no height. That takes an HTML table. */
export function besideTable(markdown: string, image: string, caption: string): string {
  return markdown.replace(
    /(?:^\|.*\n)+/m,
    (table) =>
      `<table><tr><td>\n\n${table}\n</td><td width="16"></td><td align="center">${image}<br><small>${caption}</small></td></tr></table>\n`,
  );
}
