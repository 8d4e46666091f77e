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

  'a cancellation does not wait for a worker that is busy': async (options) => {
    // The worker stands still for a while, as in a step that it cannot break off.
    const script = `import '${location.origin}/dist/worker.js';
      new BroadcastChannel('hold').onmessage = ({ target }) => {
        target.postMessage('held');
        for (const end = Date.now() + 500; Date.now() < end; );
      };`;
    const workerUrl = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    const db = await connect({ ...options, workerUrl });
    await db.query('CREATE TABLE t AS SELECT 1 AS n');
    const channel = new BroadcastChannel('hold');
    await new Promise((held) => {
      channel.onmessage = held;
      channel.postMessage('hold');
    });
    const controller = new AbortController();
    const calls = [
      db.query('FROM t', controller),
      db.query('DROP TABLE t', controller),
      db.load('t', [{ n: 2 }], { mode: 'replace', signal: controller.signal }),
    ];
    await sleep(0);
    controller.abort();
    const rejected = Promise.all(calls.map((call) => failure(call, 'CANCELLED')));
    expect(await Promise.race([rejected.then(() => 'rejected'), sleep(0)])).to.equal('rejected');
    expect(await scalar(db, 'FROM t')).to.equal(1);
    await db.close();
  },

  'every kind of change asks the page, and is all or nothing': withDatabase(async (db) => {
    await db.query('CREATE TABLE t AS SELECT 1 AS n; CREATE TABLE keyed (n INT PRIMARY KEY)');
    const state = () =>
      db.query(`FROM t UNION ALL FROM keyed
        UNION ALL SELECT count(*) FROM information_schema.tables ORDER BY 1`);
    const load = (mode: 'append' | 'replace') => (signal: AbortSignal) =>
      db.load('t', [{ n: 7 }], { mode, signal });
    const statements = [
      'INSERT INTO t VALUES (2)',
      'INSERT INTO keyed VALUES (3)',
      'UPDATE t SET n = n + 10',
      'DELETE FROM t WHERE n = 17',
      'CREATE TABLE u AS FROM t',
      'DROP TABLE u',
    ].map((sql) => (signal: AbortSignal) => db.query(sql, { signal }));
    for (const change of [load('replace'), load('append'), ...statements]) {
      const before = (await state()).toRows();
      const controller = new AbortController();
      const cancelled = change(controller.signal);
      // The call leaves in a microtask. The page then stands still while the worker does its part.
      await Promise.resolve();
      for (const end = Date.now() + 100; Date.now() < end; );
      controller.abort();
      await failure(cancelled, 'CANCELLED');
      expect((await state()).toRows()).to.deep.equal(before);
      await change(new AbortController().signal);
      expect((await state()).toRows()).not.to.deep.equal(before);
    }
  }),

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
