// What the tests that run in a page share. They take their assertions from Chai.

import { expect } from 'chai';
import { type ConnectOptions, connect, type Database, WarpError } from 'warpsql';

export type Tests = Record<string, (options: ConnectOptions) => Promise<void>>;

/** Makes a test that gets a new database, which is closed after it. */
export function withDatabase(
  test: (db: Database) => Promise<void>,
  extra: ConnectOptions = {},
): Tests[string] {
  return async (options) => {
    const db = await connect({ ...options, ...extra });
    try {
      await test(db);
    } finally {
      await db.close();
    }
  };
}

/** Checks that a promise rejects, or a function throws, with a WarpError of this code. */
export async function failure(
  action: Promise<unknown> | (() => unknown),
  code: WarpError['code'],
  mention = '',
): Promise<WarpError> {
  let error: unknown;
  try {
    await (typeof action === 'function' ? action() : action);
  } catch (thrown) {
    error = thrown;
  }
  expect(error, `a failure with ${code}`).to.be.instanceOf(WarpError);
  const { code: actual, message } = error as WarpError;
  expect(actual, message).to.equal(code);
  expect(message).to.contain(mention);
  return error as WarpError;
}

/** The first value of a query's answer. */
export async function scalar(db: Database, sql: string): Promise<unknown> {
  return (await db.query(sql)).column(0)[0];
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
