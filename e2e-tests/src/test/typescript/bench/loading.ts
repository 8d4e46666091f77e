// Times loads and appends. Each engine is given the file's bytes, so no time goes on fetching.

import type { Database } from 'warpsql';
import { type Build, startDuckDb } from './duckdb.js';

const APPENDED_ROWS = 1000;
const CHECK = 'SELECT count(*)::DOUBLE, sum(delay)::DOUBLE, count(DISTINCT origin)::DOUBLE FROM t';

export interface Load {
  milliseconds: number;
  check: unknown[];
}

let db: Database;

async function bytesOf(url: string): Promise<Uint8Array> {
  return new Uint8Array(await (await fetch(url)).arrayBuffer());
}

async function time(action: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

export async function open(): Promise<void> {
  db = await (await import('warpsql')).connect({ backend: 'cpu', preaggregate: false });
}

/** Returns the size of the table. */
export async function stream(url: string): Promise<number> {
  await db.load('t', url);
  return (await db.status()).tables[0].bytes;
}

export async function load(url: string): Promise<number> {
  const bytes = await bytesOf(url);
  return time(() => db.load('t', bytes));
}

export async function check(): Promise<unknown[]> {
  return (await db.query(CHECK)).toRows()[0];
}

export async function loadIntoDuckDb(build: Build, url: string): Promise<Load> {
  const duckDb = await startDuckDb(build);
  await duckDb.registerFileBuffer('t.csv', await bytesOf(url));
  const connection = await duckDb.connect();
  const milliseconds = await time(() => connection.query("CREATE TABLE t AS FROM 't.csv'"));
  return { milliseconds, check: (await connection.query(CHECK)).get(0)?.toArray() ?? [] };
}

/**
 * Appends copies of the first rows, of which `changed` have a new text in one column. The texts
 * sort first, so every code of a sorted dictionary moves.
 */
export async function append(column: string, changed: number, runs: number): Promise<number[]> {
  const rows = (await db.query(`FROM t LIMIT ${APPENDED_ROWS}`)).toArray();
  const times = [];
  for (let run = 0; run < runs; run++) {
    for (let row = 0; row < changed; row++) {
      rows[row][column] = `0-${run}-${row}@example.com`;
    }
    times.push(await time(() => db.load('t', rows, { mode: 'append' })));
  }
  return times;
}
