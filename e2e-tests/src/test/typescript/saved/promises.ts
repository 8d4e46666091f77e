// What saved databases promise on every host. The browser's and Node's tests both run these.

import { expect } from 'chai';
import { type ConnectOptions, connect, type Database } from 'warpsql';
import { failure, scalar, type Tests } from '../check.js';

/** About 3 MB, with each encoding. */
export const EVENTS = `CREATE OR REPLACE TABLE events AS
  SELECT i AS id, 'place ' || i * 31 % 200 AS place, 'é' || i * 7919 % 100003 AS mail, i / 7 AS real,
    CASE WHEN i % 3 > 0 THEN (i * 7919 % 9973) / 100 END AS price
  FROM range(100000) AS r(i)`;

const SUMMARY = `SELECT count(*), sum(id), min(place), count(DISTINCT place), max(mail),
  count(DISTINCT mail), max(real), count(price), max(price) FROM events`;

export async function summary(db: Database): Promise<unknown> {
  return (await db.query(SUMMARY)).toRows();
}

/** Makes two tables that both tell one version, so that a mixture of saves would show. */
export function versioned(version: number, rows = 3000): string {
  return `CREATE OR REPLACE TABLE a AS SELECT ${version} AS v, i * i % (997 + ${version}) AS n FROM range(${rows}) r(i);
    CREATE OR REPLACE TABLE same AS SELECT i / 7 AS n FROM range(${rows}) r(i);
    CREATE OR REPLACE TABLE b AS SELECT '${version}' AS v, i / (${version} + 0.3) AS n FROM range(${rows}) r(i)`;
}

/** Restores what `versioned` made, checks that it is whole, and returns its version. */
export async function restoredVersion(db: Database, name: string): Promise<number> {
  await db.restore(name);
  const version = (await scalar(db, 'SELECT max(v) FROM a')) as number;
  const sql = `SELECT (SELECT sum(n) FROM a) = sum(i * i % (997 + ${version}))
      AND (SELECT min(v) = '${version}' AND max(v) = '${version}' FROM b)
      AND (SELECT max(n) FROM b) = max(i / (${version} + 0.3))
    FROM range((SELECT count(*) FROM same)) r(i)`;
  expect(await scalar(db, sql), `version ${version} is whole`).to.equal(true);
  return version;
}

/** Saves versions of its own and restores whichever is there. Returns those that it saw. */
export async function contend(options: ConnectOptions, first: number, rounds: number) {
  const db = await connect(options);
  const seen = [];
  for (let version = first; version < first + rounds; version++) {
    await db.query(versioned(version));
    await db.save('shared');
    seen.push(await restoredVersion(db, 'shared'));
    expect((await db.saved()).map(({ name }) => name)).to.contain('shared');
  }
  await db.close();
  return seen;
}

/** Makes a test that has two databases, and leaves nothing saved. */
function withTwo(test: (db: Database, other: Database) => Promise<void>): Tests[string] {
  return async (options) => {
    const all = { ...options, unstable: { reportsPeak: true, warmUp: false } };
    const [db, other] = await Promise.all([connect(all), connect(all)]);
    try {
      await test(db, other);
    } finally {
      await Promise.all((await other.saved()).map(({ name }) => other.forget(name)));
      await Promise.all([db.close(), other.close()]);
    }
  };
}

