import type { Diagram } from './diagram';
import { byId } from './dom';

const zoomStep = 1.25;
const [minScale, maxScale] = [0.02, 8];
/** A tiny automaton should not fill the pane. */
const maxFittedScale = 1.9;
/** Below this scale, labels cannot be read. */
const readableScale = 0.55;
const margin = 14;
const panStep = 40;

/** The pane that holds a diagram. It keeps it fitted until the user zooms or pans. */
export class Viewport {
  private readonly element = byId('viewport');
  private diagram: Diagram | undefined;
  private view = { x: 0, y: 0, scale: 1 };
  private fitted = true;

  constructor() {
    const { element } = this;
    const keys: Record<string, () => void> = {
      '+': () => this.zoom(zoomStep),
      '=': () => this.zoom(zoomStep),
      '-': () => this.zoom(1 / zoomStep),
      '0': () => this.fit(),
      ShiftArrowLeft: () => this.pan(panStep, 0),
      ShiftArrowRight: () => this.pan(-panStep, 0),
      ShiftArrowUp: () => this.pan(0, panStep),
      ShiftArrowDown: () => this.pan(0, -panStep),
    };
    document.addEventListener('keydown', (event) => {
      if (!(event.target instanceof HTMLInputElement || event.ctrlKey || event.metaKey || event.altKey)) {
        (keys[event.key] ?? (event.shiftKey ? keys['Shift' + event.key] : undefined))?.();
      }
    });
    byId('zoomIn').onclick = () => this.zoom(zoomStep);
    byId('zoomOut').onclick = () => this.zoom(1 / zoomStep);
    byId('fit').onclick = element.ondblclick = () => this.fit();
    element.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    element.onpointerdown = (event) => {
      if (event.button === 0) {
        this.drag(event);
      }
    };
    new ResizeObserver(() => {
      if (this.fitted) {
        this.fit();
      }
    }).observe(element);
  }

  /** Replaces the diagram. A new version of the same automaton keeps the user's zoom. */
  show(diagram: Diagram | undefined, isSameAutomaton: boolean): void {
    if (diagram !== this.diagram) {
      this.diagram = diagram;
      this.element.replaceChildren(...(diagram ? [diagram.element] : []));
    }
    if (this.fitted || !isSameAutomaton) {
      this.fit();
    } else {
      this.apply();
    }
  }

  /** Brings a part of the diagram into sight, at a size that can be read. */
  follow(part: Element): void {
    const isTiny = this.fitted && this.view.scale < readableScale;
    if (isTiny) {
      this.zoom(1 / this.view.scale);
    }
    const [pane, box] = [this.element.getBoundingClientRect(), part.getBoundingClientRect()];
    const isOutside = box.left < pane.left || box.right > pane.right || box.top < pane.top || box.bottom > pane.bottom;
    if (isTiny || isOutside) {
      this.pan(
        (pane.left + pane.right - box.left - box.right) / 2,
        (pane.top + pane.bottom - box.top - box.bottom) / 2,
      );
    }
  }

  private fit(): void {
    this.fitted = true;
    if (this.diagram !== undefined) {
      const { width, height } = this.diagram;
      const { clientWidth, clientHeight } = this.element;
      const scale = Math.max(
        minScale,
        Math.min(maxFittedScale, (clientWidth - 2 * margin) / width, (clientHeight - 2 * margin) / height),
      );
      this.view = { scale, x: (clientWidth - width * scale) / 2, y: (clientHeight - height * scale) / 2 };
      this.apply();
    }
  }

  /** Zooms about a point of the pane, which stays where it is. */
  private zoom(factor: number, x = this.element.clientWidth / 2, y = this.element.clientHeight / 2): void {
    const scale = Math.min(maxScale, Math.max(minScale, this.view.scale * factor));
    const growth = scale / this.view.scale - 1;
    this.view.scale = scale;
    this.pan((this.view.x - x) * growth, (this.view.y - y) * growth);
  }

  private pan(dx: number, dy: number): void {
    this.fitted = false;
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

  private drag(start: PointerEvent): void {
    let last = start;
    this.element.setPointerCapture(start.pointerId);
    this.element.onpointermove = (event) => {
      this.pan(event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    };
    this.element.onlostpointercapture = () => (this.element.onpointermove = null);
  }

  private apply(): void {
    const { x, y, scale } = this.view;
    // Lines stay visible however small the picture is.
    this.element.style.setProperty('--stroke', String(Math.max(1, readableScale / scale)));
    this.diagram?.element.style.setProperty('transform', `translate(${x}px, ${y}px) scale(${scale})`);
  }
}
