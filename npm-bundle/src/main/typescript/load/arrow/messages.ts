// Splits an Arrow stream or file into messages, one in memory at a time. Flechette decodes each.

import type { Schema } from '@uwdata/flechette';
import type { DictionaryBatch, RecordBatch } from '@uwdata/flechette/dist/types/types.js';
import { MessageHeader } from '@uwdata/flechette/src/constants.js';
import { decodeBlocks } from '@uwdata/flechette/src/decode/block.js';
import { decodeMessage } from '@uwdata/flechette/src/decode/message.js';
import { decodeSchema } from '@uwdata/flechette/src/decode/schema.js';
import { readInt16, readInt64, readObject } from '@uwdata/flechette/src/util/read.js';
import { type ByteQueue, readChecked, startsWith, viewOf } from '../bytes.js';
import type { Job } from '../job.js';
import { checkMetadata } from './verify.js';

const FILE_MAGIC = 'ARROW1';
const CONTINUATION = -1;
const MAX_METADATA_BYTES = 1 << 26;

// Places in the Flatbuffers tables Message and Footer.
const BODY_LENGTH = 10;
const FOOTER_VERSION = 4;
const FOOTER_SCHEMA = 6;
const FOOTER_DICTIONARIES = 8;
const FOOTER_RECORDS = 10;

export type Message =
  { schema: Schema } | { dictionary: DictionaryBatch } | { record: RecordBatch };

export async function* readMessages(queue: ByteQueue, job: Job): AsyncGenerator<Message> {
  yield* startsWith(await queue.peek(FILE_MAGIC.length), FILE_MAGIC)
    ? fromFile(queue)
    : fromStream(queue, job);
}

async function* fromStream(queue: ByteQueue, job: Job): AsyncGenerator<Message> {
  const peek = async (count: number) => {
    const bytes = await queue.peek(count);
    if (bytes.length < count) {
      throw new Error('it ends in the middle of a message');
    }
    return bytes;
  };
  let ended = false;
  while ((await queue.peek(1)).length > 0) {
    const prefix = viewOf(await peek(4)).getInt32(0, true) === CONTINUATION ? 8 : 4;
    const length = viewOf(await peek(prefix)).getUint32(prefix - 4, true);
    ended = length === 0;
    if (ended) {
      // Streams that follow one another are read as one.
      await queue.take(prefix);
      continue;
    }
    if (length > MAX_METADATA_BYTES) {
      throw new Error('a message has an impossible length');
    }
    const head = (await peek(prefix + length)).subarray(prefix);
    const bodyLength = readObject(head, 0)(BODY_LENGTH, readInt64, 0) as number;
    if (bodyLength < 0) {
      throw new Error('a message has an impossible length');
    }
    await peek(prefix + length + bodyLength);
    yield decode(await queue.take(prefix + length + bodyLength));
  }
  if (!ended) {
    job.warnings.add('The Arrow stream has no end marker, so it may be cut off after a batch');
  }
}

async function* fromFile(queue: ByteQueue): AsyncGenerator<Message> {
  const file = await queue.collect();
  const footerEnd = file.size - FILE_MAGIC.length - 4;
  const trailer = await readChecked(file, footerEnd, file.size);
  if (!startsWith(trailer.subarray(4), FILE_MAGIC)) {
    throw new Error(`it does not end with ${FILE_MAGIC}`);
  }
  const footer = await readChecked(file, footerEnd - viewOf(trailer).getUint32(0, true), footerEnd);
  checkMetadata(footer, 'footer');
  const get = readObject(footer, 0);
  const version = get(FOOTER_VERSION, readInt16, 0) as Parameters<typeof decodeSchema>[2];
  yield { schema: get(FOOTER_SCHEMA, (bytes, index) => decodeSchema(bytes, index, version)) };
  for (const place of [FOOTER_DICTIONARIES, FOOTER_RECORDS]) {
    for (const { offset, metadataLength, bodyLength } of get(place, decodeBlocks, [])) {
      // Some writers leave the 8 bytes before a message out of its length.
      const end = Math.min(file.size, offset + 8 + metadataLength + bodyLength);
      yield decode(await readChecked(file, offset, end));
    }
  }
}

function decode(bytes: Uint8Array): Message {
  // Typed arrays are laid over the body, so it has to be aligned.
  const aligned = bytes.byteOffset % 8 === 0 ? bytes : bytes.slice();
  const prefix = viewOf(aligned).getInt32(0, true) === CONTINUATION ? 8 : 4;
  const length = viewOf(aligned).getUint32(prefix - 4, true);
  checkMetadata(aligned.subarray(prefix, prefix + length), 'message');
  const { type, content } = decodeMessage(aligned, 0) ?? {};
  if (!content) {
    throw new Error('a message is empty');
  }
  if (type === MessageHeader.Schema) {
    return { schema: content as Schema };
  }
  return type === MessageHeader.DictionaryBatch
    ? { dictionary: content as DictionaryBatch }
    : { record: content as RecordBatch };
}
