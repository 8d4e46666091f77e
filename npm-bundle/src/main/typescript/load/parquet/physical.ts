// Decodes a page's values into their physical form.

import type { Encoding, SchemaElement } from 'hyparquet';
import { alpDecode } from 'hyparquet/src/alp.js';
import { viewOf } from '../bytes.js';
import { type ByteRuns, fixedRuns, wordsOf } from '../entries.js';
import type { Job } from '../job.js';
import { signedBytes } from '../parts.js';
import { decodeDeltas } from './delta.js';
import { decodeHybrid, unpack } from './hybrid.js';

/** Byte arrays as runs. Every other type as words, one for each boolean. */
export type Physical = Int32Array | ByteRuns;

const WIDTHS: Record<string, number> = { INT32: 4, FLOAT: 4, INT64: 8, DOUBLE: 8, INT96: 12 };

export function decodeValues(
  page: Uint8Array,
  encoding: Encoding,
  count: number,
  element: SchemaElement,
  job: Job,
): Physical {
  const { type = 'BYTE_ARRAY' } = element;
  const isBytes = type.endsWith('BYTE_ARRAY');
  const width = WIDTHS[type] ?? element.type_length ?? 0;
  const fixed = (bytes: Uint8Array) => (isBytes ? fixedRuns(bytes, count, width) : wordsOf(bytes));
  const cursor = { bytes: page, offset: 0 };
  if (count === 0) {
    return fixed(new Uint8Array());
  }
  if (type === 'BOOLEAN') {
    return encoding === 'RLE'
      ? decodeHybrid(page.subarray(4), 1, new Int32Array(count))
      : booleans(page, count);
  }
  if (encoding === 'PLAIN') {
    return type === 'BYTE_ARRAY' ? plainRuns(page, count) : fixed(first(page, count * width));
  }
  if (encoding === 'BYTE_STREAM_SPLIT' && type !== 'BYTE_ARRAY') {
    return fixed(interleave(first(page, count * width), count, width));
  }
  if (encoding === 'DELTA_BINARY_PACKED' && (type === 'INT32' || type === 'INT64')) {
    return decodeDeltas(cursor, count, type === 'INT32' ? 1 : 2);
  }
  if (isBytes && (encoding === 'DELTA_LENGTH_BYTE_ARRAY' || encoding === 'DELTA_BYTE_ARRAY')) {
    const prefixes =
      encoding === 'DELTA_BYTE_ARRAY' ? decodeDeltas(cursor, count, 1) : new Int32Array(count);
    const suffixes = decodeDeltas(cursor, count, 1);
    return prefixedRuns(page.subarray(cursor.offset), prefixes, suffixes, job);
  }
  if (encoding === 'ALP') {
    return wordsOf(alpDecode({ view: viewOf(page), offset: 0 }, count, type) as Float64Array);
  }
  throw new Error(`a page of ${type} has the encoding ${encoding}`);
}

export function first(page: Uint8Array, length: number): Uint8Array {
  if (!(length >= 0 && length <= page.length)) {
    throw new Error('a page ends before its values do');
  }
  return page.subarray(0, length);
}

function booleans(page: Uint8Array, count: number): Int32Array {
  const values = new Int32Array(count);
  unpack(viewOf(page), 0, 1, values, 0, count);
  return values;
}

function plainRuns(page: Uint8Array, count: number): ByteRuns {
  const view = viewOf(page);
  const values = new Int8Array(first(page, page.length - 4 * count).length);
  const offsets = new Int32Array(count + 1);
  let position = 0;
  let written = 0;
  for (let index = 0; index < count; index++) {
    const end = written + view.getUint32(position, true);
    if (end > values.length) {
      throw new Error('a page ends before its values do');
    }
    for (position += 4; written < end; written++) {
      values[written] = page[position++];
    }
    offsets[index + 1] = end;
  }
  return { form: 'bytes', values, offsets };
}

/** Each value is a prefix of the one before it, and then its own suffix. */
function prefixedRuns(
  suffixBytes: Uint8Array,
  prefixes: Int32Array,
  suffixes: Int32Array,
  job: Job,
): ByteRuns {
  const offsets = new Int32Array(prefixes.length + 1);
  let total = 0;
  let previous = 0;
  prefixes.forEach((prefix, index) => {
    if (prefix < 0 || prefix > previous || suffixes[index] < 0) {
      throw new Error('a text has an impossible length');
    }
    previous = prefix + suffixes[index];
    total += previous;
    offsets[index + 1] = total;
  });
  first(
    suffixBytes,
    suffixes.reduce((sum, length) => sum + length, 0),
  );
  job.admit(total);
  const values = new Uint8Array(total);
  let position = 0;
  prefixes.forEach((prefix, index) => {
    let written = offsets[index];
    for (let shared = 0; shared < prefix; shared++) {
      values[written++] = values[offsets[index - 1] + shared];
    }
    while (written < offsets[index + 1]) {
      values[written++] = suffixBytes[position++];
    }
  });
  return { form: 'bytes', values: signedBytes(values), offsets };
}

function interleave(streams: Uint8Array, count: number, width: number): Uint8Array {
  const bytes = new Uint8Array(streams.length);
  for (let stream = 0; stream < width; stream++) {
    for (let index = 0; index < count; index++) {
      bytes[index * width + stream] = streams[stream * count + index];
    }
  }
  return bytes;
}
