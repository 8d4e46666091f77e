// The page's half of Entrant.java.

import type { ConnectOptions } from 'warpsql';
import { checkAnswer } from './answers.js';
import { openArquero } from './arquero.js';
import { openDuckDb } from './duckdb.js';
import type { Answer, Engine, TableFile } from './engine.js';
import { openJavaScript } from './javascript.js';
import { openWarpSql } from './warpsql.js';

type Opener = (files: TableFile[], options: ConnectOptions) => Promise<Engine>;

const onCpu: Opener = (files, options) => openWarpSql(files, { backend: 'cpu', ...options });

const OPENERS: Record<string, Opener> = {
  warpsql: onCpu,
  'warpsql-plain': onCpu,
  'warpsql-gpu': (files, options) => openWarpSql(files, { backend: 'gpu', ...options }),
  'duckdb-eh': (files) => openDuckDb('eh', files),
  'duckdb-coi': (files) => openDuckDb('coi', files),
  'duckdb-enum': (files) => openDuckDb('coi', files, true),
  arquero: openArquero,
  javascript: openJavaScript,
};

let engine: Engine;

export async function open(id: string, files: TableFile[], options: ConnectOptions): Promise<void> {
  engine = await OPENERS[id](files, options);
}

/**
 * Times every run first and checks the answers after, so that no run pays for a check.
 * The answer of a statement that makes a table is that of `digestSql`, which is not timed.
 */
export async function time(
  query: { name: string; sql: string; values: string[] },
  answerUrls: string[],
  ordered: boolean,
  digestSql: string | null,
): Promise<number[] | undefined> {
  const runs: { sql: string; answer: Answer; milliseconds: number }[] = [];
  for (const value of query.values) {
    const sql = query.sql.replaceAll('$v', value);
    const start = performance.now();
    const answer = await engine.run({ name: query.name, value, sql });
    if (!answer) {
      return undefined;
    }
    const milliseconds = performance.now() - start;
    const digest = digestSql ? await engine.run({ name: '', value, sql: digestSql }) : undefined;
    runs.push({ sql, answer: digest ?? answer, milliseconds });
  }
  for (const [index, { sql, answer }] of runs.entries()) {
    await checkAnswer(sql, answer(), answerUrls[index], ordered);
  }
  return runs.map((run) => run.milliseconds);
}

/**
 * Times each group of queries from when all are sent at once until the last is answered, with a
 * pause after each. Checks the answers that there are URLs for.
 */
export async function timeTogether(
  groups: string[][],
  answerUrls: string[][],
  pause: number,
): Promise<number[]> {
  const runs = [];
  for (const group of groups) {
    const start = performance.now();
    const answers = await Promise.all(group.map((sql) => engine.run({ name: '', value: '', sql })));
    runs.push({ answers, milliseconds: performance.now() - start });
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
  for (const [run, { answers }] of runs.entries()) {
    for (const [index, url] of answerUrls[run].entries()) {
      await checkAnswer(groups[run][index], answers[index]?.() ?? [], url, false);
    }
  }
  return runs.map((run) => run.milliseconds);
}

export async function execute(sql: string): Promise<void> {
  await engine.run({ name: '', value: '', sql });
}

export function peakBytes(): Promise<number> | undefined {
  return engine.peakBytes?.();
}

export function usedBytes(): Promise<number> | undefined {
  return engine.usedBytes?.();
}

export function tableBytes(table: string): Promise<number> | undefined {
  return engine.tableBytes?.(table);
}