export const tests: Tests = {
  'a save and an export both come back, and an append writes little': withTwo(async (db, other) => {
    await db.query(EVENTS);
    const progress: { bytes: number; totalBytes?: number }[] = [];
    const first = await db.save('events', { onProgress: (step) => progress.push(step) });
    expect(progress.at(-1)).to.deep.equal({ bytes: first.bytes, totalBytes: first.bytes });
    const { writtenBytes: _, ...listed } = first;
    expect(await other.saved()).to.deep.equal([listed]);
    expect(first.savedAt.getTime()).to.be.closeTo(Date.now(), 60_000);

    await other.query('CREATE TABLE old AS SELECT 1; CREATE TEMP TABLE mine AS SELECT 2');
    await other.restore('events');
    const { tables, peakBytes } = (await other.status()) as never;
    expect((tables as { name: string }[]).map(({ name }) => name)).to.eql(['events', 'temp.mine']);
    expect(peakBytes).to.be.below(1.2 * (tables[0] as { bytes: number }).bytes + 2 ** 20);
    expect(await summary(other)).to.deep.equal(await summary(db));

    await other.query(`INSERT INTO events
      SELECT * REPLACE (-id AS id, 'a' || id % 9 AS place, 'new' || id AS mail) FROM events LIMIT 1000`);
    const second = await other.save('events');
    expect(second.writtenBytes).to.be.within(1, 0.05 * second.bytes);

    const expected = await summary(other);
    const file = await other.export();
    const bytes = await file.arrayBuffer();
    for (const source of ['events', file, bytes, new Uint8Array(bytes), new Response(file)]) {
      await db.query('DELETE FROM events');
      await db.restore(source);
      expect(await summary(db)).to.deep.equal(expected);
    }
  }),

  'calls keep their order, and a name is only text': withTwo(async (db, other) => {
    await db.query(versioned(1, 100_000));
    const ended: string[] = [];
    await Promise.all([
      db.save('one').then(() => ended.push('save')),
      db.query(versioned(2, 10)).then(() => ended.push('change')),
      db.save('two'),
      db.restore('one'),
      db.forget('one'),
    ]);
    expect(ended).to.deep.equal(['change', 'save']);
    expect(await scalar(db, 'SELECT max(v) FROM a')).to.equal(1);
    expect(await restoredVersion(db, 'two')).to.equal(2);
    expect([await db.forget('two'), await db.forget('two')]).to.deep.equal([true, false]);
    await failure(db.restore('one'), 'IO', 'No database is saved as "one"');

    const names = ['../up', '/', 'a', 'A', 'CON', 'x'.repeat(999), '\0', '\ud800', '\ud801'];
    for (const [index, name] of names.entries()) {
      await db.query(`CREATE OR REPLACE TABLE t AS SELECT ${index}`);
      await db.save(name);
    }
    expect((await other.saved()).map(({ name }) => name)).to.deep.equal(names.toSorted());
    for (const [index, name] of names.entries()) {
      await other.restore(name);
      expect(await scalar(other, 'FROM t')).to.equal(index);
    }
    await failure(db.save(''), 'BAD_INPUT', 'empty');
    await failure(db.save(7 as never), 'BAD_INPUT', 'string');
    await failure(db.restore([{ a: 1 }] as never), 'BAD_INPUT', 'a Blob or bytes');
  }),

  'a call that is cancelled or refused changes nothing': withTwo(async (db, other) => {
    await db.query(versioned(1, 100_000));
    await db.save('s');
    const file = await db.export();
    await db.query(versioned(2, 100_000));
    // Writing a small dictionary ranks it, and it keeps the ranks.
    await db.export();
    const before = (await db.status()).memoryBytes;
    const calls = [
      (options: object) => db.save('s', options),
      (options: object) => db.restore('s', options),
      (options: object) => db.restore(file, options),
      (options: object) => db.export(options),
    ];
    for (const call of calls) {
      const control = new AbortController();
      await failure(
        call({ signal: control.signal, onProgress: () => control.abort() }),
        'CANCELLED',
      );
    }
    await failure(db.forget('s', { signal: AbortSignal.abort() }), 'CANCELLED');
    await failure(
      db.restore(new ReadableStream(), { signal: AbortSignal.timeout(20) }),
      'CANCELLED',
    );

    const bytes = new Uint8Array(await file.arrayBuffer());
    await failure(db.restore(bytes.subarray(0, -1)), 'BAD_INPUT', 'ends too soon');
    bytes[bytes.length - 100] ^= 1;
    await failure(db.restore(bytes), 'BAD_INPUT', 'checksum');
    await failure(db.restore(new Blob(['a,b\n1,2\n3,4\n'])), 'BAD_INPUT', 'not a saved');
    await db.query('BEGIN');
    await failure(db.restore('s'), 'BAD_INPUT', 'transaction');
    await db.query('ROLLBACK');

    expect((await db.status()).memoryBytes).to.be.at.most(before);
    expect(await scalar(db, 'SELECT max(v) FROM a')).to.equal(2);
    expect(await restoredVersion(other, 's')).to.equal(1);
  }),
};
