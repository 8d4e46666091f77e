// Finds a file's format and encoding from its first bytes, and starts the reader for it.

import { WarpError } from '../error.js';
import { ByteQueue, type Chunks, type RandomAccess, startsWith } from './bytes.js';
import { imported, type Job } from './job.js';
import { type Parts, signedBytes } from './parts.js';
import type { Text } from './unusual-text.js';

const HEAD_BYTES = 512;
const TEXT_STEP_BYTES = 1 << 19;

/** How gzip, Zstandard and ZIP may start. The module that opens them looks closer. */
const CONTAINERS = ['\x1f\x8b', '\x28\xb5', 'P*M', 'PK\x03', 'PK\x05'];

/** An array or an object. After comment lines too, so that the JSON reader can name the fault. */
const JSON_START = /^(\/\/.*\r?\n)*(\[\s*([[{"\]]|-?[\d.]+\s*,|null|true|false|$)|\{\s*(["'}]|$))/;

/** Such a file is its rows as it stands. Any other may hold them in one of many ways. */
const JSON_ROWS = /^\[\s*\{[^[\]]*\}\s*(,\s*\{|\])|^\{.*\}\s*\n\{/;

export async function* readFile(chunks: Chunks, job: Job): Parts {
  let queue = new ByteQueue(chunks, job);
  const { sheet, format: given } = job.options;
  const magic = await queue.peek(3);
  if (
    CONTAINERS.some((start) => startsWith(magic, start)) ||
    sheet !== undefined ||
    given === 'xlsx'
  ) {
    const { unpack } = await imported(import('./containers/unpack.js'));
    const { chunks: content, csv } = await unpack(queue, job);
    if (csv) {
      yield { kind: 'csv', encoding: 'utf-8', csv };
      yield* textParts(content);
      return;
    }
    queue = new ByteQueue(content, job);
  }
  const head = await queue.peek(HEAD_BYTES);
  const format = given ?? binaryFormat(head);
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

async function* readText(queue: ByteQueue, head: Uint8Array, job: Job): Parts {
  const { format, csv, jsonPath } = job.options;
  let text: Text = {
    start: new TextDecoder().decode(head).trimStart(),
    pieces: queue.drain(TEXT_STEP_BYTES),
    encoding: startsWith(head, '\xef\xbb\xbf') ? 'utf-8' : undefined,
  };
  const isBinary = (byte: number) => (byte < 0x20 ? byte < 0x09 || byte > 0x0d : byte > 0xfd);
  if (csv.encoding !== undefined || head.some(isBinary) || /^[<`]/.test(text.start)) {
    text = (await imported(import('./unusual-text.js'))).openText(head, text.pieces, job);
  }
  const { start, pieces, encoding } = text;
  const isJson = format ? format === 'json' : jsonPath !== undefined || JSON_START.test(start);
  yield { kind: isJson ? 'json' : 'csv', encoding, csv };
  if (isJson && (jsonPath === undefined ? !JSON_ROWS.test(start) : jsonPath !== '')) {
    yield* textParts((await imported(import('./json/rows.js'))).findRows(pieces, job));
  } else {
    yield* textParts(pieces);
  }
}

async function* textParts(pieces: Chunks): Parts {
  for await (const piece of pieces) {
    yield { kind: 'text', bytes: signedBytes(piece) };
  }
}
