import { type Result, WarpError } from 'warpsql';
import { button, element, messageOf } from '../dom.js';
import { EXACT_VALUES } from '../grid.js';
import type { Session } from '../session.js';
import { Headlines } from './headlines.js';
import { Heatmap } from './heatmap.js';
import { Histogram } from './histogram.js';
import type { Layout } from './layout.js';
import { noSelection, type Selection } from './queries.js';
import { Ranking } from './ranking.js';
import { Rows } from './rows.js';
import type { View } from './view.js';

/** Linked views of one table. It asks again only for those whose SQL a change has altered. */
export class Dashboard {
  readonly #session: Session;
  readonly #headlines: Headlines;
  readonly #views: View[];
  readonly #search = element('input', { type: 'search', class: 'search push' });
  readonly #clear = button('Clear filters', () => this.#select(noSelection()));
  readonly #error = element('div', { class: 'notice error', role: 'alert', hidden: '' });
  /** Each view's latest query. Aborting one that has been answered does nothing. */
  readonly #asked = new Map<View, { sql: string; controller: AbortController }>();
  #selection = noSelection();

  constructor(page: HTMLElement, session: Session, layout: Layout) {
    this.#session = session;
    const select = (change: Partial<Selection>) => this.#select(change);
    const histograms = layout.dimensions.map((each) => new Histogram(layout, each, select));
    const summaries = [
      ...(layout.dimensions.length > 1 ? [new Heatmap(layout)] : []),
      ...(layout.ranked === undefined ? [] : [new Ranking(layout, layout.ranked, select)]),
    ];
    const rows = new Rows(layout, () => this.#select({}));
    this.#headlines = new Headlines(layout);
    this.#views = [this.#headlines, ...histograms, ...summaries, rows];

    this.#search.placeholder = `Search ${layout.searched.join(', ')}`;
    this.#search.ariaLabel = this.#search.placeholder;
    this.#search.hidden = layout.searched.length === 0;
    this.#search.oninput = () => select({ search: this.#search.value });
    const row = (views: View[]) =>
      element('div', { class: 'charts' }, ...views.map((view) => view.root));
    page.replaceChildren(
      element('div', { class: 'bar' }, element('h2', {}, layout.title), this.#search, this.#clear),
      this.#error,
      this.#headlines.root,
      ...[histograms, summaries].filter((views) => views.length > 0).map(row),
      rows.root,
    );
    select({});
  }

  /** Asks for every view again, as after a change of backend or of the table. */
  reload(): void {
    this.stop();
    this.#select({});
  }

  stop(): void {
    for (const { controller } of this.#asked.values()) {
      controller.abort();
    }
    this.#asked.clear();
  }

  #select(change: Partial<Selection>): void {
    const selection = { ...this.#selection, ...change };
    this.#selection = selection;
    this.#search.value = selection.search;
    this.#clear.disabled =
      selection.brushes.size === 0 && selection.picked === undefined && selection.search === '';
    void this.#update(
      this.#views.filter((view) => view.sql(selection) !== this.#asked.get(view)?.sql),
    );
    for (const view of this.#views) {
      view.mark?.(selection);
    }
  }

  /** Draws only when all answers are in, so that the views never disagree. */
  async #update(stale: View[]): Promise<void> {
    this.#error.hidden = true;
    const start = performance.now();
    const answers = await Promise.all(stale.map((view) => this.#ask(view)));
    if (stale.length > 0 && !answers.includes(undefined)) {
      this.#headlines.showTime(performance.now() - start);
    }
    for (const [index, view] of stale.entries()) {
      const answer = answers[index];
      if (answer && !answer.signal.aborted) {
        view.show(answer.result);
        view.root.ariaBusy = 'false';
      }
    }
  }

  /** Replaces the view's query. Returns nothing if this one is replaced in turn, or fails. */
  async #ask(view: View): Promise<{ result: Result; signal: AbortSignal } | undefined> {
    const sql = view.sql(this.#selection);
    const controller = new AbortController();
    const { signal } = controller;
    this.#asked.get(view)?.controller.abort();
    this.#asked.set(view, { sql, controller });
    view.root.ariaBusy = 'true';
    try {
      const { db, backend } = this.#session;
      return { result: await db.query(sql, { backend, signal, values: EXACT_VALUES }), signal };
    } catch (failure) {
      if (!(failure instanceof WarpError && failure.code === 'CANCELLED')) {
        this.#error.textContent = messageOf(failure);
        this.#error.hidden = false;
      }
      return undefined;
    }
  }
}
