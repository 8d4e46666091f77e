// Programs that must observe the same on `warpsql/duckdb` as on DuckDB-Wasm.

import * as arrow from 'apache-arrow';
import type { Tests } from '../check.js';
import { compare, type Program } from './observe.js';

const TYPED_QUERIES = [
  'SELECT true, 1::TINYINT a, 2::USMALLINT b, 3 c, 4::BIGINT d, 5::UBIGINT e, sum(6) f, NULL g',
  "SELECT 1.5 a, -2.25::DECIMAL(30, 2) b, 0.5::FLOAT c, 1e100 d, 'é' e, 'a'::BLOB f",
  "SELECT DATE '1960-01-02' a, TIME '01:02:03.456789' b, TIMESTAMP '2020-01-02 03:04:05.678901' c",
  "SELECT '2020-01-02 03:04:05.678901234'::TIMESTAMP_NS a, to_timestamp(86400) b",
  "SELECT '2020-01-02 03:04:05'::TIMESTAMP_S a, '2020-01-02 03:04:05.678'::TIMESTAMP_MS b",
  "SELECT 'b'::ENUM('a', 'b') a, '550e8400-e29b-41d4-a716-446655440000'::UUID b",
  "SELECT [1, NULL] a, {x: 'y', z: [0.5::DOUBLE]} b, MAP {'k': 1::BIGINT} c, [1, 2]::INTEGER[2] d",
  "FROM (VALUES (1::BIGINT, 1.5, TIMESTAMP '2001-02-03'), (NULL, NULL, NULL))",
  'SELECT range AS n, n::VARCHAR AS s FROM range(0)',
];

const LONG_QUERY = 'SELECT count(*) FROM range(1e12::BIGINT) WHERE range * range % 7 = 3';

const bytesOf = (text: string) => new TextEncoder().encode(text);

async function sizesOf(batches: Promise<AsyncIterable<{ numRows: number }>>): Promise<number[]> {
  const sizes = [];
  for await (const { numRows } of await batches) {
    sizes.push(numRows);
  }
  return sizes;
}

