import * as Plot from '@observablehq/plot';
import { element, formatNumber } from '../dom.js';
import type { Dimension } from './layout.js';

export const MARGINS = { marginTop: 10, marginRight: 14, marginBottom: 22, marginLeft: 46 };

/** Holds a chart that is drawn again when its data or its width changes. */
export class Canvas {
  readonly root = element('div', { class: 'plot' });
  readonly #height: number;
  readonly #options: () => Plot.PlotOptions;
  #chart: Element | undefined;

  constructor(height: number, options: () => Plot.PlotOptions) {
    this.#height = height;
    this.#options = options;
    this.root.style.height = `${height}px`;
    new ResizeObserver(() => this.draw()).observe(this.root);
  }

  draw(): void {
    const width = this.root.clientWidth;
    if (width > 0) {
      this.#chart?.remove();
      this.#chart = Plot.plot({ ...MARGINS, width, height: this.#height, ...this.#options() });
      this.root.prepend(this.#chart);
    }
  }
}

/** The scale that spans a dimension's bins. */
export function scaleOf(dimension: Dimension): Plot.ScaleOptions {
  const { firstBin, lastBin, step, isTime } = dimension;
  const domain = [firstBin * step, (lastBin + 1) * step];
  return {
    type: isTime ? 'utc' : 'linear',
    domain,
    label: null,
    ticks: 6,
    tickSize: 3,
    clamp: true,
  };
}

/** Describes the values of some bins, whose outer ends are open. */
export function describeBins(dimension: Dimension, first: number, last: number): string {
  const edge = (bin: number) =>
    dimension.isTime
      ? new Date(bin * dimension.step).toISOString().slice(0, -5).replace('T00:00:00', '')
      : formatNumber(bin * dimension.step);
  if (first <= dimension.firstBin) {
    return last >= dimension.lastBin ? 'all' : `under ${edge(last + 1)}`;
  }
  return last >= dimension.lastBin
    ? `${edge(first)} and up`
    : `${edge(first)} to ${edge(last + 1)}`;
}

export function clamp(value: number, least: number, greatest: number): number {
  return Math.max(least, Math.min(greatest, value));
}
