// Keeps one file in the browser for the next visit, as a saved database that holds only its table.

import { connect, type Database, type Status } from 'warpsql';

/** Names the saved database, and the entry of `localStorage` that holds the file's name. */
const KEY = 'warpsql-demo-file';

/** A visitor who has kept nothing never fetches the code for saved databases. */
export function keptFileName(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    // The browser forbids storage, so nothing can have been kept.
    return null;
  }
}

/** Loads the file into a database of its own, so that no other table is saved with it. */
export async function keepFile(file: File, table: string): Promise<void> {
  const db = await connect();
  try {
    await db.load(table, file);
    await db.save(KEY);
    localStorage.setItem(KEY, file.name);
  } finally {
    await db.close();
  }
}

/** Replaces the database's contents with the kept file, and returns its table. */
export async function restoreFile(db: Database): Promise<Status['tables'][number]> {
  try {
    await db.restore(KEY);
  } catch (failure) {
    // The browser may have evicted it. The next visit need not say so again.
    localStorage.removeItem(KEY);
    throw failure;
  }
  return (await db.status()).tables[0];
}

export async function forgetFile(db: Database): Promise<void> {
  await db.forget(KEY);
  localStorage.removeItem(KEY);
}
