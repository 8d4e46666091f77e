// Times queries on an attached server, beside the same queries written for it by hand.

import { connect, type Database } from 'warpsql';
import type { Cell } from '../../../../../web-demo/src/main/typescript/measure/compare.js';
import { checkAnswer } from './answers.js';

let db: Database;
let serverUrl: string;
let lastRows: Cell[][];

export async function open(url: string): Promise<void> {
  serverUrl = url;
  db = await connect({ backend: 'cpu' });
  await db.attach('w', { engine: 'clickhouse', url, database: 'dw' });
}

/** Returns the time of each of the two, and the bytes and rows that the engine fetched. */
export async function measure(sql: string, byHand: string): Promise<number[]> {
  const start = performance.now();
  const result = await db.query(sql);
  const middle = performance.now();
  // The answer to the query by hand is only received, in the server's quickest format.
  const response = await fetch(serverUrl, { method: 'POST', body: `${byHand} FORMAT Native` });
  const answer = await response.arrayBuffer();
  const end = performance.now();
  if (!response.ok) {
    throw new Error(new TextDecoder().decode(answer));
  }
  lastRows = result
    .toRows()
    .map((row) => row.map((cell) => (cell instanceof Date ? +cell : cell) as Cell));
  const bytes = result.profile.operators.reduce((sum, step) => sum + (step.bytesFetched ?? 0), 0);
  return [middle - start, end - middle, bytes, result.numRows];
}

export function checkLast(sql: string, answerUrl: string, ordered: boolean): Promise<void> {
  return checkAnswer(sql, lastRows, answerUrl, ordered);
}
