import { openAsBlob } from 'node:fs';
import { stat } from 'node:fs/promises';
import { setLocalFiles } from './sources.js';

/** Lets loads and SQL in Node read `file:` URLs, and so paths from the working directory. */
export function enableLocalFiles(): void {
  setLocalFiles(async (url) => {
    // Unlike openAsBlob, stat says why a file cannot be had.
    if (!(await stat(new URL(url))).isFile()) {
      throw new Error('it is not a file');
    }
    return openAsBlob(new URL(url));
  });
}
