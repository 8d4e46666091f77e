// Many overlapping calls, checked against a model that applies them one at a time.

import { expect } from 'chai';
import { type Database, WarpError } from 'warpsql';
import { sleep, type Tests, withDatabase } from './check.js';

const CALLS = 1000;
const TABLES = ['a', 'b', 'c'];

interface Row extends Record<string, unknown> {
  n: number;
  s: string;
}

type Model = Record<string, Row[]>;

/** A call that has been made, and what it means if it succeeds. */
interface Made {
  promise: Promise<unknown>;
  apply(model: Model, answer: unknown): void;
}

function seededRandom(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
}

/** The rows as CSV that arrives late, so that calls behind it have to wait. */
function lateCsv(rows: Row[]): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async start(controller) {
      await sleep(3);
      const text = ['n,s', ...rows.map(({ n, s }) => `${n},${s}`)].join('\n');
      controller.enqueue(new TextEncoder().encode(text));
      controller.close();
    },
  });
}

function makeCall(
  db: Database,
  n: number,
  random: (bound: number) => number,
  signal: AbortSignal,
): Made {
  const [table, other] = [TABLES[random(3)], TABLES[random(3)]];
  const rows = [{ n, s: `text ${random(400)}` }];
  const source = () => (random(4) === 0 ? lateCsv(rows) : rows);
  const write = (promise: Promise<unknown>, next: (model: Model) => Row[]): Made => ({
    promise,
    apply(model) {
      model[table] = next(model);
    },
  });
  const appended = (model: Model) => [...model[table], ...rows];
  switch (random(10)) {
    case 0:
      return write(db.load(table, source(), { mode: 'replace', signal }), () => rows);
    case 1:
    case 2:
      return write(db.load(table, source(), { mode: 'append', signal }), appended);
    case 3: {
      const params = [n, rows[0].s];
      return write(db.query(`INSERT INTO ${table} VALUES (?, ?)`, { params, signal }), appended);
    }
    case 4:
      return write(db.query(`INSERT INTO ${table} FROM ${other} LIMIT 2`, { signal }), (model) => [
        ...model[table],
        ...model[other].slice(0, 2),
      ]);
    default:
      return {
        promise: db
          .query(`FROM ${table} WHERE s >= 'text 2'`, { signal })
          .then((result) => result.toArray()),
        apply(model, answer) {
          expect(answer, `call ${n}`).to.deep.equal(model[table].filter(({ s }) => s >= 'text 2'));
        },
      };
  }
}

export const tests: Tests = {
  'overlapping queries, appends and replaces, some cancelled, keep their order': withDatabase(
    async (db) => {
      const random = seededRandom(7);
      const model: Model = {};
      for (const table of TABLES) {
        await db.query(`CREATE TABLE ${table} (n BIGINT, s VARCHAR)`);
        model[table] = [];
      }
      const calls = [];
      for (let n = 0; n < CALLS; n++) {
        const controller = new AbortController();
        const { promise, apply } = makeCall(db, n, random, controller.signal);
        calls.push({ outcome: Promise.allSettled([promise]), apply, controller });
        if (random(6) === 0) {
          calls[Math.max(0, n - random(30))].controller.abort();
        }
        if (random(50) === 0) {
          await sleep(1);
        }
      }
      let cancelled = 0;
      for (const { outcome, apply, controller } of calls) {
        const [settled] = await outcome;
        if (settled.status === 'fulfilled') {
          apply(model, settled.value);
        } else if (settled.reason instanceof WarpError && settled.reason.code === 'CANCELLED') {
          expect(controller.signal.aborted).to.equal(true);
          cancelled++;
        } else {
          throw settled.reason;
        }
      }
      expect(cancelled).to.be.within(1, CALLS / 4);
      for (const table of TABLES) {
        expect((await db.query(`FROM ${table}`)).toArray()).to.deep.equal(model[table]);
      }
    },
  ),
};
