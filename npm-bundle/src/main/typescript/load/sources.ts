// Opens each kind of source in the worker.

import type { FileStore, Places } from '../copy/store.js';
import { WarpError } from '../error.js';
import type { FileContent } from '../protocol.js';
import { type Chunks, chunksOf, type RandomAccess, startsWith } from './bytes.js';
import { checkStatus, declaredLength, failedToRead, fetchPatiently, resolveUrl } from './http.js';
import { imported, type Job } from './job.js';
import type { SourceData, StreamMessage } from './payload.js';
import { registeredFiles, writeRegistered } from './registry.js';

const FILE_READ_BYTES = 1 << 22;

/** A file's bytes in order, or a Parquet file of which any part can be had. */
export type Opened = { chunks: Chunks } | { parquet: RandomAccess };

/** The files of a host that has them. */
export interface LocalFiles {
  /** Returns nothing for a URL that is not a file's. */
  open(name: string, baseUrl: string): Promise<RandomAccess | undefined>;
  /** Returns the paths that a glob matches, or else the name as it is. */
  expand(name: string, baseUrl: string): Promise<string[]>;
  openStore(baseUrl: string): Promise<FileStore>;
}

let localFiles: LocalFiles | undefined;
let allowsDisk = false;

export function setLocalFiles(files: LocalFiles): void {
  localFiles = files;
}

export function allowFileWrites(allowed: boolean): void {
  allowsDisk = allowed;
}

export function placesToWrite(baseUrl: string): Places {
  const openDisk = localFiles?.openStore.bind(localFiles, baseUrl);
  return { registeredFiles, writeRegistered, openDisk, allowsDisk };
}

/** Returns the names with the matches of each glob in its place. */
export async function expandGlobs(names: string[], baseUrl: string): Promise<string[]> {
  return (await Promise.all(names.map((name) => expandGlob(name, baseUrl)))).flat();
}

/** Registered files hide any others. Without a base URL, a relative name can mean only them. */
async function expandGlob(name: string, baseUrl: string): Promise<string[]> {
  if (registeredFiles.has(name)) {
    return [name];
  }
  if (registeredFiles.size > 0 && /[*?[]/.test(name)) {
    const { matchesGlob } = await imported(import('./glob.js'));
    const matches = [...registeredFiles.keys()].filter((known) => matchesGlob(name, known));
    if (matches.length > 0) {
      return matches.sort();
    }
  }
  if (!baseUrl && !name.includes(':')) {
    throw new WarpError('IO', `No files found that match the pattern "${name}"`);
  }
  return localFiles?.expand(name, baseUrl) ?? [name];
}

/** With `inParts`, a Parquet file at a URL is read by ranges if its server allows. */
export async function openSource(
  source: Exclude<SourceData, { kind: 'values' }>,
  inParts: boolean,
  job: Job,
): Promise<Opened> {
  switch (source.kind) {
    case 'url':
      return openContent(registeredFiles.get(source.url) ?? source, inParts, job);
    case 'blob':
      return openFile(blobAccess(source.blob), job);
    case 'buffer':
      job.totalBytes = source.totalBytes;
      return { chunks: counted(job.arrivals.read(source.totalBytes), 'the buffer', job) };
    case 'stream':
      job.totalBytes = source.totalBytes;
      return { chunks: counted(pull(source.port), 'the stream', job) };
  }
}

async function openContent(content: FileContent, inParts: boolean, job: Job): Promise<Opened> {
  if ('url' in content) {
    return openNamed(content.url, content.baseUrl, inParts, job);
  }
  if ('bytes' in content) {
    const { bytes } = content;
    // A copy, since readers may work in place.
    const read = async (start: number, end: number) => bytes.slice(start, end);
    return openFile({ size: bytes.length, read }, job);
  }
  const blob =
    'blob' in content
      ? content.blob
      : await content.handle.getFile().catch(failedToRead(content.handle.name));
  return openFile(blobAccess(blob), job);
}

async function openNamed(
  name: string,
  baseUrl: string,
  inParts: boolean,
  job: Job,
): Promise<Opened> {
  if (name.includes('\n')) {
    throw new WarpError('BAD_INPUT', 'A string is a URL. To load text, pass new Blob([text])');
  }
  const file = await localFiles?.open(name, baseUrl);
  return file ? openFile(file, job) : openUrl(resolveUrl(name, baseUrl), inParts, job);
}

async function openUrl(url: string, inParts: boolean, job: Job): Promise<Opened> {
  const { format } = job.options;
  const named = format ? format === 'parquet' : /\.(parquet|parq|pq)$/i.test(new URL(url).pathname);
  let response: Response | undefined;
  if (inParts && named && url.startsWith('http')) {
    const { openRanges } = await imported(import('./remote/ranges.js'));
    const opened = await openRanges(url, job);
    if (opened && 'size' in opened) {
      return { parquet: opened };
    }
    response = opened;
  }
  response ??= await fetchPatiently(url, { signal: job.signal }).catch(failedToRead(url));
  checkStatus(response, url);
  job.totalBytes = declaredLength(response);
  return { chunks: counted(chunksOf(response.body ?? new Blob([]).stream(), job), url, job) };
}

function blobAccess(blob: Blob): RandomAccess {
  const read = async (start: number, end: number) =>
    new Uint8Array(await blob.slice(start, end).arrayBuffer().catch(failedToRead('the file')));
  return { size: blob.size, read };
}

async function openFile(file: RandomAccess, job: Job): Promise<Opened> {
  job.totalBytes = file.size;
  const slice = (start: number, length: number) =>
    file.read(start, Math.min(file.size, start + length));
  if (
    (job.options.format ?? 'parquet') === 'parquet' &&
    startsWith(await slice(0, 5), 'PAR1\x15')
  ) {
    return { parquet: file };
  }
  async function* slices(): Chunks {
    for (let start = 0; start < file.size; start += FILE_READ_BYTES) {
      yield slice(start, FILE_READ_BYTES);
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
