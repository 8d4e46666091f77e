// Finds out whether a Parquet file can be read from its server in parts, and how long it is.

import type { RandomAccess } from '../bytes.js';
import { declaredLength, discard } from '../http.js';
import type { Job } from '../job.js';
import { RemoteFile } from './remote-file.js';
import { contentRange, isPartial, requestRange } from './requests.js';

const MAGIC = 'PAR1';
const RANGE_NOT_SATISFIABLE = 416;

/** The magic at both ends, and the footer's length. */
const LEAST_SIZE = 12;

/**
 * Returns access to a Parquet file; or the whole file, from a server that ignores ranges; or
 * nothing, where a plain request has to be made.
 */
export async function openRanges(
  url: string,
  job: Job,
): Promise<RandomAccess | Response | undefined> {
  const first = await requestRange(url, job, 0, MAGIC.length).catch(() => undefined);
  if (!first || first.status === RANGE_NOT_SATISFIABLE) {
    return undefined;
  }
  if (!isPartial(first)) {
    return first;
  }
  const isParquet = (await first.text().catch(() => '')) === MAGIC;
  const size = isParquet && (contentRange(first)?.size || (await findSize(url, job)));
  if (!size) {
    return undefined;
  }
  job.totalBytes = size;
  return new RemoteFile(url, size, first, job);
}

/**
 * Across origins, Content-Range is hidden unless the server exposes it. Content-Length is not, so
 * that of HEAD may tell, or else that of a range with no end, whose body is not waited for.
 */
async function findSize(url: string, job: Job): Promise<number | undefined> {
  const probes = [
    () => fetch(url, { method: 'HEAD', cache: 'no-store', signal: job.signal }),
    () => requestRange(url, job, 0),
  ];
  for (const probe of probes) {
    const response = await probe().catch(() => undefined);
    discard(response);
    const size = (response?.ok && declaredLength(response)) || 0;
    if (size >= LEAST_SIZE && (await endsAt(url, size, job).catch(() => false))) {
      return size;
    }
  }
  return undefined;
}

/** A length may be that of a gzipped body or a shortened range, so this asks for one byte more. */
async function endsAt(url: string, size: number, job: Job): Promise<boolean> {
  const response = await requestRange(url, job, size - MAGIC.length, size + 1);
  if (!isPartial(response)) {
    discard(response);
    return false;
  }
  return (await response.text()) === MAGIC;
}
