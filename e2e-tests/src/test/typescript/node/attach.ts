// Attached databases in Node, on the servers that AttachTest.java has started.

import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { test } from 'node:test';
import { expect } from 'chai';
import type { ConnectOptions, Database } from 'warpsql';
import { failure, scalar, sleep, withDatabase } from '../check.js';
import { administer, at, READER, type Servers } from '../remote/servers.js';

const servers: Servers = JSON.parse(readFileSync('e2e-tests/target/data/servers.json', 'utf8'));
const { first, second, current } = servers;

function check(name: string, body: (db: Database) => Promise<void>, options?: ConnectOptions) {
  test(name, () => withDatabase(body, options)({}));
}

async function rows(db: Database, sql: string): Promise<unknown[][]> {
  return (await db.query(sql)).toRows();
}

/** Waits until the number of our queries that a server is running is as given. */
async function untilRunning(url: string, count: number): Promise<void> {
  const sql =
    "SELECT count() FROM system.processes WHERE query LIKE '%endless%' AND query NOT LIKE '%processes%'";
  for (let tries = 0; Number(await administer(url, sql)) !== count; tries++) {
    expect(tries, `tries until ${count} queries run`).to.be.below(200);
    await sleep(50);
  }
}

test.before(async () => {
  const endless = 'SELECT number AS n FROM system.numbers WHERE sleep(0.05) = 0';
  for (const url of [first, second]) {
    await administer(url, `CREATE VIEW shard.endless AS ${endless}`);
  }
  await administer(
    first,
    'CREATE TABLE dw.endless (n UInt64) ENGINE = Distributed(both, shard, endless)',
    'CREATE VIEW dw.failing AS SELECT number + throwIf(number = 900000) AS n FROM system.numbers',
    'CREATE VIEW dw.huge AS SELECT intHash64(number) AS n, toString(number) AS s FROM system.numbers',
  );
});

check('lists the tables, which are read-only, until they are detached', async (db) => {
  await db.attach('Warehouse', at(first, READER));
  expect(await rows(db, 'SHOW TABLES')).to.deep.include(['Warehouse.counted']);
  expect(await rows(db, 'SHOW TABLES FROM warehouse')).to.deep.include(['counted']);
  const listed =
    "SELECT table_catalog, is_insertable_into FROM information_schema.tables WHERE table_name = 'counted'";
  expect(await rows(db, listed)).to.eql([['Warehouse', 'NO']]);
  for (const change of [
    "INSERT INTO warehouse.counted VALUES (1, '')",
    'UPDATE warehouse.counted SET n = 0',
    'DELETE FROM warehouse.counted',
    'MERGE INTO warehouse.counted USING range(1) ON false WHEN NOT MATCHED THEN INSERT (n) VALUES (1)',
    'ALTER TABLE warehouse.counted RENAME TO other',
    'DROP TABLE warehouse.counted',
    'CREATE TABLE warehouse.other (n INTEGER)',
    'DROP SCHEMA warehouse CASCADE',
  ]) {
    await failure(db.query(change), 'UNSUPPORTED', 'read-only');
  }
  await failure(db.attach('warehouse', at(first)), 'BINDING', 'in use');
  await db.query('CREATE TABLE few AS FROM warehouse.counted WHERE n < 3');
  expect((await db.status()).tables.map(({ name }) => name)).to.eql(['few']);
  const other = await db.connect();
  expect((await other.query('FROM warehouse.counted')).numRows).to.equal(1000);

  await db.detach('warehouse');
  await failure(db.query('FROM warehouse.counted'), 'BINDING');
  await failure(db.detach('warehouse'), 'BINDING', 'No database is attached');
  expect(await scalar(db, 'SELECT sum(n) FROM few')).to.equal(3);
});

check('shows the SQL in EXPLAIN, and the bytes in the profile', async (db) => {
  await db.attach('w', at(first));
  const sql = 'SELECT parity, count(*) FROM w.counted WHERE n > 7 GROUP BY parity';
  const fetches = (await db.query(sql)).profile.operators.filter(({ name }) => name === 'Fetch');
  expect(fetches).to.have.length(1);
  expect(fetches[0].sql).to.match(/WHERE \(`n` > 7\) GROUP BY/);
  expect(fetches[0].bytesFetched).to.be.within(20, 100);
  expect((await rows(db, `EXPLAIN ${sql}`))[0][1]).to.contain(fetches[0].sql);
  expect((await db.query('EXPLAIN FROM w.endless')).numRows).to.equal(1);
});

