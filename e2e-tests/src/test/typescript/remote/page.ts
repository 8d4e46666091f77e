// The page's half of AttachTest.java. The servers are on other origins.

import { expect } from 'chai';
import { failure, scalar, withDatabase } from '../check.js';
import { at, READER, type Servers } from './servers.js';

export function queryWithoutAttaching(): Promise<void> {
  return withDatabase(async (db) => {
    await db.query('CREATE TABLE t AS FROM range(9) a JOIN range(5) b USING (range)');
  })({});
}

export function queryAcrossOrigins(servers: Servers): Promise<void> {
  return withDatabase(async (db) => {
    await db.attach('old', at(servers.first));
    await db.attach('recent', at(servers.current, READER));
    const sums = await db.query('SELECT parity, sum(n) FROM old.counted GROUP BY ALL ORDER BY ALL');
    expect(sums.toRows()).to.eql([
      ['0', 249_500],
      ['1', 250_000],
    ]);
    const both = 'SELECT count(*) FROM old.counted JOIN recent.counted USING (n) WHERE n < 10';
    expect(await scalar(db, both)).to.equal(10);

    await failure(db.attach('hidden', at(servers.second)), 'IO', 'Access-Control-Allow-Origin');
    await failure(db.attach('preflight', at(servers.first, READER)), 'IO', 'OPTIONS');
    const wrong = at(servers.current, { ...READER, password: 'wrong' });
    await failure(db.attach('refused', wrong), 'IO', 'refused the login');
  })({});
}
