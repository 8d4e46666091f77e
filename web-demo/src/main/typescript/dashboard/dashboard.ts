import { WarpError } from 'warpsql';
import { button, element, messageOf } from '../dom.js';
import { EXACT_VALUES } from '../grid.js';
import type { Session } from '../session.js';
import { Headlines } from './headlines.js';
import { Heatmap } from './heatmap.js';
import { Histogram } from './histogram.js';
import type { Dimension, Layout } from './layout.js';
import { noSelection, type Selection } from './queries.js';
import { Ranking } from './ranking.js';
import { Rows } from './rows.js';
import type { View } from './view.js';

/** A table with fewer rows is scanned within a frame, so there is nothing to prepare for it. */
const MANY_ROWS = 1_000_000;

/** After a round that took longer, the engine gets as much time again to build pre-aggregates. */
const SLOW_MILLISECONDS = 100;

/**
 * Linked views of one table. It asks again only for those whose SQL a change has altered.
 *
 * One round of queries runs at a time, and the next one takes the latest selection. So a drag never
 * builds up a queue, and the charts follow it however long a round takes.
 */
export class Dashboard {
  readonly #session: Session;
  readonly #headlines: Headlines;
  readonly #views: View[];
  readonly #search = element('input', { type: 'search', class: 'search push' });
  readonly #clear = button('Clear filters', () => this.#select(noSelection()));
  readonly #error = element('div', { class: 'notice error', role: 'alert', hidden: '' });
  /** The SQL whose answer each view shows, or is waiting for. */
  readonly #asked = new Map<View, string>();
  readonly #rehearsal = new AbortController();
  #round: AbortController | undefined;
  #selection: Selection;

  /** @param controls stand in the first row, beside the title */
  constructor(
    page: HTMLElement,
    session: Session,
    layout: Layout,
    controls: HTMLElement,
    selection = noSelection(),
  ) {
    this.#session = session;
    this.#selection = selection;
    const select = (change: Partial<Selection>) => {
      this.#rehearsal.abort();
      this.#select(change);
    };
    const histograms = layout.dimensions.map((each) => new Histogram(layout, each, select));
    const summaries = [
      ...(layout.dimensions.length > 1 ? [new Heatmap(layout)] : []),
      ...layout.ranked.map((column) => new Ranking(layout, column, select)),
    ];
    const rows = new Rows(layout, () => select({}));
    this.#headlines = new Headlines(layout);
    this.#views = [this.#headlines, ...histograms, ...summaries, rows];

    this.#search.placeholder = `Search ${layout.searched.map(({ label }) => label).join(', ')}`;
    this.#search.ariaLabel = this.#search.placeholder;
    this.#search.hidden = layout.searched.length === 0;
    this.#search.oninput = () => select({ search: this.#search.value });
    const title = element('h2', {}, layout.title);
    const row = (views: View[]) =>
      element('div', { class: 'charts' }, ...views.map((view) => view.root));
    const focused = document.activeElement;
    page.replaceChildren(
      element('div', { class: 'bar toolbar' }, title, controls, this.#search, this.#clear),
      this.#error,
      this.#headlines.root,
      ...[histograms, summaries].filter((views) => views.length > 0).map(row),
      rows.root,
    );
    if (focused instanceof HTMLElement && controls.contains(focused)) {
      focused.focus();
    }
    this.#select({});
    if (layout.numRows >= MANY_ROWS) {
      this.#rehearse(layout.dimensions).catch((failure) => this.#showFailure(failure));
    }
  }

  get selection(): Selection {
    return this.#selection;
  }

  /** Asks for every view again, as after a change of backend or of the table. */
  reload(): void {
    this.stop();
    this.#select({});
  }

  stop(): void {
    this.#rehearsal.abort();
    this.#round?.abort();
    this.#round = undefined;
    this.#asked.clear();
  }

  #select(change: Partial<Selection>): void {
    const selection = { ...this.#selection, ...change };
    this.#selection = selection;
    this.#search.value = selection.search;
    this.#clear.disabled =
      selection.brushes.size === 0 && selection.picks.size === 0 && selection.search === '';
    void this.#startRound();
    for (const view of this.#views) {
      view.mark?.(selection);
    }
  }

  async #startRound(): Promise<void> {
    if (this.#round) {
      return;
    }
    const stale = this.#views.filter((view) => view.sql(this.#selection) !== this.#asked.get(view));
    if (stale.length === 0) {
      return;
    }
    const round = new AbortController();
    this.#round = round;
    this.#error.hidden = true;
    await this.#update(stale, round.signal).catch((failure) => this.#showFailure(failure));
    if (this.#round === round) {
      this.#round = undefined;
      void this.#startRound();
    }
  }

  /** Draws only when all answers are in, so that the views never disagree. */
  async #update(stale: View[], signal: AbortSignal): Promise<void> {
    const { db, backend } = this.#session;
    const start = performance.now();
    const answers = await Promise.all(
      stale.map((view) => {
        const sql = view.sql(this.#selection);
        this.#asked.set(view, sql);
        view.root.ariaBusy = 'true';
        return db.query(sql, { backend, signal, values: EXACT_VALUES });
      }),
    );
    const milliseconds = performance.now() - start;
    this.#headlines.showTime(milliseconds, stale.length);
    for (const [index, view] of stale.entries()) {
      view.show(answers[index]);
      view.root.ariaBusy = 'false';
    }
    if (milliseconds > SLOW_MILLISECONDS) {
      await new Promise((resolve) => setTimeout(resolve, milliseconds));
    }
  }

  /**
   * Sends two small moves of each brush, and drops their answers. The engine pre-aggregates for a
   * brush once it has seen it move, so the user's first drag is then as smooth as later ones.
   */
  async #rehearse(dimensions: Dimension[]): Promise<void> {
    const { db, backend } = this.#session;
    const { signal } = this.#rehearsal;
    const summaries = this.#views.filter((view) => !(view instanceof Rows));
    for (const dimension of backend === 'gpu' ? [] : dimensions) {
      for (const bin of [dimension.firstBin + 1, dimension.firstBin + 2]) {
        const brushes = new Map(this.#selection.brushes).set(dimension, [bin, bin]);
        const moved = summaries.map((view) => view.sql({ ...this.#selection, brushes }));
        const unseen = moved.filter((sql) => ![...this.#asked.values()].includes(sql));
        await Promise.all(unseen.map((sql) => db.query(sql, { backend, signal })));
      }
    }
  }

  #showFailure(failure: unknown): void {
    if (!(failure instanceof WarpError && failure.code === 'CANCELLED')) {
      this.#error.textContent = messageOf(failure);
      this.#error.hidden = false;
    }
  }
}
