import { type Result, WarpError } from 'warpsql';
import { button, download, element, formatNumber, messageOf } from '../dom.js';
import { EXACT_VALUES, grid } from '../grid.js';
import { report } from '../notices.js';
import type { Session } from '../session.js';
import { completeNames } from './completion.js';
import { Editor } from './editor.js';
import { EXAMPLES } from './examples.js';
import { inspect } from './inspector.js';

const SHOWN_ROWS = 500;

/** Only a lone query is explained: the rest of a script would run a second time. */
const LONE_QUERY = /^\s*(select|from|with)\b[^;]*;?\s*$/i;

/** The page on which any SQL is typed and run. */
export class Console {
  readonly #session: Session;
  readonly #editor: Editor;
  readonly #stop = button('Stop', () => this.#running?.abort());
  readonly #output = element('section', { id: 'output', 'aria-label': 'Result' });
  #running: AbortController | undefined;

  constructor(page: HTMLElement, session: Session) {
    this.#session = session;
    const frame = element('div', { class: 'card editor' });
    this.#editor = new Editor(
      frame,
      () => this.#run(),
      (context) => completeNames(session.db, context),
    );
    const names = Object.keys(EXAMPLES).map((name) => element('option', {}, name));
    const examples = element(
      'select',
      { class: 'push search', 'aria-label': 'Examples' },
      ...names,
    );
    const runExample = () => {
      this.#editor.text = EXAMPLES[examples.value];
      void this.#run();
    };
    examples.onchange = runExample;
    const run = button('Run', () => this.#run(), 'primary');
    const hint = element(
      'span',
      { class: 'muted' },
      'Ctrl+Enter runs, and Ctrl+Space completes a name',
    );
    const bar = element(
      'div',
      { class: 'bar toolbar' },
      element('h2', {}, 'SQL'),
      run,
      this.#stop,
      hint,
      examples,
    );
    page.replaceChildren(bar, frame, this.#output);
    runExample();
  }

  async #run(): Promise<void> {
    this.#running?.abort();
    const running = new AbortController();
    this.#setRunning(running);
    this.#editor.markError(undefined);
    const shown = await this.#answer(this.#editor.text, running.signal).catch((failure) => [
      this.#showFailure(failure),
    ]);
    if (this.#running === running) {
      this.#output.replaceChildren(...shown);
      this.#setRunning(undefined);
    }
  }

  #setRunning(running: AbortController | undefined): void {
    this.#running = running;
    this.#stop.disabled = !running;
    this.#output.ariaBusy = String(Boolean(running));
  }

  async #answer(sql: string, signal: AbortSignal): Promise<HTMLElement[]> {
    const { db, backend } = this.#session;
    const result = await db.query(sql, { backend, signal, values: EXACT_VALUES });
    const explained = LONE_QUERY.test(sql)
      ? await db.query(`EXPLAIN ${sql}`, { backend, signal })
      : undefined;
    const plan = explained?.column(explained.columns.length - 1).join('\n');
    return [resultCard(result), inspect(result.profile, plan)];
  }

  #showFailure(failure: unknown): HTMLElement {
    let text = messageOf(failure);
    if (failure instanceof WarpError) {
      const { code, position } = failure;
      text = `${code}${position ? ` at line ${position.line}, column ${position.column}` : ''}: ${text}`;
      this.#editor.markError(failure);
    }
    return element('div', { class: 'notice error', role: 'alert' }, text);
  }
}

function resultCard(result: Result): HTMLElement {
  const { numRows, columns, profile } = result;
  const count = `${formatNumber(numRows)} ${numRows === 1 ? 'row' : 'rows'}`;
  const title = element('h3', {}, `${count} in ${profile.ms.toFixed(1)} ms`);
  const note = numRows > SHOWN_ROWS ? `The first ${SHOWN_ROWS} are shown.` : '';
  const saveCsv = async () => download('result.csv', 'text/csv', await result.toCSV());
  const saveParquet = async () =>
    download('result.parquet', 'application/vnd.apache.parquet', await result.toParquet());
  const bar = element(
    'div',
    { class: 'bar' },
    title,
    element('span', { class: 'muted' }, note),
    element(
      'div',
      { class: 'bar push' },
      button('Download CSV', () => saveCsv().catch(report)),
      button('Download Parquet', () => saveParquet().catch(report)),
    ),
  );
  const rows = result.toRows({ limit: SHOWN_ROWS });
  return element('div', { class: 'card result' }, bar, grid('Rows of the result', columns, rows));
}
