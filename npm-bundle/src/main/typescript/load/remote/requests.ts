// Range requests, and what their responses say.

import { fetchPatiently } from '../http.js';
import type { Job } from '../job.js';

const PARTIAL_CONTENT = 206;

/**
 * Asks for the bytes from `start` up to `end`, or to the end of the file: the two forms that need no
 * preflight across origins. The browser's cache is passed by, because it may hold ranges of an older
 * version, and because it lets only one request for a URL run at a time.
 */
export function requestRange(
  url: string,
  job: Job,
  start: number,
  end?: number,
): Promise<Response> {
  const range = `bytes=${start}-${end === undefined ? '' : end - 1}`;
  return fetchPatiently(url, { headers: { range }, cache: 'no-store', signal: job.signal });
}

export function isPartial(response: Response): boolean {
  return response.status === PARTIAL_CONTENT || (response.ok && !!contentRange(response));
}

/** Returns where the body starts and the file's size, NaN if unknown, unless the header is hidden. */
export function contentRange({ headers }: Response): { start: number; size: number } | undefined {
  const found = headers.get('content-range')?.match(/(\d+)-\d+\/(\d+|\*)/);
  return found ? { start: Number(found[1]), size: Number(found[2]) } : undefined;
}

/** Compares the first validator that both responses have. With none, they may be of one version. */
export function areOfOneVersion(one: Response, other: Response): boolean {
  for (const name of ['etag', 'last-modified']) {
    const [first, second] = [one, other].map(({ headers }) => headers.get(name)?.replace('W/', ''));
    if (first && second) {
      return first === second;
    }
  }
  return true;
}

/** Returns whether the response has a validator that changes with every byte of the file. */
export function hasStrongValidator({ headers }: Response): boolean {
  return headers.get('etag')?.startsWith('"') ?? false;
}
