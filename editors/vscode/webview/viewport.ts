import { smallestLabel } from '../src/picture/sizes';
import type { Point } from '../src/protocol';
import type { Box } from './automaton/geometry';
import { button, html, icon, isPlain } from './dom';

const zoomStep = 1.25;
const [minScale, maxScale] = [0.02, 8];
/** A tiny picture should not fill the pane. */
const maxFittedScale = 1.6;
const margin = 8;
const panStep = 40;

/** A picture that can be zoomed and panned. Its element's viewBox and size are those of its box. */
export interface Figure {
  element: SVGElement;
  box: Box;
  /** The size of its smallest label. */
  fontSize: number;
  /** Where to start reading, if the whole would be too small to read. */
  start?: Point | undefined;
}

/** The pane that holds a figure. Until the user zooms or pans, it shows as much of it as can be read. */
export class Viewport {
  readonly element = html('div', { class: 'viewport', tabindex: 0, role: 'img', 'aria-keyshortcuts': '+ - 0' });
  readonly buttons = html(
    'span',
    { class: 'zoom', role: 'group', 'aria-label': 'Zoom' },
    button('Zoom out', '-', () => this.zoom(1 / zoomStep), icon('minus')),
    button('Zoom in', '+', () => this.zoom(zoomStep), icon('plus')),
    button('Fit', '0', () => this.fit('whole'), icon('fit')),
  );
  private figure: Figure | undefined;
  /** Where the figure's origin is in the pane. */
  private view = { x: 0, y: 0, scale: 1 };
  private mode: 'readable' | 'whole' | 'held' = 'readable';

  constructor() {
    const { element } = this;
    const keys: Record<string, () => void> = {
      '+': () => this.zoom(zoomStep),
      '=': () => this.zoom(zoomStep),
      '-': () => this.zoom(1 / zoomStep),
      '0': () => this.fit('whole'),
      ShiftArrowLeft: () => this.pan(panStep, 0),
      ShiftArrowRight: () => this.pan(-panStep, 0),
      ShiftArrowUp: () => this.pan(0, panStep),
      ShiftArrowDown: () => this.pan(0, -panStep),
    };
    // Whoever handles an event of the figure first, and prevents its default, keeps it from the viewport.
    this.buttons.onkeydown = element.onkeydown = (event) => {
      if (isPlain(event) && !event.defaultPrevented) {
        (keys[event.key] ?? (event.shiftKey ? keys['Shift' + event.key] : undefined))?.();
      }
    };
    element.ondblclick = (event) => {
      if (!event.defaultPrevented) {
        this.fit('whole');
      }
    };
    element.onpointerdown = (event) => {
      if (event.button === 0 && !event.defaultPrevented) {
        drag(event, (_, by) => this.pan(by.x, by.y));
      }
    };
    element.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    new ResizeObserver(() => this.fit(this.mode)).observe(element);
  }

  /** Returns the scale at which all of a box would be in sight. */
  scaleFor({ width, height }: Box): number {
    const { clientWidth, clientHeight } = this.element;
    return Math.max(minScale, Math.min((clientWidth - 2 * margin) / width, (clientHeight - 2 * margin) / height));
  }

  /** Replaces the figure. A new version of the same one keeps the user's zoom. */
  show(figure: Figure | undefined, isSame: boolean): void {
    if (figure?.element.parentElement !== this.element) {
      this.element.replaceChildren(...(figure ? [figure.element] : []));
    }
    this.figure = figure;
    this.fit(isSame ? this.mode : 'readable');
  }

  /** Keeps everything where it is on the screen, although the figure may change its size. */
  hold(): void {
    this.mode = 'held';
  }

  /** Fits the figure again from now on. */
  release(): void {
    this.fit('readable');
  }

  /** Returns the point of the figure that is under the mouse. */
  pointAt({ clientX, clientY }: MouseEvent): Point {
    const [pane, { x, y, scale }] = [this.element.getBoundingClientRect(), this.view];
    return { x: (clientX - pane.left - x) / scale, y: (clientY - pane.top - y) / scale };
  }

