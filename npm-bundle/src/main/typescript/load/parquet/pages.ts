// Reads one flat column chunk, page by page, into entries and indexes.

import type { ColumnMetaData, Compressors, Encoding, SchemaElement } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { viewOf } from '../bytes.js';
import type { Job } from '../job.js';
import { counting, type Entries, type Rows, runs } from '../parts.js';
import type { Decompressor } from '../zstd.js';
import { decodeHybrid, decodeLevels, unpack } from './hybrid.js';
import { decodeValues, first, type Physical } from './physical.js';
import type { PageRooms } from './room.js';

/** Indexes, levels and decoded values take up to about this much for each row of a page. */
const BYTES_PER_ROW = 16;

type Header = ReturnType<typeof parquetHeader>;

export interface FlatChunk {
  column: number;
  element: SchemaElement;
  metadata: ColumnMetaData;
  compressors: Compressors;
  rowCount: number;
  rooms: PageRooms;
  convert(values: Physical): Entries;
}

interface DataPage {
  encoding: Encoding;
  /** 1 for each row that has a value. Absent if all have. */
  levels: Int32Array | undefined;
  values: Uint8Array;
}

export function* readChunk(bytes: Uint8Array, chunk: FlatChunk, job: Job): Generator<Rows> {
  const reader = { view: viewOf(bytes), offset: 0 };
  const decode = (page: Uint8Array, encoding: Encoding, count: number) =>
    chunk.convert(decodeValues(page, encoding, count, chunk.element, job));
  let dictionary: Entries | undefined;
  let current: Entries | undefined;
  let rowsLeft = chunk.rowCount;
  while (rowsLeft > 0) {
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
      const count = (header.data_page_header ?? header.data_page_header_v2)?.num_values ?? -1;
      if (!(count >= 0 && count <= rowsLeft)) {
        throw new Error('a page has more rows than its row group');
      }
      job.admit(count * BYTES_PER_ROW);
      const page = splitPage(body, header, count, chunk);
      const present = page.levels ? sum(page.levels) : count;
      const indexed = page.encoding?.endsWith('_DICTIONARY') && present > 0;
      const entries = indexed ? dictionary : decode(page.values, page.encoding, present);
      if (!entries) {
        throw new Error('a page refers to a dictionary that is missing');
      }
      const room = chunk.rooms.indexes.take(present);
      const indexes = indexed
        ? decodeHybrid(page.values.subarray(1), first(page.values, 1)[0], room)
        : counting(present, room);
      const rows = page.levels && present < count ? spread(indexes, page.levels) : indexes;
      yield* runs(chunk.column, entries === current ? undefined : entries, rows);
      current = entries;
      rowsLeft -= count;
    }
  }
}

function splitPage(body: Uint8Array, header: Header, rowCount: number, chunk: FlatChunk): DataPage {
  const optional = chunk.element.repetition_type !== 'REQUIRED';
  const room = chunk.rooms.levels;
  const { data_page_header: one, data_page_header_v2: two } = header;
  if (two) {
    const start = two.repetition_levels_byte_length;
    const end = first(body, start + two.definition_levels_byte_length).length;
    const stored = body.subarray(end);
    const length = header.uncompressed_page_size - end;
    return {
      encoding: two.encoding,
      levels: optional ? decodeLevels(body.subarray(start, end), rowCount, room) : undefined,
      values: two.is_compressed ? inflateData(stored, length, chunk) : stored,
    };
  }
  const page = inflateData(body, header.uncompressed_page_size, chunk);
  const encoding = one?.encoding ?? 'PLAIN';
  if (!optional) {
    return { encoding, levels: undefined, values: page };
  }
  if (one?.definition_level_encoding === 'BIT_PACKED') {
    const length = Math.ceil(rowCount / 8);
    const levels = highestBitsFirst(first(page, length), rowCount);
    return { encoding, levels, values: page.subarray(length) };
  }
  const end = 4 + viewOf(page).getUint32(0, true);
  const levels = decodeLevels(first(page, end).subarray(4), rowCount, room);
  return { encoding, levels, values: page.subarray(end) };
}

function inflate(body: Uint8Array, length: number, chunk: FlatChunk): Uint8Array {
  const { metadata, compressors } = chunk;
  return length === 0
    ? new Uint8Array()
    : decompressPage(body, length, metadata.codec, compressors);
}

/** Unlike a dictionary, a data page is done with before the next one is read. */
function inflateData(body: Uint8Array, length: number, chunk: FlatChunk): Uint8Array {
  const zstd: Decompressor | undefined = chunk.compressors.ZSTD;
  if (!zstd) {
    return inflate(body, length, chunk);
  }
  const ZSTD = () => zstd(body, length, chunk.rooms.bytes.takeBytes(length));
  return inflate(body, length, { ...chunk, compressors: { ZSTD } });
}

function highestBitsFirst(bytes: Uint8Array, count: number): Int32Array {
  const bits = new Int32Array(8 * bytes.length);
  unpack(viewOf(bytes), 0, 1, bits, 0, bits.length);
  return bits.map((_, index) => bits[index ^ 7]).subarray(0, count);
}

function sum(levels: Int32Array): number {
  let total = 0;
  let bits = 0;
  for (let row = 0; row < levels.length; row++) {
    total += levels[row];
    bits |= levels[row];
  }
  if (bits > 1) {
    throw new Error('a definition level is out of range');
  }
  return total;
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
