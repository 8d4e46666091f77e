// Reads parts of a remote file with range requests.

import { WarpError } from '../error.js';
import type { RandomAccess } from './bytes.js';
import { checkStatus, failedToRead, shown } from './http.js';
import type { Job } from './job.js';

const PARTIAL_CONTENT = 206;
const MAGIC = 'PAR1';

/**
 * Returns access to a Parquet file; or the whole file, from a server that ignores ranges; or
 * nothing, where a plain request has to be made. Every range has a start and an end, the one form
 * that needs no preflight across origins.
 */
export async function openRanges(
  url: string,
  job: Job,
): Promise<RandomAccess | Response | undefined> {
  const { signal } = job;
  const request = (start: number, end: number) =>
    fetch(url, { signal, headers: { range: `bytes=${start}-${end - 1}` } });
  const first = await request(0, MAGIC.length).catch(() => undefined);
  if (first?.status !== PARTIAL_CONTENT) {
    return first?.status === 416 ? undefined : first;
  }
  const isParquet = (await first.text().catch(() => '')) === MAGIC;
  const size = isParquet && (totalSize(first) || (await sizeByHead(url, signal)));
  if (!size) {
    return undefined;
  }
  let whole: Uint8Array | undefined;
  const read = async (start: number, end: number) => {
    if (whole || start === end) {
      return (whole ?? new Uint8Array()).subarray(start, end);
    }
    const response = await request(start, end).catch(failedToRead(url));
    checkStatus(response, url);
    const bytes = new Uint8Array(await response.arrayBuffer().catch(failedToRead(url)));
    const partial = response.status === PARTIAL_CONTENT;
    if (version(response) !== version(first) || (totalSize(response) || size) !== size) {
      throw new WarpError('IO', `${shown(url)} changed while it was being read`);
    }
    if (bytes.length !== (partial ? end - start : size)) {
      throw new WarpError('IO', `${shown(url)} gave ${bytes.length} bytes for another range`);
    }
    if (partial) {
      return bytes;
    }
    job.charge(whole ? 0 : size);
    whole = bytes;
    return bytes.subarray(start, end);
  };
  job.totalBytes = size;
  return { size, read };
}

function totalSize(response: Response): number {
  return Number(response.headers.get('content-range')?.split('/')[1]);
}

/** Across origins, Content-Range is hidden unless the server exposes it. Content-Length is not. */
async function sizeByHead(url: string, signal: AbortSignal): Promise<number> {
  const response = await fetch(url, { signal, method: 'HEAD' }).catch(() => undefined);
  const trusted = response?.ok && !response.headers.has('content-encoding');
  return trusted ? Number(response.headers.get('content-length')) : 0;
}

function version({ headers }: Response): string | null | undefined {
  return headers.get('etag')?.replace('W/', '') ?? headers.get('last-modified');
}
