// Large inputs work, and larger ones are refused quickly, on the JavaScript stack.

import { expect } from 'chai';
import type { Database } from 'warpsql';
import { failure, scalar, type Tests, withDatabase } from './check.js';

function repeat(count: number, part: (index: number) => string, separator: string): string {
  return Array.from({ length: count }, (_, index) => part(index)).join(separator);
}

function withNumbers(test: (db: Database) => Promise<void>): Tests[string] {
  return withDatabase(async (db) => {
    await db.query("CREATE TABLE t AS SELECT range AS n, 'v' || range AS s FROM range(20000)");
    await test(db);
    expect(await scalar(db, 'SELECT count(*) FROM t')).to.equal(20_000);
  });
}

export const tests: Tests = {
  'an IN list of 100,000 values': withNumbers(async (db) => {
    const numbers = repeat(100_000, (index) => `${2 * index}`, ',');
    expect(await scalar(db, `SELECT count(*) FROM t WHERE n IN (${numbers})`)).to.equal(10_000);
    const texts = repeat(100_000, (index) => `'v${4 * index}'`, ',');
    expect(await scalar(db, `SELECT count(*) FROM t WHERE s IN (${texts})`)).to.equal(5000);
  }),

  '5,000 conditions joined by OR': withNumbers(async (db) => {
    const terms = repeat(5000, (index) => (index % 2 ? `n = ${index}` : `s = 'v${index}'`), ' OR ');
    expect(await scalar(db, `SELECT count(*) FROM t WHERE ${terms}`)).to.equal(5000);
  }),

  '2,000 UNION ALL branches': withNumbers(async (db) => {
    const branches = repeat(2000, (index) => `SELECT ${index} AS n`, ' UNION ALL ');
    expect(await scalar(db, `SELECT sum(n) FROM (${branches})`)).to.equal(1999 * 1000);
  }),

  'patterns that would backtrack for ever': withNumbers(async (db) => {
    await db.query("CREATE TABLE long AS SELECT repeat('a', 20000) AS s");
    const like = `s LIKE '${'%a'.repeat(12)}%b'`;
    const sql = `SELECT count(*) FROM long WHERE ${like} OR regexp_matches(s, '^(a+)+b')`;
    expect(await scalar(db, sql)).to.equal(0);
  }),

  'files of nothing but line ends': withNumbers(async (db) => {
    const blank = new Blob([new Uint8Array(2 ** 20).fill(10)]);
    await failure(db.load('u', blank), 'LIMIT', 'empty rows');
    const parts = ['a,b\n1,2\n', ...Array<Blob>(160).fill(blank)];
    const bomb = new Blob(parts).stream().pipeThrough(new CompressionStream('gzip'));
    await failure(db.load('u', bomb), 'LIMIT', 'expands over 500 times');
  }),

  'texts that would not fit in one batch': withNumbers(async (db) => {
    const sql = "SELECT sum(length(repeat('x', 100000 + n))) FROM t WHERE n < 2000";
    expect(await scalar(db, sql)).to.equal(2000 * 100_000 + 1999 * 1000);
  }),

  'nesting past the limits': withNumbers(async (db) => {
    const depth = 20_000;
    for (const sql of [
      `SELECT ${'('.repeat(depth)}n${')'.repeat(depth)} FROM t`,
      `SELECT n${' + n'.repeat(depth)} FROM t`,
      `SELECT ${'NOT '.repeat(depth)}true`,
      `${'FROM ('.repeat(depth)}FROM t${')'.repeat(depth)}`,
    ]) {
      await failure(db.query(sql), 'LIMIT');
    }
  }),
};
