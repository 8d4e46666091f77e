// What a store needs of its host: one flat folder of files, and locks.

import { WarpError } from '../error.js';

export interface ReadableFile {
  readonly size: number;
  /** Returns the number of bytes read, which may be fewer than there is room for. */
  read(target: Uint8Array, position: number): number;
  close(): void;
}

export interface WritableFile {
  /** Returns the number of bytes written, which may be fewer than all. */
  write(bytes: Uint8Array, position: number): number;
  flush(): void;
  close(): void;
}

/** Its methods fail with the host's own errors. */
export interface Folder {
  list(): Promise<string[]>;
  /** Reads a small file without holding it open, so it needs no lock. Gives nothing if it is absent. */
  readAll(name: string): Promise<Uint8Array | undefined>;
  /** Gives nothing if the file is absent. */
  open(name: string): Promise<ReadableFile | undefined>;
  create(name: string): Promise<WritableFile>;
  /** Makes an empty file, in one step that cannot be half done. */
  mark(name: string): Promise<void>;
  remove(name: string): Promise<void>;
  /** Makes the creations and removals so far survive a loss of power, where the host can. */
  flush(): Promise<void>;
  /** Runs an action while no other tab or process runs one with this key. A crash frees the lock. */
  withLock<T>(key: string, signal: AbortSignal, action: () => Promise<T>): Promise<T>;
}

export function unavailable(reason: string): WarpError {
  return new WarpError('IO', `Storage for saved databases is unavailable: ${reason}`);
}

export function damaged(fault: string): WarpError {
  return new WarpError('BAD_INPUT', `The saved database is damaged: ${fault}`);
}

/** Gives a failure of the host's storage a code, and words that name its cause. */
export function storageFailure(failure: unknown): WarpError {
  if (failure instanceof WarpError) {
    return failure;
  }
  const { name, code, message } = Object(failure);
  if (name === 'QuotaExceededError' || code === 'ENOSPC' || code === 'EDQUOT') {
    return full();
  }
  return name === 'SecurityError' || ['EACCES', 'EPERM', 'EROFS', 'ENOTDIR'].includes(code)
    ? unavailable(message)
    : new WarpError('IO', `The storage for saved databases failed: ${message ?? failure}`);
}

export function writeFully(file: WritableFile, bytes: Uint8Array, position: number): void {
  for (let done = 0; done < bytes.length; ) {
    const count = file.write(bytes.subarray(done), position + done);
    // Some browsers report a full quota only by the count.
    if (!(count > 0 && count <= bytes.length - done)) {
      throw full();
    }
    done += count;
  }
}

function full(): WarpError {
  return new WarpError('IO', 'The storage is full: its quota or its disk has no more space');
}
