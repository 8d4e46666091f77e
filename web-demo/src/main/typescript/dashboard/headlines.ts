import type { Result } from 'warpsql';
import { element, formatNumber } from '../dom.js';
import type { Layout } from './layout.js';
import { headlineSql, type Selection } from './queries.js';
import type { View } from './view.js';

/** The count and the means of the matching rows, and how long the last move's queries took. */
export class Headlines implements View {
  readonly root = element('dl', { class: 'headlines' });
  readonly #layout: Layout;
  readonly #figures: HTMLElement[];
  readonly #time: HTMLElement;

  constructor(layout: Layout) {
    this.#layout = layout;
    const means = layout.averaged.map(({ label }) => `Mean ${label}`);
    const labels = [`Rows, of ${formatNumber(layout.numRows)}`, ...means];
    this.#figures = labels.map((label) => this.#addFigure(label));
    this.#time = this.#addFigure('Last move');
    this.#time.className = 'speed';
  }

  sql(selection: Selection): string {
    return headlineSql(this.#layout, selection);
  }

  show(result: Result): void {
    this.#figures.forEach((figure, index) => {
      figure.textContent = formatNumber(result.numbers(index)[0]);
    });
  }

  showTime(milliseconds: number, queries: number): void {
    const time = milliseconds.toFixed(milliseconds < 10 ? 1 : 0);
    const work = element('small', {}, `for ${queries} ${queries === 1 ? 'query' : 'queries'}`);
    this.#time.replaceChildren(`${time} ms `, work);
  }

  #addFigure(label: string): HTMLElement {
    const figure = element('dd', {}, '–');
    this.root.append(element('div', { class: 'card' }, element('dt', {}, label), figure));
    return figure;
  }
}
