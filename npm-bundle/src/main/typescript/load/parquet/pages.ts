// Reads one column chunk, page by page, into entries and indexes.

import type { ColumnMetaData, Compressors, Encoding, SchemaElement } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { viewOf } from '../bytes.js';
import type { Job } from '../job.js';
import { counting, type Entries, type Rows, runs } from '../parts.js';
import type { Decompressor } from '../zstd.js';
import { bitWidth, decodeHybrid, decodeLevels } from './hybrid.js';
import { decodeValues, first, type Physical } from './physical.js';
import type { PageRooms, Room } from './room.js';

/** Indexes, levels and decoded values take up to about this much for each row of a page. */
const BYTES_PER_ROW = 16;

type Header = ReturnType<typeof parquetHeader>;

export interface Chunk {
  bytes: Uint8Array;
  element: SchemaElement;
  metadata: ColumnMetaData;
  compressors: Compressors;
  /** Its values and NULLs, and in a nested column also its empty lists. */
  slotCount: number;
  /** The greatest levels. A slot has a value if its definition is the greatest. */
  definition: number;
  repetition: number;
  rooms: PageRooms;
  convert(values: Physical): Entries;
}

/** Levels are absent if all are the greatest. */
interface Levels {
  definitions: Int32Array | undefined;
  repetitions: Int32Array | undefined;
}

/** Its arrays last until the next page is read. */
export interface Page extends Levels {
  slotCount: number;
  entries: Entries;
  /** One for each slot that has a value. */
  indexes: Int32Array;
}

interface SplitPage extends Levels {
  encoding: Encoding;
  values: Uint8Array;
}

/** Hands over the rows of a column that is not nested. */
export function* readFlat(column: number, chunk: Chunk, job: Job): Generator<Rows> {
  let current: Entries | undefined;
  for (const { slotCount, entries, indexes, definitions } of readPages(chunk, job)) {
    const rows = definitions && indexes.length < slotCount ? spread(indexes, definitions) : indexes;
    yield* runs(column, entries === current ? undefined : entries, rows);
    current = entries;
  }
}

export function* readPages(chunk: Chunk, job: Job): Generator<Page, void> {
  const { bytes } = chunk;
  const reader = { view: viewOf(bytes), offset: 0 };
  const decode = (page: Uint8Array, encoding: Encoding, count: number) =>
    chunk.convert(decodeValues(page, encoding, count, chunk.element, job));
  let dictionary: Entries | undefined;
  let slotsLeft = chunk.slotCount;
  while (slotsLeft > 0) {
    const header = parquetHeader(reader);
    const body = first(bytes.subarray(reader.offset), header.compressed_page_size);
    reader.offset += body.length;
    if (header.crc !== undefined && header.crc !== crc32(body)) {
      throw new Error(`a page of column "${chunk.element.name}" fails its checksum`);
    }
    job.admit(header.uncompressed_page_size);
    if (header.dictionary_page_header) {
      const count = header.dictionary_page_header.num_values;
      job.admit(count * BYTES_PER_ROW);
      dictionary = decode(inflate(body, header.uncompressed_page_size, chunk), 'PLAIN', count);
    } else if (header.type !== 'INDEX_PAGE') {
      const slotCount = (header.data_page_header ?? header.data_page_header_v2)?.num_values ?? -1;
      if (!(slotCount >= 0 && slotCount <= slotsLeft)) {
        throw new Error('a page has more rows than its row group');
      }
      job.admit(slotCount * BYTES_PER_ROW);
      const { encoding, values, definitions, repetitions } = split(body, header, slotCount, chunk);
      const present = definitions ? countGreatest(definitions, chunk.definition) : slotCount;
      const indexed = encoding?.endsWith('_DICTIONARY') && present > 0;
      const entries = indexed ? dictionary : decode(values, encoding, present);
      if (!entries) {
        throw new Error('a page refers to a dictionary that is missing');
      }
      const room = chunk.rooms.indexes.take(present);
      const indexes = indexed
        ? decodeHybrid(values.subarray(1), first(values, 1)[0], room)
        : counting(present, room);
      yield { slotCount, entries, indexes, definitions, repetitions };
      slotsLeft -= slotCount;
    }
  }
}

