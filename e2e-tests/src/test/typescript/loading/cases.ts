import { expect } from 'chai';
import { connect, type Database, type LoadOptions } from 'warpsql';

/**
 * The file is loaded as table t with the options, unless the SQL names it as $file, and the SQL must
 * give the rows. Entries with `orNames` are ambiguous files: they must give the rows all the same,
 * and a warning with that word.
 */
interface Case {
  file: string;
  options?: LoadOptions;
  sql: string;
  rows: unknown[][];
  orNames?: string;
}

let database: Promise<Database> | undefined;

export async function run({ file, options, sql, rows, orNames }: Case, url: string): Promise<void> {
  database ??= connect({ backend: 'cpu' });
  const db = await database;
  if (!sql.includes('$file')) {
    const { warnings } = await db.load('t', url, { ...options, mode: 'replace' });
    expect(warnings.join('\n'), file).to.contain(orNames ?? '');
  }
  expect((await db.query(sql.replaceAll('$file', url))).toRows(), file).to.deep.equal(rows);
}
