// Lets loads and SQL in Node read paths and `file:` URLs.

import { existsSync, type Stats } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { WarpError } from '../error.js';
import type { RandomAccess } from '../load/bytes.js';
import { changedWhileRead, failedToRead } from '../load/http.js';
import { imported } from '../load/job.js';
import type { LocalFiles } from '../load/sources.js';
import { glob, isGlob } from './glob.js';

/** Any other string is a path, whatever characters it has. One letter is a drive of Windows. */
const URL_START = /^([a-z][a-z\d+.-]+:\/\/|(file|data|blob):)/i;

/** One call of the file system reads less than 2 GiB. */
const READ_BYTES = 1 << 30;

export const localFiles: LocalFiles = {
  async open(name, baseUrl) {
    return URL_START.test(name) && !/^file:/i.test(name)
      ? undefined
      : openFile(name, baseUrl).catch(failedToRead(name));
  },

  async expand(name, baseUrl) {
    const folder = fileURLToPath(baseUrl);
    // A file that has the very name goes first.
    if (URL_START.test(name) || !isGlob(name) || existsSync(resolve(folder, name))) {
      return [name];
    }
    const paths = await glob(name, folder).catch(failedToRead(name));
    if (paths.length === 0) {
      throw new WarpError('IO', `No file matches ${name}`);
    }
    return paths;
  },

  async openStore(baseUrl) {
    const { diskStore } = await imported(import('./disk-store.js'));
    return diskStore((name) => pathOf(name, baseUrl));
  },
};

function pathOf(name: string, baseUrl: string): string {
  return URL_START.test(name)
    ? fileURLToPath(new URL(name, baseUrl))
    : resolve(fileURLToPath(baseUrl), name);
}

/** Node's own `openAsBlob` would cut the size to 32 bits. */
async function openFile(name: string, baseUrl: string): Promise<RandomAccess> {
  const path = pathOf(name, baseUrl);
  const opened = await stat(path);
  if (!opened.isFile()) {
    throw new Error('it is not a file');
  }
  return {
    size: opened.size,
    read: (start, end) => readRange(path, opened, start, end).catch(failedToRead(name)),
  };
}

/** Opens the file for each read, so that a glob may match more files than can be open at once. */
async function readRange(
  path: string,
  opened: Stats,
  start: number,
  end: number,
): Promise<Uint8Array> {
  const bytes = new Uint8Array(end - start);
  const handle = await open(path);
  try {
    let filled = 0;
    while (filled < bytes.length) {
      const length = Math.min(READ_BYTES, bytes.length - filled);
      const { bytesRead } = await handle.read(bytes, filled, length, start + filled);
      if (bytesRead === 0) {
        throw changedWhileRead(path);
      }
      filled += bytesRead;
    }
    const { ino, size, mtimeMs } = await handle.stat();
    if (ino !== opened.ino || size !== opened.size || mtimeMs !== opened.mtimeMs) {
      throw changedWhileRead(path);
    }
    return bytes;
  } finally {
    await handle.close();
  }
}