check('puts the table that is not sharded on the side that the server holds', async (db) => {
  await administer(first, 'CREATE TABLE dw.small ENGINE = Memory AS SELECT toUInt64(7) AS n');
  await db.attach('w', at(first));
  const result = await db.query('SELECT parity FROM w.small JOIN w.counted USING (n)');
  expect(result.toRows()).to.eql([['1']]);
  expect(result.profile.operators[0].sql).to.match(/`counted`.* JOIN .*`small`/);
});

for (const [version, url] of Object.entries({ old: first, current })) {
  check(`reads nested types and odd names from the ${version} server`, async (db) => {
    const name = '`a \\` b"\'\\\\; --`';
    await administer(
      url,
      `CREATE TABLE dw.${name} (${name} Array(Nullable(Int32)), _1 Array(Array(String)),
         pair Tuple(Date, Array(Decimal(9, 2))), fixed FixedString(4), zoned DateTime('Asia/Tokyo'),
         bytes String) ENGINE = Memory`,
      `INSERT INTO dw.${name} FORMAT TabSeparated\n` +
        "[1,NULL]\t[['é'],[]]\t('2001-02-03',[1.50])\tab\t2001-01-01 09:00:00\t\\xFF\n",
      "CREATE VIEW dw.states AS SELECT 1 AS one, uniqState('a') AS state",
    );
    await db.attach('w', at(url));
    const quoted = '"a ` b""\'\\; --"';
    const texts = `SELECT COLUMNS(* EXCLUDE bytes)::VARCHAR FROM w.${quoted} WHERE fixed = 'ab'`;
    expect(await rows(db, texts)).to.eql([
      ['[1, NULL]', '[[é], []]', "{'1': 2001-02-03, '2': [1.50]}", 'ab', '2001-01-01 00:00:00+00'],
    ]);
    expect(await scalar(db, `SELECT count(*) FROM w.${quoted} WHERE hour(zoned) = 0`)).to.equal(1);
    await db.query("SET TimeZone = 'America/New_York'");
    expect(await scalar(db, `SELECT max(hour(zoned)) FROM w.${quoted}`)).to.equal(19);
    await failure(db.query(`SELECT bytes FROM w.${quoted}`), 'CONVERSION', 'not UTF-8');
    expect(await scalar(db, 'SELECT one FROM w.states')).to.equal(1);
    await failure(db.query('FROM w.states'), 'UNSUPPORTED', 'AggregateFunction(uniq, String)');

    await administer(url, 'DROP TABLE dw.states', "CREATE VIEW dw.states AS SELECT 'x' AS one");
    await failure(db.query('SELECT one FROM w.states'), 'IO', 'has changed');
  });
}

check('reads the types that only a current server has', async (db) => {
  await administer(
    current,
    `CREATE VIEW dw.newer AS SELECT
       CAST([['a', NULL], [], ['a']] AS Array(Array(LowCardinality(Nullable(String))))) AS tags,
       CAST((1, 'x') AS Tuple(n Int8, \`a b\` LowCardinality(String))) AS named,
       toDateTime64('2001-01-01 00:00:00.123456789', 9, 'UTC') AS nanos,
       toInt128('-170141183460469231731687303715884105727') AS wide`,
  );
  await db.attach('w', at(current));
  expect(await rows(db, 'SELECT COLUMNS(*)::VARCHAR FROM w.newer')).to.eql([
    [
      '[[a, NULL], [], [a]]',
      "{'n': 1, 'a b': x}",
      '2001-01-01 00:00:00.123456789',
      '-170141183460469231731687303715884105727',
    ],
  ]);
});

