// Cancellation, order, memory limits and closing: how calls begin and end.

import { expect } from 'chai';
import { connect, type Database } from 'warpsql';
import { failure, scalar, sleep, type Tests, withDatabase } from './check.js';

/** A million million pairs: it ends only by being cancelled. */
const RUNAWAY = 'FROM range(1000000) a, range(1000000) b WHERE (a.range * b.range) % 7 = 9';

/** A CSV stream that stays open until the test ends it. */
function slowCsv() {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const writer = writable.getWriter();
  writer.write(new TextEncoder().encode('n\n1\n2\n')).catch(() => {});
  return { stream: readable, finish: () => writer.close() };
}

async function tableNames(db: Database): Promise<string[]> {
  return (await db.status()).tables.map(({ name }) => name);
}

export const tests: Tests = {
  'a runaway query holds up no other, and is cancelled without a trace': withDatabase(
    async (db) => {
      const before = (await db.status()).memoryBytes;
      const controller = new AbortController();
      const runaway = db.query(`CREATE TABLE t AS SELECT count(*) ${RUNAWAY}`, controller);
      await sleep(50);
      expect(await scalar(db, 'SELECT 42')).to.equal(42);
      controller.abort();
      await failure(runaway, 'CANCELLED');
      expect(await db.status()).to.deep.include({ memoryBytes: before, tables: [] });
    },
  ),

  'a call that is cancelled before its turn never starts': withDatabase(async (db) => {
    await failure(db.query('CREATE TABLE a (n INT)', { signal: AbortSignal.abort() }), 'CANCELLED');
    const atOnce = new AbortController();
    const unsent = db.query('CREATE TABLE b (n INT)', atOnce);
    atOnce.abort();
    await failure(unsent, 'CANCELLED');

    const { stream, finish } = slowCsv();
    const load = db.load('t', stream);
    const later = new AbortController();
    const waiting = db.query('DROP TABLE t', later);
    await db.status();
    later.abort();
    await failure(waiting, 'CANCELLED');
    await finish();
    await load;
    expect(await tableNames(db)).to.deep.equal(['t']);
  }),

  'a slow load holds up its own table and its views, and no other': withDatabase(async (db) => {
    await db.query('CREATE TABLE t (n BIGINT); CREATE VIEW v AS FROM t');
    const { stream, finish } = slowCsv();
    const load = db.load('T', stream, { mode: 'append' });
    const sums = Promise.all(['t', 'v'].map((name) => scalar(db, `SELECT sum(n) FROM ${name}`)));
    await db.load('other', [{ n: 5 }]);
    expect(await scalar(db, 'FROM other')).to.equal(5);
    await finish();
    await load;
    expect(await sums).to.deep.equal([3, 3]);
  }),

  'a cancelled replace keeps the old table': withDatabase(async (db) => {
    await db.load('t', [{ n: 9 }]);
    const controller = new AbortController();
    const load = db.load('t', slowCsv().stream, { mode: 'replace', signal: controller.signal });
    const next = scalar(db, 'FROM t');
    await sleep(20);
    controller.abort();
    await failure(load, 'CANCELLED');
    expect(await next).to.equal(9);
  }),

  'work past memoryLimit fails and loses nothing': withDatabase(
    async (db) => {
      await db.load('t', { n: [1, 2, 3] });
      const before = await db.status();
      const many = 'range(20000000)';
      for (const work of [
        () => db.query(`INSERT INTO t SELECT range * 7919 % 1000003 FROM ${many}`),
        () => db.query(`SELECT count(*) FROM (SELECT DISTINCT range FROM ${many})`),
        () => db.query(`FROM ${many}`),
        () => db.load('t', { n: new Float64Array(2e6).map(Math.random) }, { mode: 'replace' }),
      ]) {
        await failure(work(), 'OUT_OF_MEMORY', 'memoryLimit');
        const { memoryBytes, tables } = await db.status();
        expect([memoryBytes, tables]).to.deep.equal([before.memoryBytes, before.tables]);
      }
      expect(await scalar(db, 'SELECT sum(n) FROM t')).to.equal(6);
    },
    { memoryLimit: 8e6 },
  ),

  'close() rejects pending and later calls, and leaves another database alone': async (options) => {
    const [first, second] = await Promise.all([connect(options), connect(options)]);
    await first.load('t', [{ n: 1 }]);
    await second.load('t', [{ n: 2 }]);
    const pending = [first.query(`SELECT count(*) ${RUNAWAY}`), first.load('u', slowCsv().stream)];
    const rejected = Promise.all(pending.map((call) => failure(call, 'CLOSED')));
    await sleep(20);
    await first.close();
    await rejected;
    await failure(first.query('SELECT 1'), 'CLOSED');
    await failure(first.status(), 'CLOSED');
    await first.close();
    expect(await scalar(second, 'FROM t')).to.equal(2);
    await second.close();
  },

  'a worker that does not load rejects connect()': async (options) => {
    await failure(connect({ ...options, workerUrl: '/absent.js' }), 'INTERNAL', 'did not load');
  },

  'a worker that crashes rejects every call with the cause': async (options) => {
    const script = `import '${location.origin}/dist/worker.js';
      new BroadcastChannel('crash').onmessage = () => { throw new Error('on purpose'); };`;
    const workerUrl = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    const db = await connect({ ...options, workerUrl });
    const pending = [db.query(`SELECT count(*) ${RUNAWAY}`), db.load('t', slowCsv().stream)];
    new BroadcastChannel('crash').postMessage(null);
    await Promise.all(pending.map((call) => failure(call, 'INTERNAL', 'on purpose')));
    await failure(db.query('SELECT 1'), 'INTERNAL', 'on purpose');
    await db.close();
  },
};
