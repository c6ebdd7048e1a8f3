import { html, withCodeSpans } from '../dom';
import type { Context, Run, View } from '../view';

/** A view of the word in the word box, which fetches the view's data along with the verdict. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- it types the data for each subclass
export abstract class WordPicture<Data> implements View {
  protected readonly content = html('div', { class: 'column' });
  private readonly notice = html('p', { class: 'notice' });
  readonly element = html('div', { class: 'column word-picture' }, this.content, this.notice);
  protected context: Context | undefined;
  private drawn: Run | undefined;

  /** Draws the data, or returns why there is nothing to draw. `isSame` says that only the source has changed. */
  protected abstract draw(data: Data, run: Run, isSame: boolean): string | undefined;

  /** Shows a step of the word box's run. */
  protected light?(run: Run, at: number, stepped: boolean): void;

  protected get isDrawn(): boolean {
    return !this.content.hidden;
  }

  show(context: Context): Promise<void> {
    if (context.key !== this.context?.key) {
      this.drawn = undefined;
      this.say('');
    }
    this.context = context;
    return Promise.resolve();
  }

  showRun(run: Run | undefined, at: number, stepped: boolean): void {
    if (run?.picture === undefined) {
      const noun = this.context?.targets[0].subject.ofTrees ? 'tree' : 'word';
      this.say(`Type a ${noun} below to see it drawn.`);
    } else if (run.picture instanceof Error) {
      this.say(run.picture.message.replace(/^./, (first) => first.toUpperCase()) + '.');
    } else if (run !== this.drawn) {
      this.say(undefined); // a picture is fitted to its pane, which must be in sight for that
      this.say(this.draw(run.picture as Data, run, run.word === this.drawn?.word));
    }
    this.drawn = run;
    if (run !== undefined && this.isDrawn) {
      this.light?.(run, at, stepped);
    }
  }

  private say(notice: string | undefined): void {
    this.content.hidden = notice !== undefined;
    this.notice.hidden = notice === undefined;
    this.notice.replaceChildren(...withCodeSpans(notice ?? ''));
  }
}
