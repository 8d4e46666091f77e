// A folder of the origin's private file system, locked with Web Locks.

import { type Folder, type ReadableFile, unavailable, type WritableFile } from './folder.js';

const FOLDER = 'warpsql';

/** A tab that has ended may lose its lock before its files are closed. These are the waits for that. */
const BUSY_MILLISECONDS = [5, 20, 50, 100, 200, 400, 800, 1600, 3200];

/** Only workers have it, so the types for pages leave it out. */
interface SyncHandle {
  read(target: Uint8Array, options: { at: number }): number;
  write(bytes: Uint8Array, options: { at: number }): number;
  getSize(): number;
  flush(): void;
  close(): void;
}

type FileHandle = FileSystemFileHandle & { createSyncAccessHandle(): Promise<SyncHandle> };

export async function openPrivateFolder(): Promise<Folder> {
  if (!navigator.storage?.getDirectory || !navigator.locks) {
    throw unavailable('this page has no private file system. It needs HTTPS and a recent browser');
  }
  try {
    const root = await navigator.storage.getDirectory();
    return new PrivateFolder(await root.getDirectoryHandle(FOLDER, { create: true }));
  } catch (failure) {
    const { name, message } = failure as Error;
    throw name === 'QuotaExceededError'
      ? failure
      : unavailable(`the browser refuses it, as some do in a private window (${message})`);
  }
}

class PrivateFolder implements Folder {
  readonly #directory: FileSystemDirectoryHandle;

  constructor(directory: FileSystemDirectoryHandle) {
    this.#directory = directory;
  }

  async list(): Promise<string[]> {
    const names = [];
    for await (const name of (this.#directory as unknown as Listable).keys()) {
      names.push(name);
    }
    return names;
  }

  readAll(name: string): Promise<Uint8Array | undefined> {
    return unlessAbsent(async () => {
      const file = await (await this.#directory.getFileHandle(name)).getFile();
      return new Uint8Array(await file.arrayBuffer());
    });
  }

  open(name: string): Promise<ReadableFile | undefined> {
    return unlessAbsent(async () => {
      const handle = await this.#access(name, false);
      return {
        size: handle.getSize(),
        read: (target, at) => handle.read(target, { at }),
        close: () => handle.close(),
      };
    });
  }

  async create(name: string): Promise<WritableFile> {
    const handle = await this.#access(name, true);
    return {
      write: (bytes, at) => handle.write(bytes, { at }),
      flush: () => handle.flush(),
      close: () => handle.close(),
    };
  }

  async mark(name: string): Promise<void> {
    await this.#directory.getFileHandle(name, { create: true });
  }

  async remove(name: string): Promise<void> {
    await unlessAbsent(() => whenFree(() => this.#directory.removeEntry(name)));
  }

  /** Browsers offer no way to flush a directory. */
  async flush(): Promise<void> {}

  async withLock<T>(key: string, signal: AbortSignal, action: () => Promise<T>): Promise<T> {
    return navigator.locks.request(`${FOLDER}/${key}`, { signal }, action);
  }

  async #access(name: string, create: boolean): Promise<SyncHandle> {
    const file = (await this.#directory.getFileHandle(name, { create })) as FileHandle;
    return whenFree(() => file.createSyncAccessHandle());
  }
}

interface Listable {
  keys(): AsyncIterable<string>;
}

async function unlessAbsent<T>(action: () => Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (failure) {
    if ((failure as Error).name !== 'NotFoundError') {
      throw failure;
    }
    return undefined;
  }
}

async function whenFree<T>(action: () => Promise<T>): Promise<T> {
  for (const wait of BUSY_MILLISECONDS) {
    try {
      return await action();
    } catch (failure) {
      if (!['NoModificationAllowedError', 'InvalidStateError'].includes((failure as Error).name)) {
        throw failure;
      }
      await new Promise((resolve) => setTimeout(resolve, wait));
    }
  }
  return action();
}
