import type { Result } from 'warpsql';
import { button, element } from '../dom.js';
import { bodyRow, headerCell, scroller } from '../grid.js';
import type { Layout } from './layout.js';
import { type Order, PAGE_ROWS, rowsSql, type Selection } from './queries.js';
import type { View } from './view.js';

/** The next page is fetched when the end is this many pixels away. */
const LOOK_AHEAD = 400;

/** The matching rows, sorted by any column and fetched a page at a time while scrolling. */
export class Rows implements View {
  readonly root: HTMLElement;
  readonly #layout: Layout;
  readonly #refresh: () => void;
  readonly #headers: HTMLElement[];
  readonly #body = element('tbody');
  readonly #empty = element('div', { class: 'empty', hidden: '' }, 'No rows match.');
  readonly #scroller: HTMLElement;
  #order: Order | undefined;
  /** The query of the first page. When it changes, the list starts again. */
  #firstPage = '';
  #offset = 0;
  #hasMore = false;

  constructor(layout: Layout, refresh: () => void) {
    this.#layout = layout;
    this.#refresh = refresh;
    this.#headers = layout.fields.map((field, index) =>
      headerCell(
        field,
        button(field.name, () => this.#sortBy(index)),
      ),
    );
    const head = element('thead', {}, element('tr', {}, ...this.#headers));
    const table = element('table', {}, head, this.#body);
    this.#scroller = scroller('Matching rows', table, this.#empty);
    this.#scroller.onscroll = () => this.#fetchMoreIfNear();
    const title = element('h3', {}, 'Matching rows');
    this.root = element('div', { class: 'card rows' }, title, this.#scroller);
  }

  sql(selection: Selection): string {
    const firstPage = rowsSql(this.#layout, selection, this.#order, 0);
    if (firstPage !== this.#firstPage) {
      this.#firstPage = firstPage;
      this.#offset = 0;
      this.#hasMore = false;
    }
    return rowsSql(this.#layout, selection, this.#order, this.#offset);
  }

  show(result: Result): void {
    if (this.#offset === 0) {
      this.#scroller.scrollTop = 0;
    }
    while (this.#body.rows.length > this.#offset) {
      this.#body.deleteRow(-1);
    }
    this.#body.append(...result.toRows().map((row) => bodyRow(result.columns, row)));
    this.#hasMore = result.numRows === PAGE_ROWS;
    this.#empty.hidden = this.#body.rows.length > 0;
  }

  #sortBy(index: number): void {
    const column = this.#layout.fields[index].name;
    const descending = this.#order?.column === column && !this.#order.descending;
    this.#order = { column, descending };
    for (const header of this.#headers) {
      header.removeAttribute('aria-sort');
    }
    this.#headers[index].ariaSort = descending ? 'descending' : 'ascending';
    this.#refresh();
  }

  #fetchMoreIfNear(): void {
    const { scrollTop, clientHeight, scrollHeight } = this.#scroller;
    if (this.#hasMore && scrollTop + clientHeight + LOOK_AHEAD >= scrollHeight) {
      this.#hasMore = false;
      this.#offset += PAGE_ROWS;
      this.#refresh();
    }
  }
}
