import { setTimeout } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';
import type { Layout } from './picture/layout';
import { fits, type Size } from './picture/sizes';
import { besideTable, thumbnail } from './picture/thumbnail';
import { placeOf } from './place';
import { asWritten, type ServerApi, type Subject } from './protocol';

const largestThumbnail: Size = { states: 10, transitions: 60 };

/** After this time the hover is shown without its picture. The layout goes on, so the next hover has it. */
const timeoutMs = 700;

/** Adds a small automaton's picture to the server's hover on its name. */
export function hoverWithPicture(server: ServerApi, layout: Layout): NonNullable<Middleware['provideHover']> {
  async function picture(document: vscode.TextDocument, name: vscode.Range) {
    const place = placeOf(document, name.start);
    const subject = await server.ask<Subject>('constructions', place);
    const construction = subject.constructions.find((c) => c.name === subject.preferred);
    if (
      subject.name !== document.getText(name) ||
      construction === undefined ||
      !fits(construction, largestThumbnail)
    ) {
      return undefined;
    }
    const dot = await server.ask<{ text: string }>('emit', {
      ...place,
      construction: construction.name,
      format: 'dot',
    });
    const svg = await layout.draw(dot.text);
    const { Light, HighContrastLight } = vscode.ColorThemeKind;
    const isLight = [Light, HighContrastLight].includes(vscode.window.activeColorTheme.kind);
    const image = thumbnail(svg, isLight ? 'light' : 'dark');
    return image === undefined
      ? undefined
      : { image, caption: construction.name === asWritten ? '' : construction.title };
  }

  return async (document, position, token, next) => {
    const hover = await next(document, position, token);
    if (hover?.range === undefined || !vscode.workspace.getConfiguration('regalia', document).get('hover.picture')) {
      return hover;
    }
    const drawn = await Promise.race([
      picture(document, hover.range).catch(() => undefined),
      setTimeout(timeoutMs, undefined),
    ]);
    const [text] = hover.contents;
    if (drawn !== undefined && text instanceof vscode.MarkdownString) {
      text.value = besideTable(text.value, drawn.image, drawn.caption);
      text.supportHtml = true; // the server escapes whatever it quotes of the file
    }
    return hover;
  };
}
