import { expect } from 'chai';
import { connect, type Database, type Result } from 'warpsql';
import { sleep, type Tests, withDatabase } from './check.js';

const TABLE = `CREATE TABLE t AS
  SELECT range * 7919 % 100003 / 7 AS x, 'k' || range % 7 AS kind, range % 100 AS amount
  FROM range(200000)`;

const VIEWS = [
  'SELECT count(*), sum(amount), min(x) FROM t WHERE x BETWEEN ? AND ?',
  'SELECT kind, avg(amount) FROM t WHERE x BETWEEN ? AND ? GROUP BY kind ORDER BY kind',
  'SELECT amount, count(*) FROM t WHERE x BETWEEN ? AND ? GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT 5',
];

const MOST_MOVES = 300;

function move(db: Database, low: number): Promise<Result[]> {
  return Promise.all(VIEWS.map((sql) => db.query(sql, { params: [low, low + 5000] })));
}

function isPreaggregated(result: Result): boolean {
  return result.profile.operators.some(({ name }) => name === 'Preaggregate');
}

/** Drags until every view is pre-aggregated, and returns the last move's answers. */
async function dragUntilReady(db: Database): Promise<Result[]> {
  for (let step = 0; step < MOST_MOVES; step++) {
    const results = await move(db, 100 + 10.5 * step);
    if (results.every(isPreaggregated)) {
      return results;
    }
    await sleep(16);
  }
  throw new Error('The drag was never answered from pre-aggregates');
}

export const tests: Tests = {
  async 'a drag gets the answers of a scan, before and after a load appends'(options) {
    const on = await connect(options);
    const off = await connect({ ...options, preaggregate: false });
    const compare = async (low: number) => {
      const [fast, scanned] = [await move(on, low), await move(off, low)];
      expect(fast.map((result) => result.toRows())).to.eql(scanned.map((each) => each.toRows()));
      expect(fast.every(isPreaggregated)).to.equal(true);
      expect(scanned.some(isPreaggregated)).to.equal(false);
    };
    try {
      await Promise.all([on.query(TABLE), off.query(TABLE)]);
      await dragUntilReady(on);
      for (let step = 0; step < 20; step++) {
        if (step === 10) {
          const rows = Array.from({ length: 3000 }, (_, x) => ({ x, kind: 'new', amount: -x % 3 }));
          await Promise.all([on, off].map((db) => db.load('t', rows, { mode: 'append' })));
        }
        await compare(333.3 * step - 500);
        await sleep(5);
      }
    } finally {
      await Promise.all([on.close(), off.close()]);
    }
  },

  'views that are sent together test their rows once': withDatabase(async (db) => {
    await db.query(TABLE);
    const results = await dragUntilReady(db);
    const names = results.flatMap(({ profile }) => profile.operators.map(({ name }) => name));
    expect(names.filter((name) => name === 'fused filter')).to.have.length(1);
  }),

  'what is kept goes with its table': withDatabase(async (db) => {
    const empty = (await db.status()).memoryBytes;
    await db.query(TABLE);
    const loaded = (await db.status()).memoryBytes;
    await dragUntilReady(db);
    const { memoryBytes, tables } = await db.status();
    expect(memoryBytes - loaded).to.be.within(1, tables[0].bytes);
    await db.query('DROP TABLE t');
    expect((await db.status()).memoryBytes).to.equal(empty);
  }),
};
