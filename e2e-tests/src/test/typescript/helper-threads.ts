import { expect } from 'chai';
import type { Database } from 'warpsql';
import { sleep, type Tests, withDatabase } from './check.js';

const ROWS = 1_000_000;
const GROUPS = 100;

async function createNumbers(db: Database): Promise<void> {
  const id = Int32Array.from({ length: ROWS }, (_, row) => row);
  await db.load('t', { id, bucket: id.map((row) => row % GROUPS) });
}

/** Checks a grouping that every thread takes part in, and returns the reason in its profile. */
async function checkGrouping(db: Database, skipped: number): Promise<string> {
  const result = await db.query(
    'SELECT bucket, count(*), sum(id) FROM t WHERE bucket <> ? GROUP BY bucket ORDER BY bucket',
    { params: [skipped] },
  );
  const each = ROWS / GROUPS;
  const expected = Array.from({ length: GROUPS }, (_, bucket) => [
    bucket,
    each,
    each * bucket + (GROUPS * each * (each - 1)) / 2,
  ]);
  expect(result.toRows()).to.deep.equal(expected.filter(([bucket]) => bucket !== skipped));
  return result.profile.operators[0]?.reason ?? '';
}

export const tests: Tests = {
  'more threads than cores give the same answers': withDatabase(
    async (db) => {
      await createNumbers(db);
      for (let round = 0; round < 200; round++) {
        await checkGrouping(db, round % GROUPS);
      }
      expect((await db.status()).workers).to.equal(crossOriginIsolated ? 5 : 1);
    },
    { workers: 5 },
  ),

  'a query whose helper dies is redone without it': withDatabase(
    async (db) => {
      await createNumbers(db);
      let reason = await checkGrouping(db, 0);
      // A helper dies with the first segment that it claims, once it has started.
      for (let round = 0; (await db.status()).workers > 1 && round < 2000; round++) {
        await sleep(5);
        reason = await checkGrouping(db, round % GROUPS);
      }
      expect(reason.includes('A helper thread failed')).to.equal(crossOriginIsolated);
      expect((await db.status()).workers).to.equal(1);
      await checkGrouping(db, 1);
    },
    { workers: 2, unstable: { helpersDie: true } },
  ),
};
