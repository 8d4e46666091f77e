// Appends that change a column's encoding, checked against plain JavaScript after each one.

import { expect } from 'chai';
import type { Database } from 'warpsql';
import { type Tests, withDatabase } from '../check.js';

interface Row {
  word: string | null;
  n: number;
}

const APPEND = { mode: 'append' } as const;

function rows(count: number, make: (index: number) => Row): Row[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** Uses a code, a range of codes and a lookup table, so that any of them would show if stale. */
async function check(db: Database, model: Row[]): Promise<void> {
  const filters: [string, (row: Row) => boolean][] = [
    ["word = 'm7'", ({ word }) => word === 'm7'],
    ["word < 'm' AND n < 50", ({ word, n }) => word !== null && word < 'm' && n < 50],
    ["word LIKE '%77%'", ({ word }) => word?.includes('77') === true],
  ];
  for (const [filter, test] of filters) {
    const kept = model.filter(test);
    const result = await db.query(`SELECT count(*), coalesce(sum(n), 0) FROM t WHERE ${filter}`);
    expect(result.toRows(), filter).to.deep.equal([
      [kept.length, kept.reduce((sum, row) => sum + row.n, 0)],
    ]);
  }
}

export const tests: Tests = {
  'answers stay right as dictionaries and ranges grow': withDatabase(async (db) => {
    let model = rows(70_000, (index) => ({ word: `m${index % 200}`, n: index % 100 }));
    await db.load('t', model as never);
    for (const added of [
      rows(10, () => ({ word: 'm7', n: 5 })),
      rows(100, (index) => ({ word: index % 9 ? `a${index}` : null, n: -index })),
      rows(66_000, (index) => ({ word: `b${index}`, n: index * 3 })),
      rows(2, (index) => ({ word: `a77-${index}`, n: -(2 ** 40) })),
    ]) {
      await check(db, model);
      await db.load('t', added as never, APPEND);
      model = model.concat(added);
    }
    await db.query("INSERT INTO t VALUES ('0', 1)");
    await check(db, [...model, { word: '0', n: 1 }]);
  }),

  'an append of known values uploads only the last segment': withDatabase(async (db) => {
    await db.query(`CREATE TABLE t AS
      SELECT 'w' || i % 9 AS word, i % 99 AS n FROM range(5 * 65536 + 9) r(i)`);
    const uploaded = async () =>
      (await db.query("SELECT sum(n) FROM t WHERE word = 'w1'")).profile.gpu.uploadedBytes;
    const whole = await uploaded();
    await db.load('t', [{ word: 'w1', n: 5 }], APPEND);
    expect(await uploaded()).to.be.at.most(whole / 5);
  }),

  'small appends fill segments, and each query sees those before it': withDatabase(async (db) => {
    await db.load('t', { n: new Int32Array(65_500) });
    const counts = [];
    for (let round = 0; round < 50; round++) {
      db.load('t', [{ n: round }], APPEND);
      counts.push(db.query('SELECT count(*) FROM t WHERE n >= 0'));
    }
    const results = await Promise.all(counts);
    results.forEach((result, round) => {
      expect(result.toRows()).to.deep.equal([[65_501 + round]]);
    });
    const { operators } = (await db.query('SELECT sum(n) FROM t')).profile;
    expect(operators.find((operator) => operator.segmentsScanned)?.segmentsScanned).to.equal(2);
  }),
};
