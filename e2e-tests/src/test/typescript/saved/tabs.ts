// The pages' half of SavedInBrowserTest.java.

import { expect } from 'chai';
import { connect, type Database } from 'warpsql';
import { failure, scalar } from '../check.js';
import { contend, EVENTS, restoredVersion, versioned } from './promises.js';

let opened: Promise<Database> | undefined;
let contest: Promise<number[]>;

function database(): Promise<Database> {
  opened ??= connect({ backend: 'cpu' });
  return opened;
}

export async function query(sql: string): Promise<unknown> {
  return scalar(await database(), sql);
}

export async function save(version: number): Promise<void> {
  const db = await database();
  await db.query(versioned(version));
  await db.save('s');
}

export async function restore(): Promise<number> {
  return restoredVersion(await database(), 's');
}

export async function restoreUrl(url: string): Promise<void> {
  await (await database()).restore(new URL(url));
  await (await database()).restore(url);
}

export async function fileCount(): Promise<number> {
  const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('warpsql');
  let count = 0;
  for await (const _ of folder as unknown as AsyncIterable<unknown>) {
    count++;
  }
  return count;
}

/** Returns true once the save has stopped at this change to the store, or false if it had fewer. */
export async function saveUntil(change: number, version: number): Promise<boolean> {
  const db = await connect({ backend: 'cpu', workerUrl: `/faulty.js?stopAt=${change}` });
  const stopped = new Promise<boolean>((resolve) => {
    new BroadcastChannel('stopped').onmessage = () => resolve(true);
  });
  await db.query(versioned(version));
  return Promise.race([stopped, db.save('s').then(() => false)]);
}

export async function saveTooMuch(): Promise<void> {
  const db = await database();
  await db.query(EVENTS);
  await failure(db.save('s'), 'IO', 'full');
}

export async function saveInPrivate(): Promise<void> {
  const db = await connect({ backend: 'cpu', workerUrl: '/faulty.js?private' });
  await db.query('CREATE TABLE t AS SELECT 7');
  for (const call of [db.save('s'), db.restore('s'), db.saved(), db.forget('s')].map((pending) =>
    failure(pending, 'IO', 'unavailable'),
  )) {
    await call;
  }
  await db.restore(await db.export());
  expect(await scalar(db, 'FROM t')).to.equal(7);
  await db.close();
}

export function startContending(first: number, rounds: number): void {
  contest = contend({ backend: 'cpu' }, first, rounds);
}

export function finishContending(): Promise<number[]> {
  return contest;
}
