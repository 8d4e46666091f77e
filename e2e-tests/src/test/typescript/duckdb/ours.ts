// What `warpsql/duckdb` does where DuckDB-Wasm cannot be asked, or where we differ.

import { expect } from 'chai';
import * as duckdb from 'warpsql/duckdb';
import { failure, sleep, type Tests } from '../check.js';
import { start } from './observe.js';

function withConnection(
  test: (c: duckdb.AsyncDuckDBConnection, db: duckdb.AsyncDuckDB) => Promise<void>,
): Tests[string] {
  return async () => {
    const db = await start(duckdb, duckdb.getJsDelivrBundles());
    try {
      await test(await db.connect(), db);
    } finally {
      await db.terminate();
    }
  };
}

async function scalar(c: duckdb.AsyncDuckDBConnection, sql: string): Promise<unknown> {
  return (await c.query(sql)).getChildAt(0)?.get(0);
}

export const tests: Tests = {
  'built-in extensions load, and the rest is refused by name': withConnection(async (c, db) => {
    await c.query("INSTALL parquet; LOAD parquet; LOAD 'json'; FORCE INSTALL icu; LOAD httpfs");
    await c.query("SET custom_extension_repository = '/extensions'; SET http_retries = 1");
    await c.query(`COPY (SELECT 5 AS n) TO 'a.parquet'; COPY (FROM 'a.parquet') TO 'a.json'`);
    expect(await scalar(c, "FROM read_json('a.json')")).to.equal(5n);
    await failure(c.query('INSTALL h3 FROM community'), 'UNSUPPORTED', 'h3');
    await failure(c.query('LOAD spatial'), 'UNSUPPORTED', 'spatial');
    await failure(db.open({ path: 'opfs://my.db' }), 'UNSUPPORTED', 'opfs://my.db');
    await failure(db.tokenize('SELECT 1'), 'UNSUPPORTED', 'tokenize');
    expect(await scalar(c, 'SELECT version()')).to.equal(await db.getVersion());
  }),

  'calls that are not awaited take effect in order': withConnection(async (c, db) => {
    db.registerFileText('a.json', '[{"n": 1}]');
    c.insertJSONFromPath('a.json', { name: 't' });
    db.registerFileText('a.json', '[{"n": 2}]');
    c.insertJSONFromPath('a.json', { name: 't', create: false });
    const sum = scalar(c, 'SELECT sum(n)::INTEGER FROM t');
    db.reset();
    await failure((await db.connect()).query('FROM t'), 'BINDING', 'Catalog Error');
    expect(await sum).to.equal(3);
  }),

  'cancelSent reaches a query that later calls wait for': withConnection(async (c, db) => {
    await db.registerFileText('a.json', '[{"n": 1}]');
    const sent = c.send('CREATE TABLE t AS SELECT sum(range % 7) FROM range(1e12::BIGINT)');
    const cancelled = failure(sent, 'CANCELLED');
    const inserted = c.insertJSONFromPath('a.json', { name: 't' });
    await sleep(20);
    expect(await c.cancelSent()).to.equal(true);
    await Promise.all([cancelled, inserted]);
  }),

  'a stream holds up no change, and keeps its rows': withConnection(async (c, db) => {
    await c.query('CREATE TABLE t AS SELECT range AS n, n::VARCHAR AS s FROM range(100000)');
    const other = await db.connect();
    let rows = 0;
    for await (const batch of await c.send('FROM t', true)) {
      await other.query('DROP TABLE IF EXISTS t');
      expect(batch.get(0)?.s).to.equal(String(rows));
      rows += batch.numRows;
    }
    expect(rows).to.equal(100_000);
  }),

  'a stream that fails late rejects, and one that is left ends': withConnection(async (_, db) => {
    await db.open({ warpsql: { memoryLimit: 2 ** 25 } });
    const c = await db.connect();
    const late = "SELECT if(range < 1e6, 1, error('late')) FROM range(4e6::BIGINT)";
    await failure((await c.send(late, true)).readAll(), 'BAD_INPUT', 'late');
    await c.send('FROM range(1e12::BIGINT)', true);
    await c.close();
    await (await db.connect()).send('FROM range(1e12::BIGINT)', true);
    await db.reset();
  }),

  'COPY writes to the file of a handle': withConnection(async (c, db) => {
    await db.registerOPFSFileName('opfs://out/a.csv');
    await c.query("COPY (SELECT 1 AS n) TO 'opfs://out/a.csv'");
    const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('out');
    expect(await (await (await folder.getFileHandle('a.csv')).getFile()).text()).to.equal('n\n1\n');
  }),

  'json_serialize_sql says whether a text is a query': withConnection(async (c) => {
    const judge = async (sql: string) =>
      JSON.parse((await scalar(c, `SELECT json_serialize_sql('${sql}')`)) as string);
    expect((await judge("SELECT ''a'' FROM absent")).statements).to.have.length(1);
    expect(await judge('DROP TABLE t')).to.include({ error: true, error_type: 'not implemented' });
    expect(await judge('SELEC')).to.include({ error: true, error_type: 'parser' });
  }),

  async 'the logger hears each query, and ending the worker ends the database'() {
    const heard: unknown[] = [];
    const bundle = await duckdb.selectBundle(duckdb.getJsDelivrBundles());
    const worker = await duckdb.createWorker(bundle.mainWorker as string);
    const db = new duckdb.AsyncDuckDB({ log: ({ value }) => heard.push(value) }, worker);
    await failure(db.connect(), 'CLOSED', 'instantiate');
    await db.instantiate(bundle.mainModule);
    const endless = 'SELECT sum(range % 7) FROM range(1e12::BIGINT)';
    const pending = (await db.connect()).query(endless);
    worker.terminate();
    await failure(pending, 'CLOSED');
    expect(heard).to.deep.equal([endless]);
  },
};
