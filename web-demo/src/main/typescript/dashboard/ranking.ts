import type { Result } from 'warpsql';
import { button, element, formatNumber } from '../dom.js';
import type { Column } from './columns.js';
import type { Layout } from './layout.js';
import { rankingSql, type Selection } from './queries.js';
import type { Select, View } from './view.js';

/** The commonest values of a text column. Pressing one filters the other views. */
export class Ranking implements View {
  readonly root: HTMLElement;
  readonly #layout: Layout;
  readonly #column: Column;
  readonly #select: Select;
  readonly #list = element('div', { class: 'ranking' });
  #buttons = new Map<string | null, HTMLElement>();
  #picks: Selection['picks'] = new Map();

  constructor(layout: Layout, column: Column, select: Select) {
    this.#layout = layout;
    this.#column = column;
    this.#select = select;
    const title = element('h3', {}, `Top ${column.label} values`);
    this.root = element('div', { class: 'card' }, title, this.#list);
  }

  sql(selection: Selection): string {
    return rankingSql(this.#layout, selection, this.#column);
  }

  show(result: Result): void {
    const values = result.column(0) as (string | null)[];
    const counts = result.numbers(1);
    this.#buttons = new Map(
      values.map((value, row) => [value, this.#bar(value, counts[row], counts[0])]),
    );
    const empty = element('div', { class: 'empty' }, 'No rows match.');
    this.#list.replaceChildren(...(values.length > 0 ? this.#buttons.values() : [empty]));
    this.#markPicked();
  }

  mark({ picks }: Selection): void {
    this.#picks = picks;
    this.#markPicked();
  }

  #markPicked(): void {
    for (const [value, bar] of this.#buttons) {
      bar.ariaPressed = String(value === this.#picks.get(this.#column));
    }
  }

  #toggle(value: string): void {
    const picks = new Map(this.#picks);
    if (picks.get(this.#column) === value) {
      picks.delete(this.#column);
    } else {
      picks.set(this.#column, value);
    }
    this.#select({ picks });
  }

  #bar(value: string | null, count: number, greatest: number): HTMLElement {
    const bar = button(element('span', {}, value === '' ? '(empty)' : (value ?? 'NULL')), () =>
      this.#toggle(value ?? ''),
    );
    bar.disabled = value === null;
    bar.append(element('span', {}, formatNumber(count)));
    bar.style.setProperty('--share', `${(100 * count) / greatest}%`);
    return bar;
  }
}
