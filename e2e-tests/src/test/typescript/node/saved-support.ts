import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

export const STORE = '.warpsql';

export function storedFiles(): string[] {
  return readdirSync(STORE).map((name) => join(STORE, name));
}

export function storedBytes(): number {
  return storedFiles().reduce((sum, file) => sum + statSync(file).size, 0);
}

/** Writes a worker that runs some code before it starts the engine, and returns its URL. */
export function workerAfter(code: string): URL {
  const engine = new URL('./node-worker.js', import.meta.resolve('warpsql'));
  writeFileSync('worker.mjs', `${code};\nawait import(${JSON.stringify(engine)});`);
  return pathToFileURL('worker.mjs');
}

/**
 * Writes a worker for the engine that runs some code before each change to the store, and returns
 * its URL. The code sees the call's `name` and `values`, and `change`, which counts from 1.
 */
export function workerWithFault(code: string): URL {
  return workerAfter(`import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    let change = 0;
    const state = {};
    for (const name of ['openSync', 'writeSync', 'fsyncSync', 'unlinkSync']) {
      const original = fs[name];
      fs[name] = (...values) => {
        if (name === 'openSync' ? values[1] === 'wx' : !String(values[0]).includes('.lock-')) {
          change++;
          ${code}
        }
        return original(...values);
      };
    }
    syncBuiltinESMExports()`);
}
