// The page's half of MemoryTest.java.

import { expect } from 'chai';
import { type ConnectOptions, connect, type Database } from 'warpsql';

const ROWS = 70_000;
const SHAPES_PER_ROUND = 3;
const COMPARISONS = ['a < 50', 'b <> 3', "s LIKE '%1%'", 'a + b > 9'];
const MEASURES = ['count(*)', 'sum(a)', 'min(b)', 'max(s)'];

let db: Database;
let round = 0;

/** Spells a number in conditions and measures, so that each number needs kernels of its own. */
function queryOfShape(shape: number): string {
  const digit = (place: number) => (shape >> (2 * place)) & 3;
  const condition = `(${COMPARISONS[digit(0)]} OR ${COMPARISONS[digit(1)]}) AND ${COMPARISONS[digit(2)]}`;
  return `SELECT ${MEASURES[digit(3)]}, ${MEASURES[digit(4)]} FROM t WHERE ${condition} GROUP BY b`;
}

export async function open(options: ConnectOptions): Promise<void> {
  db = await connect(options);
}

/** Loads, queries and drops a table this many times. Returns the bytes then in use. */
export async function rounds(count: number): Promise<number> {
  for (const end = round + count; round < end; round++) {
    const a = Int32Array.from({ length: ROWS }, (_, row) => (row * 7 + round) % 100);
    const s = Array.from(a, (_, row) => `round ${round} text ${row % 5000}`);
    await db.load('t', { a, b: a.map((value) => value % 10), s });
    for (let query = 0; query < SHAPES_PER_ROUND; query++) {
      const result = await db.query(queryOfShape(round * SHAPES_PER_ROUND + query));
      expect(result.numRows).to.be.within(9, 10);
    }
    await db.query('DROP TABLE t');
  }
  const { memoryBytes, gpu } = await db.status();
  return memoryBytes + (gpu?.residentBytes ?? 0);
}

/** Fills this many bytes with tables that do not compress. */
export async function fill(bytes: number): Promise<void> {
  const n = new Int32Array(4_000_000).map((_, row) => Math.imul(row, 0x9e3779b1));
  for (let table = 0; (await db.status()).memoryBytes < bytes; table++) {
    await db.load(`filler${table}`, { n });
  }
}

export function close(): Promise<void> {
  return db.close();
}
