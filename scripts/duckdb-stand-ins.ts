// Programs for DuckDB-Wasm import its binaries and workers by URL. Under an alias they get these.

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

/**
 * Under an alias, Vite's development server imports the file itself where a program asks for its
 * URL. So it is also a CommonJS module, whose value is the URL of an empty script.
 */
const IDLE_WORKER = `// This worker has nothing to do: warpsql/duckdb starts its own.
if (typeof module === 'object') module.exports = 'data:text/javascript,';
`;

export function writeStandIns(folder: string): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "commonjs" }\n');
  for (const build of ['mvp', 'eh', 'coi']) {
    writeFileSync(join(folder, `duckdb-${build}.wasm`), EMPTY_MODULE);
  }
  for (const build of ['mvp', 'eh', 'coi', 'coi.pthread']) {
    writeFileSync(join(folder, `duckdb-browser-${build}.worker.js`), IDLE_WORKER);
  }
  for (const build of ['mvp', 'eh']) {
    writeFileSync(join(folder, `duckdb-node-${build}.worker.cjs`), IDLE_WORKER);
  }
}
