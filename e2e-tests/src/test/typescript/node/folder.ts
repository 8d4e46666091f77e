import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import type { ConnectOptions, Database } from 'warpsql';
import { withDatabase } from '../check.js';

/** Declares a test that has a new database, and an empty folder as its working directory. */
export function testInFolder(
  name: string,
  body: (db: Database) => Promise<void>,
  options: ConnectOptions = {},
): void {
  test(name, async () => {
    const before = process.cwd();
    const folder = mkdtempSync(join(tmpdir(), 'warpsql #1 %20 [x]-'));
    process.chdir(folder);
    try {
      await withDatabase(body)(options);
    } finally {
      process.chdir(before);
      rmSync(folder, { recursive: true });
    }
  });
}

export function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