check('sends read-only requests, with credentials in headers alone', async (db) => {
  const seen: IncomingMessage[] = [];
  const relay = createServer((incoming, outgoing) => {
    seen.push(incoming);
    const { method, headers } = incoming;
    const onward = request(new URL(incoming.url ?? '', first), { method, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode ?? 500)),
    );
    incoming.pipe(onward);
  });
  await new Promise<void>((listening) => relay.listen(0, '127.0.0.1', listening));
  try {
    const host = `127.0.0.1:${(relay.address() as AddressInfo).port}`;
    const url = `http://reader:${encodeURIComponent(READER.password)}@${host}`;
    await db.attach('w', at(url, { headers: { 'X-Token': 'a secret token' } }));
    await db.query('CREATE VIEW total AS SELECT sum(n) FROM w.counted');
    const { profile } = await db.query('FROM total');
    const shown = [JSON.stringify(profile), await (await db.export()).text()];
    expect([...shown, ...seen.map((sent) => sent.url)].join()).not.to.match(/reader|ouvre|secret/);
    expect(seen).to.have.length(3);
    for (const { url: path, headers } of seen) {
      expect(path).to.contain('readonly=1');
      expect(headers['x-token']).to.equal('a secret token');
    }
  } finally {
    relay.closeAllConnections();
    relay.close();
  }
});

check('says why it cannot attach', async (db) => {
  for (const url of [first, current]) {
    const wrong = at(url, { user: 'reader', password: 'mistaken' });
    const { message } = await failure(db.attach('w', wrong), 'IO', 'refused the login');
    expect(message).not.to.match(/reader|mistaken/);
  }
  await failure(db.attach('w', at(first, { database: "no'ne" })), 'IO', 'has no database "no\'ne"');
  await failure(db.attach('w', at('ftp://127.0.0.1')), 'BAD_INPUT', 'url');
  await failure(db.attach('w', at(first, { headers: { a: 'b\nc' } })), 'BAD_INPUT', 'headers');
  await failure(db.attach('w', at(first, { engine: 'other' as never })), 'UNSUPPORTED', 'other');
  await failure(db.attach('main', at(first)), 'BINDING', 'in use');
  await db.attach('w', at(first));
});

check('gives no rows when the server fails in the middle of an answer', async (db) => {
  await db.attach('w', at(first));
  await failure(db.query('CREATE TABLE part AS FROM w.failing'), 'IO', 'throwIf');
  expect((await db.status()).tables).to.eql([]);
});

check(
  'fails with advice at the memory limit, and loses nothing',
  async (db) => {
    await db.attach('w', at(first));
    await db.query('CREATE TABLE kept AS FROM w.counted');
    const { memoryBytes } = await db.status();
    await failure(
      db.query('CREATE OR REPLACE TABLE kept AS FROM w.huge'),
      'OUT_OF_MEMORY',
      'LIMIT',
    );
    expect((await db.status()).memoryBytes).to.be.at.most(memoryBytes);
    expect(await scalar(db, 'SELECT count(*) FROM kept')).to.equal(1000);
  },
  { memoryLimit: 16e6 },
);

check('stops a cancelled query on both shards', async (db) => {
  await db.attach('w', at(first, READER));
  const controller = new AbortController();
  const sql = 'SELECT max(n) FROM w.endless';
  const ending = failure(db.query(sql, { signal: controller.signal }), 'CANCELLED');
  await untilRunning(second, 1);
  expect(await scalar(db, 'SELECT count(*) FROM w.counted')).to.equal(1000);
  controller.abort();
  await ending;
  await untilRunning(first, 0);
  await untilRunning(second, 0);
});

check("overrides a user's settings that would change answers", async (db) => {
  await db.attach('w', at(first, { ...READER, user: 'careless' }));
  expect(await rows(db, "SELECT count(*) FROM w.counted WHERE parity = 'none'")).to.eql([[0]]);
  const unmatched = `SELECT count(*), count(b.parity) FROM w.counted a
    LEFT JOIN (FROM w.counted WHERE n < 5) b USING (n)`;
  expect(await rows(db, unmatched)).to.eql([[1000, 5]]);
});

check('fails if a shard dies during a query, or is dead before it', async (db) => {
  await db.attach('w', at(first, { ...READER, user: 'careless' }));
  await db.attach('other', at(second));
  const ending = failure(db.query('SELECT max(n) FROM w.endless'), 'IO', 'shard');
  await untilRunning(second, 1);
  process.kill(servers.secondProcess, 'SIGKILL');
  await ending;
  await failure(db.query('SELECT count(*) FROM w.counted'), 'IO', 'could not reach a shard');
  await failure(db.query('FROM other.counted'), 'IO', 'could not be reached');
});
