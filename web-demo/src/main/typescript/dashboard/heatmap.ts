import * as Plot from '@observablehq/plot';
import type { Result } from 'warpsql';
import { element, formatNumber } from '../dom.js';
import { Canvas, clamp, scaleOf } from './canvas.js';
import type { Dimension, Layout } from './layout.js';
import { CELL_BINS, heatmapSql, type Selection } from './queries.js';
import type { View } from './view.js';

const HEIGHT = 270;

/** The rows by the layout's first two dimensions. */
export class Heatmap implements View {
  readonly root: HTMLElement;
  readonly #layout: Layout;
  readonly #canvas = new Canvas(HEIGHT, () => this.#plot());
  #cells: { x: number; y: number; count: number }[] = [];

  constructor(layout: Layout) {
    this.#layout = layout;
    const [y, x] = layout.dimensions;
    const title = element('h3', {}, `${y.label} by ${x.label}`);
    const key = element('span', { class: 'muted push' }, 'Stronger colour, more rows');
    const bar = element('div', { class: 'bar' }, title, key);
    this.root = element('div', { class: 'card wide heatmap' }, bar, this.#canvas.root);
  }

  sql(selection: Selection): string {
    return heatmapSql(this.#layout, selection);
  }

  show(result: Result): void {
    const [down, across] = this.#layout.dimensions;
    const [xs, ys, counts] = [0, 1, 2].map((index) => result.numbers(index));
    const cells = new Map<string, { x: number; y: number; count: number }>();
    counts.forEach((count, row) => {
      const [x, y] = [shownCell(across, xs[row]), shownCell(down, ys[row])];
      if (!Number.isNaN(x + y)) {
        const key = `${x} ${y}`;
        cells.set(key, { x, y, count: count + (cells.get(key)?.count ?? 0) });
      }
    });
    this.#cells = [...cells.values()];
    this.#canvas.draw();
  }

  #plot(): Plot.PlotOptions {
    const [down, across] = this.#layout.dimensions;
    const [width, height] = [across.step * CELL_BINS, down.step * CELL_BINS];
    return {
      x: scaleOf(across),
      y: scaleOf(down),
      opacity: { type: 'pow', exponent: 0.35, range: [0.03, 1] },
      marks: [
        Plot.rect(this.#cells, {
          x1: ({ x }) => x * width,
          x2: ({ x }) => (x + 1) * width,
          y1: ({ y }) => y * height,
          y2: ({ y }) => (y + 1) * height,
          fill: 'var(--accent)',
          fillOpacity: 'count',
          title: ({ count }) => formatNumber(count),
          inset: 0.5,
        }),
      ],
    };
  }
}

function shownCell({ firstBin, lastBin }: Dimension, cell: number): number {
  return clamp(cell, Math.floor(firstBin / CELL_BINS), Math.floor(lastBin / CELL_BINS));
}
