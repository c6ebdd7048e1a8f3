import { byId } from './dom';

const playMs = 650;

/** The buttons and keys that move through a run. */
export class Stepper {
  at = 0;
  private last = -1;
  private timer: number | undefined;

  constructor(private readonly moved: () => void) {
    const moves = { first: () => 0, previous: () => this.at - 1, next: () => this.at + 1, last: () => this.last };
    for (const [id, move] of Object.entries(moves)) {
      byId(id).onclick = () => {
        this.pause();
        this.go(move());
      };
    }
    byId('play').onclick = () => this.playOrPause();
    document.addEventListener('keydown', (event) => {
      const button = buttonFor(event);
      if (button !== undefined && this.last >= 0) {
        event.preventDefault();
        byId(button).click();
      }
    });
  }

  get isAtEnd(): boolean {
    return this.at >= this.last;
  }

  /** Takes a run of a number of steps, and goes to one of them without calling `moved`. */
  load(steps: number, at: number): void {
    this.last = steps - 1;
    byId('stepper').hidden = steps === 0;
    if (at !== this.at) {
      this.pause();
    }
    this.place(at);
  }

  private go(at: number): void {
    this.place(at);
    this.moved();
  }

  private place(at: number): void {
    this.at = Math.max(0, Math.min(at, this.last));
    // Not `disabled`, which would take the focus from the button that was just pressed.
    byId('first').ariaDisabled = byId('previous').ariaDisabled = String(this.at === 0);
    byId('next').ariaDisabled = byId('last').ariaDisabled = String(this.isAtEnd);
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
    byId('play').ariaPressed = 'true';
    this.go(this.isAtEnd ? 0 : this.at);
  }

  private pause(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    byId('play').ariaPressed = 'false';
  }
}

function buttonFor(event: KeyboardEvent): string | undefined {
  const { target, key } = event;
  if (
    event.shiftKey ||
    event.ctrlKey ||
    event.metaKey ||
    event.altKey ||
    event.isComposing ||
    (target instanceof Element && target.role === 'tab')
  ) {
    return undefined;
  }
  const anywhere = { ArrowUp: 'previous', ArrowDown: 'next' };
  const buttons: Record<string, string> =
    target instanceof HTMLInputElement
      ? { ...anywhere, Enter: 'play' }
      : { ...anywhere, ArrowLeft: 'previous', ArrowRight: 'next', Home: 'first', End: 'last' };
  return buttons[key];
}
