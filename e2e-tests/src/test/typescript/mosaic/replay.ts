// A connector for Mosaic that also runs each statement on DuckDB, by way of the test's server.

import { tableFromIPC } from '@uwdata/flechette';
import { warpConnector } from 'warpsql/mosaic';
import {
  type Cell,
  findDifference,
  toCell,
} from '../../../../../web-demo/src/main/typescript/measure/compare.js';
import { sleep } from '../check.js';

const QUIET_MILLISECONDS = 60;

/** What MosaicTest.java answers. */
interface Answer {
  error?: string;
  names: string[];
  rows: unknown[][];
}

export class Replay {
  readonly statements: string[] = [];
  readonly problems: string[] = [];
  readonly #ours = warpConnector();
  #pending = 0;
  #lastReplay: Promise<unknown> = Promise.resolve();

  async query(request: { type: 'arrow'; sql: string }): Promise<Uint8Array> {
    const { sql } = request;
    this.statements.push(sql);
    this.#pending++;
    const ours = this.#ours.query(request);
    const theirs: Promise<Answer> = this.#lastReplay.then(async () =>
      (await fetch('/duckdb', { method: 'POST', body: sql })).json(),
    );
    this.#lastReplay = theirs;
    const problem = await ours.then(
      async (bytes) => compare(sql, bytes, await theirs),
      // Mosaic tries some statements that DuckDB refuses too.
      async (failure) => ((await theirs).error ? undefined : String(failure)),
    );
    if (problem) {
      this.problems.push(`${sql}\n  gave ${problem}`);
    }
    this.#pending--;
    return ours;
  }

  /** Waits until Mosaic has stopped asking. */
  async settle(): Promise<void> {
    let seen = -1;
    while (this.#pending > 0 || seen !== this.statements.length) {
      seen = this.statements.length;
      await sleep(QUIET_MILLISECONDS);
      await new Promise(requestAnimationFrame);
    }
  }

  async close(): Promise<void> {
    await (await this.#ours.getDatabase()).close();
  }
}

function compare(sql: string, bytes: Uint8Array | undefined, theirs: Answer): string | undefined {
  if (theirs.error || !bytes) {
    return theirs.error && `an answer, where DuckDB says ${theirs.error}`;
  }
  const table = tableFromIPC(bytes, { useDate: true });
  if (table.names.join() !== theirs.names.join()) {
    return `the columns ${table.names}, not ${theirs.names}`;
  }
  const columns = table.names.map((_, index) => [...table.getChildAt(index)]);
  const actual = Array.from({ length: table.numRows }, (_, row) =>
    columns.map((column) => plain(column[row])),
  );
  const expected = theirs.rows.map((row) => row.map(plain));
  // Rows that tie may come in any order, so only the keys are compared place by place.
  const order = /ORDER BY ([^()]*)$/.exec(sql)?.[1] ?? '';
  const keys = table.names.flatMap((name, index) => (order.includes(`"${name}"`) ? [index] : []));
  const keysOf = (rows: Cell[][]) => rows.map((row) => keys.map((key) => row[key]));
  return (
    findDifference(keysOf(actual), keysOf(expected), true) ??
    findDifference(actual, expected, false)
  );
}

/** Lists and the numbers that JSON lacks become text. A number next to 0 is rounding's leftover. */
function plain(value: unknown): Cell {
  if (typeof value === 'number') {
    return Number.isFinite(value) ? (Math.abs(value) < 1e-9 ? 0 : value) : String(value);
  }
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  return isList
    ? Array.from(value as unknown[], plain)
        .sort()
        .join()
    : toCell(value);
}
