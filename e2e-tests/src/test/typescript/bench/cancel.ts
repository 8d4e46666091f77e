// Times how soon heavy calls give way.

import { connect, type Database } from 'warpsql';
import { failure, sleep } from '../check.js';

/** A call that has not ended by then is cancelled. */
const WATCH_MILLISECONDS = 2500;
const CANCEL_AFTER_MILLISECONDS = 100;

let db: Database;

export async function open(flightsUrl: string): Promise<void> {
  db = await connect({ backend: 'cpu', preaggregate: false });
  await db.load('flights', flightsUrl);
}

function start(work: string, signal: AbortSignal): Promise<unknown> {
  return work.startsWith('/')
    ? db.load('loaded', work, { mode: 'replace', signal })
    : db.query(work, { signal });
}

/**
 * Takes SQL, or the path of a file to load. Returns the time from a signal to the rejection, and
 * the longest for which the worker read no message, which is how long it may go on with the work.
 */
export async function measure(work: string): Promise<number[]> {
  const pause = await longestPause(work);
  const controller = new AbortController();
  const rejection = failure(start(work, controller.signal), 'CANCELLED');
  await sleep(CANCEL_AFTER_MILLISECONDS);
  const signalled = performance.now();
  controller.abort();
  await rejection;
  const delay = performance.now() - signalled;
  await db.status();
  return [delay, pause];
}

async function longestPause(work: string): Promise<number> {
  const signal = AbortSignal.timeout(WATCH_MILLISECONDS);
  let ended = false;
  const call = start(work, signal).finally(() => {
    ended = true;
  });
  const outcome = call.catch((error) => signal.aborted || Promise.reject(error));
  let longest = 0;
  while (!ended) {
    const asked = performance.now();
    await db.status();
    longest = Math.max(longest, performance.now() - asked);
  }
  await outcome;
  return longest;
}
