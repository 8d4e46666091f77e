import { checkAnswer } from './answers.js';
import { openDuckDb } from './duckdb.js';
import { openWarpSql } from './warpsql.js';

/** DuckDB-Wasm's own page script is loaded before the clock starts. WarpSQL's is not. */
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
    : await openDuckDb(id === 'duckdb-coi' ? 'coi' : 'eh', files);
  const answer = await engine.run({ name: '', value: '', sql });
  const milliseconds = performance.now() - start;
  await checkAnswer(sql, answer?.() ?? [], answerUrl, false);
  return milliseconds;
}
