// The page's half of the tests of saved databases in WebKitTest.java.

import { expect } from 'chai';
import { connect, type Database } from 'warpsql';
import { failure } from './check.js';

const NAME = 'second-visit';

async function fill(): Promise<Database> {
  const db = await connect();
  await db.query(`
    CREATE TABLE t AS SELECT range AS n, 'text ' || range % 3 AS label FROM range(100000);
    CREATE VIEW totals AS SELECT label, sum(n) FROM t GROUP BY label`);
  return db;
}

async function checkAndClose(db: Database): Promise<void> {
  expect((await db.query('FROM totals ORDER BY label')).toRows()).to.deep.equal([
    ['text 0', 1_666_683_333],
    ['text 1', 1_666_616_667],
    ['text 2', 1_666_650_000],
  ]);
  await db.close();
}

export async function exportToTheCache(): Promise<void> {
  const file = await (await fill()).export();
  await (await caches.open(NAME)).put(NAME, new Response(file));
}

export async function restoreFromTheCache(): Promise<void> {
  const db = await connect();
  await db.restore((await caches.match(NAME)) as Response);
  await checkAndClose(db);
}

export async function saveIsRefused(): Promise<void> {
  const db = await fill();
  await failure(db.save(NAME), 'IO', 'storage for saved databases');
  expect(await db.saved()).to.deep.equal([]);
  await checkAndClose(db);
}
