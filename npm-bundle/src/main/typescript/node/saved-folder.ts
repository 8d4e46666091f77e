// A directory for saved databases.

import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Folder, type ReadableFile, unavailable, type WritableFile } from '../saved/folder.js';
import { acquireLock } from './saved-lock.js';

/** The directory is made when it is first locked. */
export function openDiskFolder(path: string, baseUrl: string): Folder {
  const isUrl = /^file:/i.test(path);
  return new DiskFolder(isUrl ? fileURLToPath(path) : resolve(fileURLToPath(baseUrl), path));
}

class DiskFolder implements Folder {
  readonly #path: string;

  constructor(path: string) {
    this.#path = path;
  }

  async list(): Promise<string[]> {
    return unlessAbsent(() => fs.readdirSync(this.#path)) ?? [];
  }

  async readAll(name: string): Promise<Uint8Array | undefined> {
    return unlessAbsent(() => fs.readFileSync(join(this.#path, name)));
  }

  async open(name: string): Promise<ReadableFile | undefined> {
    return unlessAbsent(() => {
      const file = fs.openSync(join(this.#path, name), 'r');
      return {
        size: fs.fstatSync(file).size,
        read: (target, position) => fs.readSync(file, target, 0, target.length, position),
        close: () => fs.closeSync(file),
      };
    });
  }

  async create(name: string): Promise<WritableFile> {
    const file = fs.openSync(join(this.#path, name), 'wx');
    return {
      write: (bytes, position) => fs.writeSync(file, bytes, 0, bytes.length, position),
      flush: () => fs.fsyncSync(file),
      close: () => fs.closeSync(file),
    };
  }

  async mark(name: string): Promise<void> {
    (await this.create(name)).close();
  }

  async remove(name: string): Promise<void> {
    unlessAbsent(() => fs.unlinkSync(join(this.#path, name)));
  }

  async flush(): Promise<void> {
    flushDirectory(this.#path);
  }

  async withLock<T>(key: string, signal: AbortSignal, action: () => Promise<T>): Promise<T> {
    this.#make();
    const release = await acquireLock(this.#path, key, signal);
    try {
      return await action();
    } finally {
      release();
    }
  }

  #make(): void {
    try {
      const first = fs.mkdirSync(this.#path, { recursive: true });
      for (let made = this.#path; first && made.length >= first.length; made = dirname(made)) {
        flushDirectory(dirname(made));
      }
    } catch (failure) {
      throw unavailable((failure as Error).message);
    }
  }
}

/** Windows cannot open a directory, and keeps its entries in a journal. */
function flushDirectory(path: string): void {
  if (process.platform !== 'win32') {
    const directory = fs.openSync(path, 'r');
    try {
      fs.fsyncSync(directory);
    } finally {
      fs.closeSync(directory);
    }
  }
}

function unlessAbsent<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (failure) {
    if ((failure as NodeJS.ErrnoException).code !== 'ENOENT') {
      throw failure;
    }
    return undefined;
  }
}
