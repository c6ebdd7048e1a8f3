import { button, html } from '../dom';
import type { Context, View } from '../view';

/** The first words or trees of a language. A click tests one. */
export class WordsView implements View {
  readonly element = html('div', { class: 'first-words' });

  async show(context: Context): Promise<void> {
    const { words, whole } = await context.ask<{ words: string[]; whole: boolean }>('view', { view: 'words' });
    const { name, ofTrees } = context.targets[0].subject;
    const noun = ofTrees ? 'trees' : 'words';
    const [some, none] = whole
      ? [`All the ${noun} of `, `There are no ${noun} in `]
      : [`The first ${noun} of `, `A search found no ${noun} of `];
    const items = words.map((word) => {
      const item = button(word, '', () => context.testWord(word));
      item.toggleAttribute('disabled', word.includes('…')); // it has lost its middle
      return html('li', {}, item);
    });
    this.element.replaceChildren(
      html('p', {}, words.length > 0 ? some : none, html('code', {}, name)),
      html('ul', {}, ...items, ...(whole || words.length === 0 ? [] : [html('li', {}, '…')])),
    );
  }
}
