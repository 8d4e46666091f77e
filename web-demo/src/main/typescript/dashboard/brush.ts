import { element } from '../dom.js';
import { clamp, MARGINS } from './canvas.js';
import type { Dimension } from './layout.js';
import type { BinRange } from './queries.js';

const KEYS = 'Arrow keys move the range, Shift with them resizes it, and Escape clears it.';

/** A layer over a histogram in which a range of whole bins is chosen, by pointer or by keyboard. */
export class Brush {
  readonly root: HTMLElement;
  readonly #window = element('div', { hidden: '' });
  readonly #dimension: Dimension;
  readonly #onChange: (range: BinRange | undefined) => void;
  #range: BinRange | undefined;

  constructor(dimension: Dimension, onChange: (range: BinRange | undefined) => void) {
    this.#dimension = dimension;
    this.#onChange = onChange;
    const label = `Filter by ${dimension.label}. ${KEYS}`;
    const attributes = { class: 'brush', tabindex: '0', role: 'application', 'aria-label': label };
    this.root = element('div', attributes, this.#window);
    const { marginTop, marginRight, marginBottom, marginLeft } = MARGINS;
    this.root.style.inset = `${marginTop}px ${marginRight}px ${marginBottom}px ${marginLeft}px`;
    this.root.onpointerdown = (event) => this.#startDrag(event);
    this.root.onkeydown = (event) => this.#press(event);
  }

  show(range: BinRange | undefined): void {
    this.#range = range;
    this.#window.hidden = !range;
    if (range) {
      const percent = 100 / this.#binCount();
      this.#window.style.left = `${(range[0] - this.#dimension.firstBin) * percent}%`;
      this.#window.style.width = `${(range[1] - range[0] + 1) * percent}%`;
    }
  }

  /** A drag inside the range moves it, any other draws a new one, and a click outside clears it. */
  #startDrag(down: PointerEvent): void {
    const anchor = this.#binAt(down);
    const held = down.target === this.#window ? this.#range : undefined;
    let moved = false;
    this.root.setPointerCapture(down.pointerId);
    this.root.onpointermove = (move) => {
      const bin = this.#binAt(move);
      moved ||= Math.abs(move.clientX - down.clientX) > 2;
      if (moved) {
        const drawn: BinRange = [Math.min(anchor, bin), Math.max(anchor, bin)];
        this.#choose(held ? this.#shifted(held, bin - anchor) : drawn);
      }
    };
    this.root.onlostpointercapture = () => {
      this.root.onpointermove = null;
      if (!moved && !held) {
        this.#choose(undefined);
      }
    };
  }

  #press(event: KeyboardEvent): void {
    const { firstBin, lastBin } = this.#dimension;
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (event.key === 'Escape') {
      this.#choose(undefined);
    } else if (by !== undefined) {
      event.preventDefault();
      if (!this.#range) {
        this.#choose([firstBin, firstBin + Math.floor(this.#binCount() / 4)]);
      } else if (event.shiftKey) {
        this.#choose([this.#range[0], clamp(this.#range[1] + by, this.#range[0], lastBin)]);
      } else {
        this.#choose(this.#shifted(this.#range, by));
      }
    }
  }

  #choose(range: BinRange | undefined): void {
    if (String(range) !== String(this.#range)) {
      this.#onChange(range);
    }
  }

  #shifted([first, last]: BinRange, wanted: number): BinRange {
    const by = clamp(wanted, this.#dimension.firstBin - first, this.#dimension.lastBin - last);
    return [first + by, last + by];
  }

  #binAt({ clientX }: PointerEvent): number {
    const { left, width } = this.root.getBoundingClientRect();
    const { firstBin, lastBin } = this.#dimension;
    const bin = firstBin + Math.floor(((clientX - left) / width) * this.#binCount());
    return clamp(bin, firstBin, lastBin);
  }

  #binCount(): number {
    return this.#dimension.lastBin - this.#dimension.firstBin + 1;
  }
}
