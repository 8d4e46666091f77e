// The files of a ZIP archive, by its central directory. Each is streamed and its checksum checked.

import { WarpError } from '../../error.js';
import { type Chunks, type RandomAccess, readChecked, viewOf } from '../bytes.js';
import { gunzip } from './gzip.js';

export interface ZipEntry {
  name: string;
  size: number;
  open(): Chunks;
}

const END_RECORD = 0x06054b50;
const END_RECORD_BYTES = 22;
const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_LOCATOR_BYTES = 20;
const ENTRY_RECORD = 0x02014b50;
const ENTRY_RECORD_BYTES = 46;
const LOCAL_HEADER_BYTES = 30;

/** A field with this value has its real one in the ZIP64 extension. */
const IN_ZIP64 = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;

/** The most that one block of deflate can store as it is, and the longest comment. */
const MAX_SHORT = 0xffff;

interface Location {
  name: string;
  encrypted: boolean;
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

export async function listEntries(file: RandomAccess): Promise<ZipEntry[]> {
  const bytes = await readDirectory(file);
  const view = viewOf(bytes);
  const entries: ZipEntry[] = [];
  for (let at = 0; at < bytes.length && view.getUint32(at, true) === ENTRY_RECORD; ) {
    const nameEnd = at + ENTRY_RECORD_BYTES + view.getUint16(at + 28, true);
    const extrasEnd = nameEnd + view.getUint16(at + 30, true);
    const wide = zip64Values(bytes.subarray(nameEnd, extrasEnd));
    const [size, packedSize, offset] = [24, 20, 42]
      .map((field) => view.getUint32(at + field, true))
      .map((value) => (value === IN_ZIP64 ? (wide.shift() ?? value) : value));
    const name = new TextDecoder().decode(bytes.subarray(at + ENTRY_RECORD_BYTES, nameEnd));
    const location: Location = {
      name: name.replaceAll('\\', '/'),
      encrypted: (bytes[at + 8] & 1) === 1,
      method: view.getUint16(at + 10, true),
      checksum: view.getUint32(at + 16, true),
      size,
      packedSize,
      offset,
    };
    entries.push({ name: location.name, size, open: () => gunzip(asGzip(file, location), 'ZIP') });
    at = extrasEnd + view.getUint16(at + 32, true);
  }
  return entries;
}

async function readDirectory(file: RandomAccess): Promise<Uint8Array> {
  const tailBytes = ZIP64_LOCATOR_BYTES + END_RECORD_BYTES + MAX_SHORT;
  const tail = viewOf(await file.read(Math.max(0, file.size - tailBytes), file.size));
  let end = tail.byteLength - END_RECORD_BYTES;
  while (end >= 0 && tail.getUint32(end, true) !== END_RECORD) {
    end--;
  }
  if (end < 0) {
    throw new Error('it has no directory');
  }
  let size = tail.getUint32(end + 12, true);
  let start = tail.getUint32(end + 16, true);
  const locator = end - ZIP64_LOCATOR_BYTES;
  if (locator >= 0 && tail.getUint32(locator, true) === ZIP64_LOCATOR) {
    const wideEnd = wideAt(tail, locator + 8);
    const record = viewOf(await readChecked(file, wideEnd + 40, wideEnd + 56));
    size = wideAt(record, 0);
    start = wideAt(record, 8);
  }
  return readChecked(file, start, start + size);
}

function zip64Values(extras: Uint8Array): number[] {
  const view = viewOf(extras);
  for (let at = 0; at + 4 <= extras.length; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) === 1) {
      const length = view.getUint16(at + 2, true) >> 3;
      return Array.from({ length }, (_, index) => wideAt(view, at + 4 + 8 * index));
    }
  }
  return [];
}

function wideAt(view: DataView, offset: number): number {
  return Number(view.getBigUint64(offset, true));
}

/** A gzip member has the same deflate data, checksum and size, so one decoder checks both. */
async function* asGzip(file: RandomAccess, entry: Location): Chunks {
  if (entry.encrypted || (entry.method !== STORED && entry.method !== DEFLATED)) {
    const how = entry.encrypted ? 'encrypted' : `compressed by method ${entry.method}`;
    throw new WarpError('UNSUPPORTED', `"${entry.name}" is ${how}, which is not supported`);
  }
  const header = viewOf(await readChecked(file, entry.offset, entry.offset + LOCAL_HEADER_BYTES));
  const start =
    entry.offset + LOCAL_HEADER_BYTES + header.getUint16(26, true) + header.getUint16(28, true);
  const end = start + entry.packedSize;
  yield Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
  for (let at = start; at < end; at += MAX_SHORT) {
    const piece = await readChecked(file, at, Math.min(end, at + MAX_SHORT));
    if (entry.method === STORED) {
      yield storedBlockHeader(piece.length, false);
    }
    yield piece;
  }
  if (entry.method === STORED) {
    yield storedBlockHeader(0, true);
  }
  const trailer = new Uint8Array(8);
  viewOf(trailer).setUint32(0, entry.checksum, true);
  viewOf(trailer).setUint32(4, entry.size, true);
  yield trailer;
}

function storedBlockHeader(length: number, last: boolean): Uint8Array {
  return Uint8Array.of(last ? 1 : 0, length, length >> 8, ~length, ~length >> 8);
}
