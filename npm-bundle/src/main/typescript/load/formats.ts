// Finds a file's format and encoding from its first bytes, and starts the reader for it.

import { WarpError } from '../error.js';
import { ByteQueue, type Chunks, chunksOf, type RandomAccess, startsWith } from './bytes.js';
import { imported, type Job } from './job.js';
import { type Parts, signedBytes } from './parts.js';

const HEAD_BYTES = 512;
const TEXT_STEP_BYTES = 1 << 19;

/** Deflate expands about a thousandfold at most, so this bounds what one piece can become. */
const GZIP_STEP_BYTES = 1 << 15;
const MAX_GUNZIPPED_BYTES = 2 ** 34;

/** Only a file that repeats a few bytes expands this much, so past a size it is taken for a bomb. */
const MAX_EXPANSION = 500;
const EXPANSION_FREE_BYTES = 2 ** 27;

/** An array or an object. After comment lines too, so that the JSON reader can name the fault. */
const JSON_START = /^(\/\/.*\r?\n)*(\[\s*([[{"\]]|-?[\d.]+\s*,|null|true|false|$)|\{\s*(["'}]|$))/;

const REFUSED: [magic: string, name: string][] = [
  ['PK\x03\x04', 'A ZIP archive or Excel workbook'],
  ['\xd0\xcf\x11\xe0', 'An Excel workbook'],
  ['\x28\xb5\x2f\xfd', 'A file compressed as a whole with Zstandard'],
  ['\xfd7zXZ', 'A file compressed with xz'],
  ['SQLite format 3\0', 'An SQLite database'],
  ['PARE\x15', 'An encrypted Parquet file'],
  ['FEA1\0', 'A Feather file of version 1'],
  ['\xff\xfe\0\0', 'Text in UTF-32'],
  ['\0\0\xfe\xff', 'Text in UTF-32'],
];

export async function* readFile(chunks: Chunks, job: Job): Parts {
  let queue = new ByteQueue(chunks, job);
  // A server may compress a .gz file once more.
  for (let layer = 0; layer < 2 && startsWith(await queue.peek(2), '\x1f\x8b'); layer++) {
    queue = new ByteQueue(gunzip(queue, job), job);
  }
  const head = await queue.peek(HEAD_BYTES);
  const format = job.options.format ?? binaryFormat(head);
  if (format === 'parquet') {
    // The reader is fetched while the file is.
    const [, file] = await Promise.all([imported(import('./parquet/read.js')), queue.collect()]);
    yield* readParquet(file, true, job);
  } else if (format === 'arrow') {
    const { readArrow } = await imported(import('./arrow/read.js'));
    yield* damageIn('Arrow', readArrow(queue, job));
  } else {
    yield* readText(queue, head, job);
  }
}

export async function* readParquet(file: RandomAccess, inMemory: boolean, job: Job): Parts {
  const reader = await imported(import('./parquet/read.js'));
  yield* damageIn('Parquet', reader.readParquet(file, inMemory, job));
}

function binaryFormat(head: Uint8Array): 'parquet' | 'arrow' | undefined {
  if (startsWith(head, 'PAR1') && head[4] < 0x20 && head[4] !== 0x09 && head[4] !== 0x0a) {
    return 'parquet';
  }
  // A stream from before 2019 starts with the length of its schema, and then a small offset.
  const isOldStream = head[0] % 4 === 0 && head[3] === 0 && startsWith(head.subarray(5), '\0\0\0');
  return startsWith(head, 'ARROW1\0') || startsWith(head, '\xff\xff\xff\xff') || isOldStream
    ? 'arrow'
    : undefined;
}

/** The libraries throw plain errors at what they cannot read. */
async function* damageIn(format: string, parts: Parts): Parts {
  try {
    yield* parts;
  } catch (failure) {
    if (failure instanceof WarpError) {
      throw failure;
    }
    const cause = failure instanceof Error ? failure.message : failure;
    throw new WarpError('BAD_INPUT', `The file is damaged, cut off or not ${format}: ${cause}`);
  }
}

async function* gunzip(queue: ByteQueue, job: Job): Chunks {
  const pieces = queue.drain(GZIP_STEP_BYTES);
  let consumed = 0;
  const compressed = new ReadableStream({
    async pull(controller) {
      const { done, value } = await pieces.next();
      consumed += value?.length ?? 0;
      done ? controller.close() : controller.enqueue(value);
    },
  });
  let total = 0;
  try {
    const stream = compressed.pipeThrough<Uint8Array>(new DecompressionStream('gzip'));
    for await (const chunk of chunksOf(stream, job)) {
      total += chunk.length;
      if (total > MAX_GUNZIPPED_BYTES) {
        throw new WarpError('LIMIT', 'The file is over 16 GiB once decompressed');
      }
      if (total > Math.max(EXPANSION_FREE_BYTES, MAX_EXPANSION * consumed)) {
        throw new WarpError(
          'LIMIT',
          `The file expands over ${MAX_EXPANSION} times, to over 128 MiB`,
        );
      }
      yield chunk;
    }
  } catch (failure) {
    throw failure instanceof WarpError
      ? failure
      : new WarpError('BAD_INPUT', `The gzip data is damaged or cut off: ${failure}`);
  }
}

async function* readText(queue: ByteQueue, head: Uint8Array, job: Job): Parts {
  const refused = REFUSED.find(([magic]) => startsWith(head, magic));
  if (refused) {
    throw new WarpError('UNSUPPORTED', `${refused[1]} is not supported`);
  }
  const encoding = encodingOf(head, job.options.csv.encoding);
  const start = new TextDecoder(encoding).decode(head).trimStart();
  checkText(start, job);
  const isJson = JSON_START.test(start);
  // The engine reads these two itself. Others are decoded here.
  const native = encoding === undefined || encoding === 'utf-8' || encoding === 'windows-1252';
  yield {
    kind: job.options.format === 'json' || (!job.options.format && isJson) ? 'json' : 'csv',
    encoding: native ? encoding : 'utf-8',
  };
  const pieces = queue.drain(TEXT_STEP_BYTES);
  for await (const piece of native ? pieces : toUtf8(pieces, encoding)) {
    yield { kind: 'text', bytes: signedBytes(piece) };
  }
}

function checkText(start: string, { options }: Job): void {
  const controls = Array.from(start).filter(
    (character) => character < ' ' && !`\t\n\r\x1b${options.csv.delimiter}`.includes(character),
  );
  if (controls.length > Math.max(2, start.length / 25)) {
    throw new WarpError('BAD_INPUT', 'The file is not text, Parquet or Arrow, or is damaged');
  }
  if (options.format !== 'csv' && /^(<!doctype html|<html|<\?xml|```)/i.test(start)) {
    throw new WarpError(
      'BAD_INPUT',
      'The file is HTML, XML or Markdown, not data. Check its source',
    );
  }
}

/** A byte-order mark decides; then the option; then the zero bytes that UTF-16 gives to ASCII. */
function encodingOf(head: Uint8Array, label: string | undefined): string | undefined {
  if (startsWith(head, '\xff\xfe') || startsWith(head, '\xfe\xff')) {
    return head[0] === 0xff ? 'utf-16le' : 'utf-16be';
  }
  if (startsWith(head, '\xef\xbb\xbf')) {
    return 'utf-8';
  }
  if (label !== undefined) {
    try {
      return new TextDecoder(label.replace(/^latin-1$/i, 'latin1')).encoding;
    } catch {
      throw new WarpError('UNSUPPORTED', `The csv.encoding '${label}' is not supported`);
    }
  }
  const zeros = [0, 0];
  head.forEach((byte, index) => {
    zeros[index % 2] += byte === 0 ? 1 : 0;
  });
  if (Math.max(...zeros) < head.length / 16 || Math.min(...zeros) * 8 >= Math.max(...zeros)) {
    return undefined;
  }
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

async function* toUtf8(pieces: Chunks, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const encoder = new TextEncoder();
  const convert = (piece?: Uint8Array) => {
    try {
      return encoder.encode(decoder.decode(piece, { stream: piece !== undefined }));
    } catch {
      throw new WarpError('BAD_INPUT', `The file is not valid ${encoding}, or is cut off`);
    }
  };
  for await (const piece of pieces) {
    yield convert(piece);
  }
  yield convert();
}
