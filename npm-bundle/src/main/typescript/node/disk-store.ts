// Lets COPY in Node write to paths and `file:` URLs.

import { randomUUID } from 'node:crypto';
import { appendFileSync, rmSync } from 'node:fs';
import { mkdir, readdir, rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { FileStore } from '../copy/store.js';
import { WarpError } from '../error.js';

/** Takes a function that resolves a name to a path. */
export function diskStore(pathOf: (name: string) => string): FileStore {
  return {
    async draft(name, makesFolders, job) {
      const path = pathOf(name);
      const folder = dirname(path);
      const temporary = join(folder, `.${randomUUID()}.tmp`);
      const attempt = async (action: () => unknown) => {
        try {
          job.signal.throwIfAborted();
          await action();
        } catch (failure) {
          const cause = String((failure as Error | null)?.message).split(',')[0];
          throw new WarpError('IO', `Could not write ${name}: ${cause}`);
        }
      };
      if (makesFolders) {
        await attempt(() => mkdir(folder, { recursive: true }));
      }
      job.onClose(() => rmSync(temporary, { force: true }));
      return {
        // A write that was still under way when the job closed would bring the file back.
        append: (bytes) => attempt(() => appendFileSync(temporary, bytes)),
        publish: () => attempt(() => rename(temporary, path)),
      };
    },

    async hasFilesIn(folder) {
      const options = { recursive: true, withFileTypes: true } as const;
      const entries = await readdir(pathOf(folder), options).catch(() => []);
      return entries.some((entry) => !entry.isDirectory());
    },
  };
}
