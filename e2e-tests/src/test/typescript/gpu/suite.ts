// The page's half of SuiteOnGpuTest.java.

import { connect, type Profile } from 'warpsql';
import { checkAnswer } from '../bench/answers.js';
import { toCell } from '../bench/engine.js';

// Every device allows this much in one buffer.
const db = await connect({ backend: 'gpu', unstable: { gpuBindingBytes: 2 ** 27 } });

export async function load(table: string, url: string): Promise<void> {
  await db.load(table, url);
}

export async function run(sql: string, answerUrl: string, ordered: boolean): Promise<Profile> {
  const result = await db.query(sql);
  const rows = result.toRows().map((row) => row.map(toCell));
  await checkAnswer(sql, rows, answerUrl, ordered);
  return result.profile;
}
