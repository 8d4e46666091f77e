// Runs the tests tagged "corpora" on a folder of other projects' public test files.

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { maven } from './project.js';

const [given] = process.argv.slice(2);
const folder = resolve(process.env.INIT_CWD ?? '.', given ?? '');
if (!given || !existsSync(folder)) {
  console.error('Usage: npm run corpora -- FOLDER');
  console.error('It may hold: duckdb sqllogictest parquet-testing arrow-testing csv-spectrum');
  process.exit(2);
}
maven('-Dquick', '-Pcorpora', `-Dwarpsql.corpora=${folder}`, '-pl', 'e2e-tests', '-am', 'test');