const programs: Record<string, Program> = {
  async 'types, with each cast'({ db, see }) {
    const casts = ['castBigIntToDouble', 'castDecimalToDouble', 'castTimestampToDate'];
    for (const query of [{}, ...casts.map((cast) => ({ [cast]: true }))]) {
      await db.open({ query });
      const c = await db.connect();
      for (const sql of TYPED_QUERIES) {
        await see(`${Object.keys(query)} ${sql}`, () => c.query(sql));
      }
      await see('an interval, as Arrow IPC', async () => {
        const sql = "SELECT INTERVAL '1 month 2 days 3 seconds' AS i";
        return arrow.tableFromIPC(await c.useUnsafe((inner, id) => inner.runQuery(id, sql)));
      });
    }
  },

  async 'statements, scripts and errors'({ ask }) {
    await ask('CREATE TABLE t (a INTEGER PRIMARY KEY, b VARCHAR)', "INSERT INTO t VALUES (1, 'x')");
    await ask('', 'SELECT 1 AS a; SELECT 2 AS b', 'FROM t; DELETE FROM t WHERE a = 1', 'FROM t');
    await ask("INSERT INTO t VALUES (2, 'y'); INSERT INTO t VALUES (3, 'z'), (4, 'w')");
    await ask('DESCRIBE t', 'SHOW TABLES', 'SELECT 1 AS a, 2 AS a', 'SET threads = 1');
    await ask("SET memory_limit = '1GB'", 'SET preserve_insertion_order = false', 'CHECKPOINT');
    await ask('SELEC', 'FROM nowhere', 'SELECT nothing FROM t', 'SELECT no_function(1)', 'COMMIT');
    await ask("SELECT 'x'::INTEGER", 'SELECT 2147483647 + 1', "INSERT INTO t VALUES (2, '')");
    await ask('CREATE TABLE t (a INTEGER)', "FROM 'absent.csv'", "SELECT error('mine')");
  },

  async 'prepared statements'({ c, ask, see, attempt }) {
    await ask("CREATE TABLE t AS SELECT range::INTEGER a, DATE '2020-01-01' + a d FROM range(5)");
    const calls: [string, ...unknown[]][] = [
      ['SELECT ? a, ? b, ? c, ? d', 1, 'x', true, new Date(0)],
      ['SELECT a + ? FROM t WHERE a < ? LIMIT ?', 234, 3.5, 2],
      ['FROM t WHERE a = $2 OR d = $1', '2020-01-02', '3'],
      ['FROM t WHERE d > ?::TIMESTAMP', new Date('2020-01-04')],
      ['SELECT count(*) FROM t WHERE ? IS NULL AND ? IS NULL', null, undefined],
      ['INSERT INTO t VALUES (?, ?)', 9, '2021-01-01'],
      ['FROM t WHERE a IN (?, ?)', 9, 0],
      ['SELECT ?'],
      ['SELECT ?', 1, 2],
    ];
    for (const [sql, ...values] of calls) {
      const statement = await c.prepare(sql);
      await see(sql, () => statement.query(...values));
      await statement.close();
      await attempt('closed', () => statement.query(...values));
    }
    for (const sql of ['SELEC', 'FROM nowhere WHERE a = ?', 'SELECT b + ? FROM t', 'END; END']) {
      await see(sql, () => c.prepare(sql));
    }
    const series = await c.prepare('FROM range(5000) WHERE range >= ?');
    await see('send', () => sizesOf(series.send(0)));
  },

  async 'send and cancelSent'({ c, ask, see }) {
    await see('nothing to cancel', () => c.cancelSent());
    // DuckDB-Wasm's `send` loses the values of an ENUM.
    const queries = TYPED_QUERIES.filter((sql) => !sql.includes('ENUM'));
    for (const streams of [false, true]) {
      await see('batches', () => sizesOf(c.send('FROM range(20000)', streams)));
      await see('no rows', () => sizesOf(c.send('FROM range(0)', streams)));
      await see('failure', () => c.send('FROM nowhere', streams).catch(() => 'failed'));
      for (const sql of [...queries, 'CREATE OR REPLACE TABLE t AS SELECT 1']) {
        await see(sql, async () => (await c.send(sql, streams)).readAll());
      }
    }
    const sent = c.send(LONG_QUERY).catch(({ message }) => message);
    await see('cancelled', async () => [await c.cancelSent(), await sent]);
    await see('an endless answer', async () => {
      const reader = await c.send('FROM range(1e12::BIGINT)', true);
      return (await reader.next()).value.get(2047);
    });
    await ask('FROM t');
  },

  async 'connections keep apart'({ db, c, ask, see }) {
    const other = await db.connect();
    await ask('CREATE TABLE t AS SELECT 1 AS n', 'CREATE TEMP TABLE mine AS SELECT 2');
    await ask('BEGIN', 'INSERT INTO t VALUES (2)', 'FROM t');
    await see('temporary', () => other.query('FROM mine'));
    await see('uncommitted', () => other.query('FROM t'));
    await ask('COMMIT', 'BEGIN', 'DELETE FROM t');
    await c.close();
    await see('after the close', () => other.query('FROM t'));
  },

  async 'registered files'({ duckdb, db, ask, see, attempt }) {
    const { BROWSER_FILEREADER, HTTP } = duckdb.DuckDBDataProtocol;
    await db.registerFileText('in/a.csv', 'n,s\n1,x\n');
    await db.registerFileBuffer('in/b.csv', bytesOf('n,s\n2,y\n'));
    const names = async (glob: string) =>
      (await db.globFiles(glob)).map(({ fileName, fileSize }) => [fileName, fileSize]).sort();
    await see('glob', () => Promise.all(['*', 'in/*.csv', 'in/b.csv', 'out/*'].map(names)));
    await ask("FROM 'in/*.csv' ORDER BY n", 'FROM "in/a.csv"', "CREATE VIEW v AS FROM 'in/a.csv'");
    await db.registerFileHandle('h.csv', new File(['n\n3\n'], 'x.csv'), BROWSER_FILEREADER, true);
    await db.registerFileURL('u.csv', `${location.origin}/small.csv`, HTTP, false);
    await ask('FROM h.csv', "FROM read_csv_auto('u.csv')", `FROM '${location.origin}/small.csv'`);
    await ask('FROM v', "COPY (FROM v UNION ALL FROM 'in/b.csv') TO 'out.csv'", "FROM 'out.csv'");
    await see('copy', async () => new TextDecoder().decode(await db.copyFileToBuffer('out.csv')));
    await db.dropFile('in/a.csv');
    await ask('FROM v', "FROM 'small.csv'");
    await db.registerFileText('in/a.csv', 'n,s\n7,z\n');
    await ask('FROM v');
    await attempt('dropping nothing', () => db.dropFile('absent'));
    await db.reset();
    await see('after a reset', async () => (await db.connect()).query("FROM 'in/b.csv'"));
    await see('no tables', async () => (await db.connect()).query('FROM v'));
  },

  async 'inserting CSV'({ db, c, ask, attempt }) {
    await db.registerFileText('a.csv', '1|foo\n2|bar\n');
    await db.registerFileText('b.csv', 'title\nwhen;n\n03/02/2020;1.5\n');
    const columns = { x: new arrow.Int32(), y: new arrow.Utf8() };
    await ask('CREATE SCHEMA s');
    await c.insertCSVFromPath('a.csv', { name: 'detected' });
    await c.insertCSVFromPath('a.csv', { name: 'detected', create: false });
    const typed = { detect: false, header: false, delimiter: '|', columns };
    await c.insertCSVFromPath('a.csv', { schema: 's', name: 'a "b"', ...typed });
    await c.insertCSVFromPath('b.csv', {
      name: 'b',
      skip: 1,
      header: true,
      dateFormat: '%d/%m/%Y',
    });
    await ask('FROM detected', 'FROM s."a ""b"""', 'FROM b');
    await attempt('twice', () => c.insertCSVFromPath('a.csv', { name: 'b' }));
    await attempt('no file', () => c.insertCSVFromPath('absent.csv', { name: 'c' }));
  },

  async 'inserting JSON'({ db, c, ask }) {
    const documents = [
      '[\n{ "z": 1, "a": "foo" },\n{ "z": 2, "a": "bar" },\n]',
      '{ "z": [1, 2], "a": ["foo", "bar"] }',
      '[{ "a": 1.5, "b": true, "c": null, "d": "2020-01-02", "e": 3000000000, "f": -1 }]',
      '[{ "list": [1, 2], "struct": { "k": 1, "s": "x" } }]',
    ];
    for (const [index, text] of documents.entries()) {
      await db.registerFileText(`${index}.json`, text);
      await c.insertJSONFromPath(`${index}.json`, { name: `t${index}` });
      await ask(`FROM t${index}`);
    }
    await c.insertJSONFromPath('1.json', { name: 't0', create: false });
    const columns = { z: new arrow.Float32(), a: new arrow.Utf8() };
    await c.insertJSONFromPath('0.json', { name: 'typed', shape: 'row-array', columns });
    await ask('FROM t0', 'FROM typed', 'SHOW TABLES');
  },

  async 'inserting Arrow'({ c, ask, attempt }) {
    const stream = arrow.tableToIPC(
      arrow.tableFromArrays({ n: Int32Array.of(-1, 0), s: ['x', 'y'] }),
    );
    await c.insertArrowFromIPCStream(stream.slice(), { name: 'whole' });
    const parts = [stream.slice(0, 3), stream.slice(3, 301), stream.slice(301)];
    await Promise.all(parts.map((part) => c.insertArrowFromIPCStream(part, { name: 'parts' })));
    await c.insertArrowTable(await c.query('FROM whole'), { name: 'parts', create: false });
    await ask('FROM whole', 'FROM parts');
    for (const [index, sql] of TYPED_QUERIES.entries()) {
      await c.insertArrowTable(await c.query(sql), { name: `t${index}` });
      await ask(`FROM t${index}`);
    }
    await attempt('twice', () => c.insertArrowFromIPCStream(stream.slice(), { name: 'whole' }));
  },

  async getTableNames({ c, ask, see }) {
    await ask('CREATE TABLE t (a INTEGER)', 'CREATE VIEW v AS SELECT a FROM t');
    for (const sql of [
      'SELECT 1',
      'SELECT 1 FROM Absent, main.t, t AS again, v',
      'WITH w AS (SELECT 1 FROM z) SELECT 1 FROM w WHERE EXISTS (SELECT 1 FROM b)',
      'WITH z AS (SELECT 1 FROM z) SELECT 1 FROM z',
      'SELECT 1 FROM (WITH w AS (SELECT 1) FROM w) AS inner_w, w',
    ]) {
      await see(sql, () => c.getTableNames(sql));
    }
  },

  async 'constants and logging'({ duckdb, see }) {
    const { DuckDBAccessMode, DuckDBDataProtocol, LogEvent, LogLevel, LogOrigin, LogTopic } =
      duckdb;
    await see('enums', () => [DuckDBAccessMode, DuckDBDataProtocol, duckdb.TokenType]);
    await see('enums of the log', () => [LogEvent, LogLevel, LogOrigin, LogTopic]);
    await see('labels', () => [0, 1, 2, 3, 4].map(duckdb.getLogOriginLabel));
    await see('platform', () => duckdb.getPlatformFeatures());
  },
};

export const tests: Tests = Object.fromEntries(
  Object.entries(programs).map(([name, program]) => [name, () => compare(program)]),
);
