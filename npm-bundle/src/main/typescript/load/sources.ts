// Opens each kind of source in the worker.

import { WarpError } from '../error.js';
import { type Chunks, chunksOf, type RandomAccess, startsWith } from './bytes.js';
import { checkStatus, declaredLength, failedToRead } from './http.js';
import { imported, type Job } from './job.js';
import type { SourceData, StreamMessage } from './payload.js';

const BLOB_READ_BYTES = 1 << 22;

/** A file's bytes in order, or a Parquet file of which any part can be had. */
export type Opened = { chunks: Chunks } | { parquet: RandomAccess };

let openLocalFile: ((url: string) => Promise<Blob>) | undefined;

/** Gives `file:` URLs a meaning, on hosts that have files. */
export function setLocalFiles(open: (url: string) => Promise<Blob>): void {
  openLocalFile = open;
}

/** With `inParts`, a Parquet file at a URL is read by ranges if its server allows. */
export async function openSource(
  source: Exclude<SourceData, { kind: 'values' }>,
  inParts: boolean,
  job: Job,
): Promise<Opened> {
  switch (source.kind) {
    case 'url':
      return openUrl(source.url, inParts, job);
    case 'blob':
      return openBlob(source.blob, job);
    case 'buffer':
      job.totalBytes = source.totalBytes;
      return { chunks: counted(job.arrivals.read(source.totalBytes), 'the buffer', job) };
    case 'stream':
      job.totalBytes = source.totalBytes;
      return { chunks: counted(pull(source.port), 'the stream', job) };
  }
}

async function openUrl(url: string, inParts: boolean, job: Job): Promise<Opened> {
  if (openLocalFile && url.startsWith('file:')) {
    return openBlob(await openLocalFile(url).catch(failedToRead(url)), job);
  }
  const { format } = job.options;
  const named = format ? format === 'parquet' : /\.(parquet|parq|pq)$/i.test(new URL(url).pathname);
  let response: Response | undefined;
  if (inParts && named && url.startsWith('http')) {
    const { openRanges } = await imported(import('./ranges.js'));
    const opened = await openRanges(url, job);
    if (opened && 'size' in opened) {
      return { parquet: opened };
    }
    response = opened;
  }
  response ??= await fetch(url, { signal: job.signal }).catch(failedToRead(url));
  checkStatus(response, url);
  job.totalBytes = declaredLength(response);
  return { chunks: counted(chunksOf(response.body ?? new Blob([]).stream(), job), url, job) };
}

async function openBlob(blob: Blob, job: Job): Promise<Opened> {
  job.totalBytes = blob.size;
  const slice = async (start: number, end: number) =>
    new Uint8Array(await blob.slice(start, end).arrayBuffer().catch(failedToRead('the file')));
  if (
    (job.options.format ?? 'parquet') === 'parquet' &&
    startsWith(await slice(0, 5), 'PAR1\x15')
  ) {
    return { parquet: { size: blob.size, read: slice } };
  }
  async function* slices(): Chunks {
    for (let start = 0; start < blob.size; start += BLOB_READ_BYTES) {
      yield slice(start, Math.min(blob.size, start + BLOB_READ_BYTES));
    }
  }
  return { chunks: counted(slices(), 'the file', job) };
}

/** Keeps one request ahead, so that the page reads while the worker parses. */
async function* pull(port: MessagePort): Chunks {
  const request = () =>
    new Promise<StreamMessage>((resolve) => {
      port.onmessage = ({ data }) => resolve(data);
      port.postMessage(0);
    });
  let message = await request();
  while (message.chunk) {
    const following = request();
    yield message.chunk;
    message = await following;
  }
  if (message.failure) {
    throw new WarpError(message.failure.code, message.failure.message);
  }
}

async function* counted(chunks: Chunks, name: string, job: Job): Chunks {
  try {
    for await (const chunk of chunks) {
      job.addBytes(chunk.length);
      yield chunk;
    }
  } catch (failure) {
    failedToRead(name)(failure);
  }
}
