// DuckDB's globs: `*`, `?` and `[a-z]` within a name, and `**` for any depth of folders.

import type { Dirent } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { resolve, sep } from 'node:path';
import { matchesGlob } from '../load/glob.js';

const ANY_DEPTH = '**';
const SEPARATOR = sep === '/' ? '/' : /[\\/]/;

export function isGlob(path: string): boolean {
  return /[*?[]/.test(path);
}

/** Returns the files that match, in order, as paths that start as the pattern does. */
export async function glob(pattern: string, base: string): Promise<string[]> {
  const segments = pattern.split(SEPARATOR);
  if (segments.at(-1) === ANY_DEPTH) {
    segments.push('*');
  }
  const found = new Set<string>();
  const visit = async (prefix: string, [segment, ...rest]: string[]): Promise<void> => {
    if (segment === ANY_DEPTH) {
      await visit(prefix, rest);
      // Links to folders are not followed, since they may form a circle.
      for (const entry of await list(resolve(base, prefix))) {
        if (entry.isDirectory()) {
          await visit(`${prefix}${entry.name}/`, [segment, ...rest]);
        }
      }
      return;
    }
    for (const name of await namesMatching(segment, resolve(base, prefix))) {
      if (rest.length > 0) {
        await visit(`${prefix}${name}/`, rest);
      } else if ((await stat(resolve(base, prefix + name)).catch(ifAbsent(null)))?.isFile()) {
        found.add(prefix + name);
      }
    }
  };
  await visit('', segments);
  return [...found].sort();
}

async function namesMatching(segment: string, folder: string): Promise<string[]> {
  if (!isGlob(segment)) {
    return [segment];
  }
  return (await list(folder)).map(({ name }) => name).filter((name) => matchesGlob(segment, name));
}

function list(folder: string): Promise<Dirent[]> {
  return readdir(folder, { withFileTypes: true }).catch(ifAbsent([]));
}

/** What is not there does not match. Any other failure could hide files, so it is reported. */
function ifAbsent<T>(fallback: T): (failure: NodeJS.ErrnoException) => T {
  return (failure) => {
    if (failure.code !== 'ENOENT' && failure.code !== 'ENOTDIR') {
      throw failure;
    }
    return fallback;
  };
}