  /** Brings a part of the figure into sight. */
  follow(part: Element): void {
    const [pane, box] = [this.element.getBoundingClientRect(), part.getBoundingClientRect()];
    if (box.left < pane.left || box.right > pane.right || box.top < pane.top || box.bottom > pane.bottom) {
      const { width, height } = this.figure?.box ?? pane;
      const isWide = box.left < pane.left || box.right > pane.right || width * this.view.scale > pane.width;
      const isTall = box.top < pane.top || box.bottom > pane.bottom || height * this.view.scale > pane.height;
      this.pan(
        isWide ? (pane.left + pane.right - box.left - box.right) / 2 : 0,
        isTall ? (pane.top + pane.bottom - box.top - box.bottom) / 2 : 0,
      );
    }
  }

  private fit(mode: Viewport['mode']): void {
    this.mode = mode;
    if (this.figure !== undefined && mode !== 'held') {
      const { box, fontSize, start = box } = this.figure;
      const smallest = mode === 'readable' ? (smallestLabel + 0.1) / fontSize : 0;
      const scale = Math.max(smallest, Math.min(maxFittedScale, this.scaleFor(box)));
      // Along each axis, centre the figure if it fits. If not, centre its start, as far as that leaves no gap.
      const offset = (room: number, from: number, length: number, start: number) =>
        length * scale <= room
          ? room / 2 - (from + length / 2) * scale
          : Math.min(
              margin - from * scale,
              Math.max(room - margin - (from + length) * scale, room / 2 - start * scale),
            );
      const { clientWidth, clientHeight } = this.element;
      const [x, y] = [offset(clientWidth, box.x, box.width, start.x), offset(clientHeight, box.y, box.height, start.y)];
      this.view = { scale, x, y };
    }
    this.apply();
  }

  /** Zooms about a point of the pane, which stays where it is. */
  private zoom(factor: number, x = this.element.clientWidth / 2, y = this.element.clientHeight / 2): void {
    const scale = Math.min(maxScale, Math.max(minScale, this.view.scale * factor));
    const growth = scale / this.view.scale - 1;
    this.view.scale = scale;
    this.pan((this.view.x - x) * growth, (this.view.y - y) * growth);
  }

  private pan(dx: number, dy: number): void {
    this.mode = 'held';
    this.view.x += dx;
    this.view.y += dy;
    this.apply();
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    const pane = this.element.getBoundingClientRect();
    // A pinch arrives as small turns of the wheel with Ctrl held.
    const turn = Math.max(-1, Math.min(1, event.deltaY / (event.ctrlKey ? 20 : 100)));
    this.zoom(zoomStep ** -turn, event.clientX - pane.left, event.clientY - pane.top);
  }

  private apply(): void {
    if (this.figure === undefined) {
      return;
    }
    const { element, box } = this.figure;
    const { scale } = this.view;
    const [left, top] = [this.view.x + box.x * scale, this.view.y + box.y * scale];
    element.style.setProperty('transform', `translate(${left}px, ${top}px) scale(${scale})`);
    // Lines stay visible however small the picture is.
    element.style.setProperty('--stroke', String(Math.max(1, 0.6 / scale)));
    // The picture fades towards each side on which it goes on.
    const { clientWidth, clientHeight, style } = this.element;
    const [right, bottom] = [clientWidth - left - box.width * scale, clientHeight - top - box.height * scale];
    for (const [side, room] of Object.entries({ left, top, right, bottom })) {
      style.setProperty(`--fade-${side}`, room < -margin ? '20px' : '0px');
    }
  }
}

/** A hand that only clicks still moves the mouse by up to this many pixels. */
const tremor = 3;

/** Follows the pointer from a press until it is released. `done` is told whether it was dragged, or only clicked. */
export function drag(
  press: PointerEvent,
  moved: (event: PointerEvent, by: Point) => void,
  done?: (event: PointerEvent, dragged: boolean) => void,
): void {
  const listening = new AbortController();
  let last = press;
  const move = (event: PointerEvent) => {
    const by = { x: event.clientX - last.clientX, y: event.clientY - last.clientY };
    if (last !== press || Math.hypot(by.x, by.y) > tremor) {
      // Only now, since a captured pointer's clicks would no longer reach what is under it.
      document.body.setPointerCapture(press.pointerId);
      last = event;
      moved(event, by);
    }
  };
  const end = (event: PointerEvent) => {
    listening.abort();
    done?.(event, last !== press);
  };
  window.addEventListener('pointermove', move, listening);
  window.addEventListener('pointerup', end, listening);
  window.addEventListener('pointercancel', end, listening);
}
