// Where COPY writes: among the database's named files, or in Node to the disk.

import { WarpError } from '../error.js';
import { concatenate } from '../load/bytes.js';
import type { Job } from '../load/job.js';

const REMOTE = /^(?!file:)[a-z][a-z\d+.-]+:\/\//i;

/** A file being written, which nobody sees until it is published. */
export interface Draft {
  append(bytes: Uint8Array): Promise<void>;
  /** Puts it in the place of any file of its name. */
  publish(): Promise<void>;
}

export interface FileStore {
  /** Starts a file, which is dropped if the job is closed first. */
  draft(name: string, makesFolders: boolean, job: Job): Promise<Draft>;
  hasFilesIn(folder: string): Promise<boolean>;
}

/** What the worker has to write to. */
export interface Places {
  registeredFiles: ReadonlyMap<string, unknown>;
  writeRegistered(name: string, bytes: Uint8Array<ArrayBuffer>): Promise<void>;
  /** Absent in a browser. */
  openDisk: (() => Promise<FileStore>) | undefined;
  allowsDisk: boolean;
}

export async function chooseStore(name: string, places: Places): Promise<FileStore> {
  const isRegistered = places.registeredFiles.has(name);
  if (!isRegistered && REMOTE.test(name)) {
    throw new WarpError('UNSUPPORTED', 'COPY to a URL is not supported');
  }
  if (isRegistered || !places.openDisk) {
    return namedFiles(places);
  }
  if (!places.allowsDisk) {
    const remedy = 'Pass allowFileWrites: true to connect, or register the name to write to memory';
    throw new WarpError('IO', `COPY may not write ${name} to the disk. ${remedy}`);
  }
  return places.openDisk();
}

function namedFiles({ registeredFiles, writeRegistered }: Places): FileStore {
  return {
    async draft(name, _makesFolders, job) {
      const pieces: Uint8Array[] = [];
      return {
        async append(bytes) {
          job.charge(bytes.length);
          pieces.push(bytes);
        },
        publish: () =>
          writeRegistered(name, concatenate(pieces) as Uint8Array<ArrayBuffer>).catch((failure) => {
            throw new WarpError('IO', `Could not write ${name}: ${failure.message}`);
          }),
      };
    },

    async hasFilesIn(folder) {
      const prefix = folder.replace(/\/*$/, '/');
      return [...registeredFiles.keys()].some((name) => name.startsWith(prefix));
    },
  };
}
