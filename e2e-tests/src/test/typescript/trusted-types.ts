// The page's half of TrustedTypesTest.java.

import { expect } from 'chai';
import { connect } from 'warpsql';
import { scalar } from './check.js';

declare const trustedTypes: {
  createPolicy(name: string, rules: { createScriptURL(url: string): string }): void;
};

/** Needs the extras, and has enough rows to start a helper. The database stays open for that. */
export async function answers(): Promise<void> {
  const plainWorker = Worker;
  const db = await connect({ workers: 2 });
  await db.query('CREATE TABLE t AS SELECT range % 7 AS n FROM range(700000)');
  expect(await scalar(db, 'SELECT sum(n) FROM t WHERE n > 4')).to.equal(1_100_000);
  expect(Worker).to.equal(plainWorker);
  expect(() => new Worker('/dist/worker.js')).to.throw(TypeError);
}

export async function urlsSeenByADefaultPolicy(): Promise<string[]> {
  const seen: string[] = [];
  trustedTypes.createPolicy('default', {
    createScriptURL(url) {
      seen.push(url);
      return url;
    },
  });
  await answersOnce();
  return seen;
}

async function answersOnce(): Promise<void> {
  const db = await connect();
  expect(await scalar(db, 'SELECT 6 * 7')).to.equal(42);
  await db.close();
}
