// Times a first visit, which loads files, and a later one, which restores them.

import type { Database } from 'warpsql';

const NAME = 'bench';

let db: Database;

/** Times `connect` and then an action. */
async function visit(action: () => Promise<unknown>): Promise<number> {
  const { connect } = await import('warpsql');
  const start = performance.now();
  db = await connect({ backend: 'cpu', unstable: { reportsPeak: true } });
  await action();
  return performance.now() - start;
}

export function load(urls: Record<string, string>): Promise<number> {
  return visit(async () => {
    for (const [table, url] of Object.entries(urls)) {
      await db.load(table, url);
    }
  });
}

export function restore(): Promise<number> {
  return visit(() => db.restore(NAME));
}

/** Returns the time of a save from nothing. */
export async function saveAfresh(): Promise<number> {
  await db.forget(NAME);
  const start = performance.now();
  await db.save(NAME);
  return performance.now() - start;
}

/** Returns the most memory that the engine has had, over that of its tables. */
export async function peak(): Promise<number> {
  const status = await db.status();
  const tables = status.tables.reduce((sum, { bytes }) => sum + bytes, 0);
  return (status as unknown as { peakBytes: number }).peakBytes / tables;
}

/** Returns each table's row count, and each column's count of distinct values and its extremes. */
export async function digest(): Promise<string> {
  const rows = [];
  for (const { name } of (await db.status()).tables) {
    const parts = 'count(DISTINCT COLUMNS(*)), min(COLUMNS(*))::VARCHAR, max(COLUMNS(*))::VARCHAR';
    rows.push((await db.query(`SELECT count(*), ${parts} FROM ${name}`)).toRows());
  }
  return JSON.stringify(rows);
}

/**
 * Appends 1% to each table, and returns the share of its bytes that a save then writes, in percent.
 * One row's texts are new and sort first, so every code of a sorted dictionary moves.
 */
export async function appendAndSave(): Promise<number> {
  for (const { name, numRows, columns } of (await db.status()).tables) {
    const changed = columns.map(({ name, type }) => (type === 'VARCHAR' ? "'!'" : name));
    await db.query(`INSERT INTO ${name} FROM ${name} LIMIT ${Math.floor(numRows / 100) - 1};
      INSERT INTO ${name} SELECT ${changed} FROM ${name} LIMIT 1`);
  }
  const { bytes, writtenBytes } = await db.save(NAME);
  return (100 * writtenBytes) / bytes;
}
