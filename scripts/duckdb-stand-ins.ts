// Programs for DuckDB-Wasm import its binaries and workers by URL. Under an alias they get these.

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
const IDLE_WORKER = '// This worker has nothing to do: warpsql/duckdb starts its own.\nvoid 0;\n';

export function writeStandIns(folder: string): void {
  mkdirSync(folder, { recursive: true });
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
