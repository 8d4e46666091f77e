// What the GPU's page tests share. The CPU is their oracle, and other tests hold it to DuckDB.

import { expect } from 'chai';
import type { Database, Profile } from 'warpsql';

export const SEGMENT_ROWS = 65_536;

/** Loads a table of an `id`, a `bucket` of 7 values, and some integer columns `c0`, `c1`, ..., each of 4 bytes. */
export async function loadNumbers(
  db: Database,
  table: string,
  rows: number,
  columns: number,
): Promise<void> {
  const source: Record<string, Int32Array> = { id: new Int32Array(rows).map((_, row) => row) };
  source.bucket = source.id.map((row) => row % 7);
  for (let column = 0; column < columns; column++) {
    const factor = 2_654_435_761 + 1000 * column;
    source[`c${column}`] = source.id.map((row) => Math.imul(row, factor) >>> 8);
  }
  await db.load(table, source);
}

/** The operator that the dispatcher placed. */
export function fused(profile: Profile): Profile['operators'][number] {
  const operator = profile.operators.find(({ name }) => name.startsWith('fused'));
  if (!operator) {
    throw new Error(`No fused operator in ${JSON.stringify(profile.operators)}`);
  }
  return operator;
}

/** Checks that a query with a total order gives the CPU's answer, wherever it runs. */
export async function sameAsCpu(db: Database, sql: string): Promise<Profile> {
  const result = await db.query(sql);
  const expected = (await db.query(sql, { backend: 'cpu' })).toRows();
  expect(expected, sql).not.to.have.length(0);
  expect(JSON.stringify(result.toRows()), sql).to.equal(JSON.stringify(expected));
  return result.profile;
}

/** Checks that a query runs on the GPU and gives the CPU's answer. */
export async function onGpu(db: Database, sql: string): Promise<Profile> {
  const profile = await sameAsCpu(db, sql);
  expect(fused(profile).backend, fused(profile).reason).to.equal('gpu');
  expect(profile.gpu.dispatches).to.be.above(0);
  return profile;
}

/** Checks that a query runs on the CPU, for a reason that mentions something. */
export async function onCpu(db: Database, sql: string, mention: string): Promise<Profile> {
  const profile = await sameAsCpu(db, sql);
  expect(fused(profile).reason).to.contain(mention);
  expect(fused(profile).backend).to.equal('cpu');
  return profile;
}

export async function residentBytes(db: Database): Promise<number> {
  return (await db.status()).gpu?.residentBytes ?? Number.NaN;
}
