// A seeded mutation run: whatever is done to a file, loading it succeeds or names the damage.

import { expect } from 'chai';
import { type Database, WarpError } from 'warpsql';
import { failure, withDatabase } from '../check.js';

const CLEAR_CODES = ['BAD_INPUT', 'UNSUPPORTED', 'LIMIT', 'OVERFLOW', 'OUT_OF_MEMORY'];

export function mutateUrl(url: string, rounds: number): Promise<void> {
  return withDatabase(async (db) => {
    const response = await fetch(url, { cache: 'no-store' });
    await mutate(db, new Uint8Array(await response.arrayBuffer()), rounds);
  })({});
}

export async function mutate(db: Database, file: Uint8Array, rounds: number): Promise<void> {
  let state = 1;
  const random = (bound: number) => {
    state = (state * 48271) % 0x7fffffff;
    return state % bound;
  };
  const { memoryBytes } = await db.status();
  for (const length of [9, file.length >> 1, file.length - 1]) {
    await failure(db.load('t', file.subarray(0, length)), 'BAD_INPUT');
  }
  let refused = 0;
  for (let round = 0; round < rounds; round++) {
    const bytes = file.slice();
    for (let count = random(3); count >= 0; count--) {
      bytes[8 + random(bytes.length - 8)] = [0, 0x7f, 0xff, random(256)][random(4)];
    }
    try {
      await db.load('t', bytes, { mode: 'replace', nested: round % 2 ? 'json' : undefined });
      await db.query('FROM t LIMIT 100');
    } catch (error) {
      expect(error).to.be.instanceOf(WarpError);
      expect(CLEAR_CODES, `round ${round}: ${error}`).to.include((error as WarpError).code);
      refused++;
    }
  }
  expect(refused).to.be.within(1, rounds - 1);
  await db.query('DROP TABLE t');
  expect((await db.status()).memoryBytes).to.equal(memoryBytes);
}