function split(body: Uint8Array, header: Header, count: number, chunk: Chunk): SplitPage {
  const { data_page_header: one, data_page_header_v2: two, uncompressed_page_size: size } = header;
  let rest = two ? body : inflateData(body, size, chunk);
  const take = (length: number) => {
    const taken = first(rest, length);
    rest = rest.subarray(length);
    return taken;
  };
  // The second version gives the lengths in its header, and the first one before each part.
  const takeLevels = (greatest: number, room: Room, encoding?: Encoding, length?: number) => {
    if (greatest === 0) {
      take(length ?? 0);
      return undefined;
    }
    if (encoding === 'BIT_PACKED') {
      const width = bitWidth(greatest);
      return highestBitsFirst(take(Math.ceil((count * width) / 8)), width, room.take(count));
    }
    return decodeLevels(take(length ?? viewOf(take(4)).getUint32(0, true)), count, greatest, room);
  };
  const repetitions = takeLevels(
    chunk.repetition,
    chunk.rooms.repetitions,
    one?.repetition_level_encoding,
    two?.repetition_levels_byte_length,
  );
  const definitions = takeLevels(
    chunk.definition,
    chunk.rooms.definitions,
    one?.definition_level_encoding,
    two?.definition_levels_byte_length,
  );
  const values = two?.is_compressed
    ? inflateData(rest, size - (body.length - rest.length), chunk)
    : rest;
  return { encoding: (two ?? one)?.encoding ?? 'PLAIN', definitions, repetitions, values };
}

function inflate(body: Uint8Array, length: number, chunk: Chunk): Uint8Array {
  const { metadata, compressors } = chunk;
  return length === 0
    ? new Uint8Array()
    : decompressPage(body, length, metadata.codec, compressors);
}

/** Unlike a dictionary, a data page is done with before the next one is read. */
function inflateData(body: Uint8Array, length: number, chunk: Chunk): Uint8Array {
  const zstd: Decompressor | undefined = chunk.compressors.ZSTD;
  if (!zstd) {
    return inflate(body, length, chunk);
  }
  const ZSTD = () => zstd(body, length, chunk.rooms.bytes.takeBytes(length));
  return inflate(body, length, { ...chunk, compressors: { ZSTD } });
}

function highestBitsFirst(bytes: Uint8Array, width: number, levels: Int32Array): Int32Array {
  levels.fill(0);
  for (let bit = 0; bit < levels.length * width; bit++) {
    const slot = Math.floor(bit / width);
    levels[slot] = (levels[slot] << 1) | ((bytes[bit >> 3] >> (7 - (bit & 7))) & 1);
  }
  return levels;
}

function countGreatest(levels: Int32Array, greatest: number): number {
  let below = 0;
  let signs = 0;
  for (let slot = 0; slot < levels.length; slot++) {
    below += (levels[slot] - greatest) >>> 31;
    signs |= greatest - levels[slot];
  }
  if (signs < 0) {
    throw new Error('a definition level is out of range');
  }
  return levels.length - below;
}

/** Puts the indexes of the rows that have values among the NULLs, in place of the levels. */
function spread(indexes: Int32Array, levels: Int32Array): Int32Array {
  let next = 0;
  for (let row = 0; row < levels.length; row++) {
    levels[row] = levels[row] === 0 ? -1 : indexes[next++];
  }
  return levels;
}

const CRC_TABLE = new Int32Array(256).map((_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) {
    crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let index = 0; index < bytes.length; index++) {
    crc = CRC_TABLE[(crc ^ bytes[index]) & 0xff] ^ (crc >>> 8);
  }
  return ~crc;
}
