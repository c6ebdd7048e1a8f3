import { button, html, icon, isPlain, takesText } from './dom';

const playMs = 650;

/** The buttons and keys that move through a run. The keys work anywhere within a scope, and the innermost wins. */
export class Stepper {
  at = 0;
  readonly caption = html('span', { class: 'caption', 'aria-live': 'polite' });
  private last = -1;
  private timer: number | undefined;
  private readonly buttons = {
    first: button('First step', 'Home', () => this.step(0), icon('first')),
    previous: button('Previous step', '←, or ↑ in the word box', () => this.step(this.at - 1), icon('previous')),
    play: button('Play', 'Enter in the word box', () => this.playOrPause(), icon('play'), icon('pause')),
    next: button('Next step', '→, or ↓ in the word box', () => this.step(this.at + 1), icon('next')),
    last: button('Last step', 'End', () => this.step(this.last), icon('last')),
  };
  readonly element = html(
    'div',
    { class: 'stepper', role: 'group', 'aria-label': 'Steps', hidden: '' },
    ...Object.values(this.buttons),
    this.caption,
  );

  constructor(
    private readonly moved: () => void,
    scope: HTMLElement = document.body,
  ) {
    this.pause();
    scope.addEventListener('keydown', (event) => {
      const name = buttonFor(event);
      if (name !== undefined && this.last >= 0 && this.element.checkVisibility()) {
        event.preventDefault();
        this.buttons[name].click();
      }
    });
  }

  get isAtEnd(): boolean {
    return this.at >= this.last;
  }

  /** Takes a run of a number of steps, and goes to one of them without calling `moved`. */
  load(steps: number, at: number): void {
    this.last = steps - 1;
    this.element.hidden = steps === 0;
    if (at !== this.at) {
      this.pause();
    }
    this.place(at);
  }

  private step(at: number): void {
    this.pause();
    this.go(at);
  }

  private go(at: number): void {
    this.place(at);
    this.moved();
  }

  private place(at: number): void {
    const { first, previous, next, last } = this.buttons;
    this.at = Math.max(0, Math.min(at, this.last));
    // Not `disabled`, which would take the focus from the button that was just pressed.
    first.ariaDisabled = previous.ariaDisabled = String(this.at === 0);
    next.ariaDisabled = last.ariaDisabled = String(this.isAtEnd);
    if (this.isAtEnd) {
      this.pause();
    }
  }

  private playOrPause(): void {
    if (this.timer !== undefined) {
      this.pause();
      return;
    }
    this.timer = window.setInterval(() => this.go(this.at + 1), playMs);
    this.buttons.play.ariaPressed = 'true';
    this.go(this.isAtEnd ? 0 : this.at);
  }

  private pause(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    this.buttons.play.ariaPressed = 'false';
  }
}

type ButtonName = keyof Stepper['buttons'];

function buttonFor(event: KeyboardEvent): ButtonName | undefined {
  const { target, key } = event;
  if (event.defaultPrevented || event.shiftKey || !isPlain(event) || target instanceof HTMLSelectElement) {
    return undefined;
  }
  const anywhere = { ArrowUp: 'previous', ArrowDown: 'next' } as const;
  const names: Record<string, ButtonName> = takesText(target)
    ? { ...anywhere, Enter: 'play' }
    : { ...anywhere, ArrowLeft: 'previous', ArrowRight: 'next', Home: 'first', End: 'last' };
  return names[key];
}
