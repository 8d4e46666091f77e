// Runs one program on both packages, and compares all that it observes.

import * as theirs from '@duckdb/duckdb-wasm';
import { expect } from 'chai';
import * as ours from 'warpsql/duckdb';

/** What a program gets. Its types are ours, and DuckDB-Wasm's objects must fit them. */
export interface Context {
  duckdb: typeof ours;
  db: ours.AsyncDuckDB;
  c: ours.AsyncDuckDBConnection;
  /** Notes what an action gives, or the kind of its error. */
  see(label: string, action: () => unknown): Promise<void>;
  /** Notes only whether an action fails. */
  attempt(label: string, action: () => unknown): Promise<void>;
  /** Notes the answer to each statement. */
  ask(...statements: string[]): Promise<void>;
}

export type Program = (context: Context) => Promise<void>;

interface AnyField {
  name: string;
  nullable: boolean;
  type: { children?: AnyField[] | null };
}

const databases = new Map<object, Promise<ours.AsyncDuckDB>>();

/** The start that DuckDB-Wasm's README shows. */
export async function start(duckdb: typeof ours, bundles: ours.DuckDBBundles) {
  const bundle = await duckdb.selectBundle(bundles);
  const script = new Blob([`importScripts("${bundle.mainWorker}");`], { type: 'text/javascript' });
  const workerUrl = URL.createObjectURL(script);
  const db = new duckdb.AsyncDuckDB(new duckdb.VoidLogger(), new Worker(workerUrl));
  await db.instantiate(bundle.mainModule, bundle.pthreadWorker);
  URL.revokeObjectURL(workerUrl);
  return db;
}

export async function compare(program: Program): Promise<void> {
  const dist = `${location.origin}/node_modules/@duckdb/duckdb-wasm/dist`;
  const eh = {
    mainModule: `${dist}/duckdb-eh.wasm`,
    mainWorker: `${dist}/duckdb-browser-eh.worker.js`,
  };
  const [actual, expected] = await Promise.all([
    observe(program, ours, ours.getJsDelivrBundles()),
    observe(program, theirs as never, { mvp: eh, eh }),
  ]);
  const differences = expected.flatMap((line, index) =>
    line === actual[index] ? [] : [`DuckDB: ${line}\n  ours: ${actual[index]}`],
  );
  expect(expected).not.to.be.empty;
  expect(differences.length, `\n${differences.join('\n')}\n`).to.equal(0);
}

async function observe(program: Program, duckdb: typeof ours, bundles: ours.DuckDBBundles) {
  if (!databases.has(duckdb)) {
    databases.set(duckdb, start(duckdb, bundles));
  }
  const db = (await databases.get(duckdb)) as ours.AsyncDuckDB;
  await db.dropFiles();
  await db.open({});
  const c = await db.connect();
  const lines: string[] = [];
  const note = async (label: string, action: () => unknown, failed: (error: Error) => string) => {
    lines.push(`${label} => ${await Promise.resolve().then(action).then(describe, failed)}`);
  };
  const see: Context['see'] = (label, action) =>
    note(label, action, ({ message }) => message.split(':')[0]);
  const attempt: Context['attempt'] = (label, action) =>
    note(
      label,
      async () => void (await action()),
      () => 'failed',
    );
  const ask = async (...statements: string[]) => {
    for (const sql of statements) {
      await see(sql, () => c.query(sql));
    }
  };
  await program({ duckdb, db, c, see, attempt, ask });
  return lines;
}

/** Gives a table with its schema and rows, whichever version of Arrow it is from. */
function describe(answer: unknown): string {
  return JSON.stringify(answer, function (this: Record<string, unknown>, key, value) {
    const original = this[key] as { schema?: { fields: AnyField[] }; toArray(): unknown[] } | null;
    if (original?.schema) {
      return [original.schema.fields.map(describeField), original.toArray()];
    }
    return typeof value === 'bigint' ? `${value}n` : value;
  });
}

function describeField({ name, nullable, type }: AnyField): string {
  const children = type.children?.map(describeField) ?? [];
  return `${name}${nullable ? '?' : ''}: ${type}${children.length > 0 ? ` (${children})` : ''}`;
}
