// Writes a result as Parquet. Levels are laid out here, and hyparquet-writer encodes the pages.

import type { ColumnChunk, CompressionCodec, RowGroup, SchemaElement } from 'hyparquet';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writeColumn } from 'hyparquet-writer/src/column.js';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import { snappyCompress } from 'hyparquet-writer/src/snappy.js';
import type { ParquetOptions } from '../../api.js';
import { WarpError } from '../../error.js';
import { concatenate } from '../../load/bytes.js';
import type { ResultColumn } from '../../result/column.js';
import { type Compressor, openCompressor } from '../compress.js';
import { distinctNames } from '../names.js';
import { describeColumn, type Leaf, type Slots } from './schema.js';

const MAGIC = new TextEncoder().encode('PAR1');
const DEFAULT_ROW_GROUP_SIZE = 122_880;
const PAGE_BYTES = 1 << 20;

/** `ParquetOptions` before they are checked, and what only COPY can set. */
export interface ParquetSettings {
  compression?: string | undefined;
  rowGroupSize?: number | undefined;
  /** For Zstandard. */
  compressionLevel?: number | undefined;
}

interface Codec {
  name: CompressionCodec;
  compress: Compressor;
}

export async function toParquet(
  columns: ResultColumn[],
  numRows: number,
  options: ParquetOptions,
): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  for await (const piece of parquetPieces(columns, numRows, options)) {
    pieces.push(piece);
  }
  return concatenate(pieces);
}

/** Gives the file's bytes, one column chunk at a time. */
export async function* parquetPieces(
  columns: ResultColumn[],
  numRows: number,
  settings: ParquetSettings,
): AsyncGenerator<Uint8Array> {
  const { rowGroupSize = DEFAULT_ROW_GROUP_SIZE } = settings;
  if (!(Number.isInteger(rowGroupSize) && rowGroupSize > 0)) {
    throw new WarpError('BAD_INPUT', 'The size of a row group must be a whole number, 1 or more');
  }
  if (columns.length === 0) {
    throw new WarpError('BAD_INPUT', 'A result with no columns cannot be written as Parquet');
  }
  const codec = await openCodec(settings);
  const fields = distinctNames(columns).map((name, index) => describeColumn(columns[index], name));
  const root: SchemaElement = { name: 'schema', num_children: columns.length };
  const writer = new ByteWriter();
  const takeBytes = () => {
    const bytes = writer.getBytes().slice();
    writer.index = 0;
    return bytes;
  };

  writer.appendBytes(MAGIC);
  const groups: RowGroup[] = [];
  for (let start = 0; start < numRows; start += rowGroupSize) {
    const end = Math.min(numRows, start + rowGroupSize);
    const group: RowGroup = { columns: [], total_byte_size: 0n, num_rows: BigInt(end - start) };
    for (const leaf of fields.flatMap((field) => field.leaves)) {
      const chunk = writeChunk(writer, [root, ...leaf.path], slotsOf(leaf, start, end), codec);
      group.columns.push(chunk);
      group.total_byte_size += chunk.meta_data?.total_uncompressed_size ?? 0n;
      yield takeBytes();
    }
    groups.push(group);
  }
  writeMetadata(writer, {
    version: 2,
    created_by: 'warpsql',
    schema: [root, ...fields.flatMap((field) => field.elements)],
    num_rows: BigInt(numRows),
    row_groups: groups,
    metadata_length: 0,
  });
  writer.appendBytes(MAGIC);
  yield takeBytes();
}

async function openCodec({
  compression = 'snappy',
  compressionLevel,
}: ParquetSettings): Promise<Codec> {
  switch (compression) {
    case 'uncompressed':
      return { name: 'UNCOMPRESSED', compress: (bytes) => bytes };
    case 'snappy':
      return { name: 'SNAPPY', compress: snappyCompress };
    case 'gzip':
      return { name: 'GZIP', compress: await openCompressor('gzip') };
    case 'zstd':
      return { name: 'ZSTD', compress: await openCompressor('zstd', compressionLevel) };
    default: {
      const isKnown = ['brotli', 'lz4', 'lz4_raw'].includes(compression);
      throw new WarpError(
        isKnown ? 'UNSUPPORTED' : 'BAD_INPUT',
        `Writing Parquet with ${compression} is not supported. Use snappy, zstd, gzip or uncompressed`,
      );
    }
  }
}

function slotsOf({ shred }: Leaf, start: number, end: number): Slots {
  const slots: Slots = { values: [], definitionLevels: [], repetitionLevels: [] };
  for (let row = start; row < end; row++) {
    shred(slots, row, 0);
  }
  return slots;
}

function writeChunk(
  writer: ByteWriter,
  schemaPath: SchemaElement[],
  slots: Slots,
  codec: Codec,
): ColumnChunk {
  const path = schemaPath.slice(1);
  const { converted_type: annotation, ...plain } = path[path.length - 1];
  const isReal = plain.type === 'FLOAT' || plain.type === 'DOUBLE';
  const has = (odd: number) => isReal && slots.values.some((value) => Object.is(value, odd));
  const column = {
    columnName: path.map(({ name }) => name).join('.'),
    // The library would take JSON text for a string that it has yet to write as JSON.
    element: annotation === 'JSON' ? plain : path[path.length - 1],
    schemaPath,
    codec: codec.name,
    compressors: { [codec.name]: codec.compress },
    // Intervals have no order, and bounds that leave out a NaN would hide it from DuckDB's filters.
    stats: annotation !== 'INTERVAL' && !has(Number.NaN),
    // The library's dictionaries take the two zeros for one value.
    ...(has(-0) && { encoding: 'PLAIN' as const }),
    pageSize: PAGE_BYTES,
    columnIndex: false,
    offsetIndex: false,
  };
  const maxDefinitionLevel = path.filter((field) => field.repetition_type !== 'REQUIRED').length;
  return writeColumn({ writer, column, pageData: { ...slots, maxDefinitionLevel } }).chunk;
}
