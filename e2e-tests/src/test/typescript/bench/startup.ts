import { checkAnswer } from './answers.js';
import { openWarpSql } from './warpsql.js';

function importDuckDb(): Promise<typeof import('./duckdb.js')> {
  return import(new URL('./duckdb.js', import.meta.url).href);
}

/** The clock starts before either engine's script for the page is imported. */
export async function firstAnswer(
  id: string,
  csvUrl: string,
  sql: string,
  answerUrl: string,
): Promise<number> {
  const files = [{ name: 'airports', url: csvUrl, types: {} }];
  const start = performance.now();
  const engine = id.startsWith('warpsql')
    ? await openWarpSql(files, {})
    : await (await importDuckDb()).openDuckDb(id === 'duckdb-coi' ? 'coi' : 'eh', files);
  const answer = await engine.run({ name: '', value: '', sql });
  const milliseconds = performance.now() - start;
  await checkAnswer(sql, answer?.() ?? [], answerUrl, false);
  return milliseconds;
}
