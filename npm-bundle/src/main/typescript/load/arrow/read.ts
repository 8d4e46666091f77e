// Reads Arrow IPC batch by batch. Dictionaries stay bytes and indexes all the way to the engine.

import type { DataType, Field, Schema } from '@uwdata/flechette';
import type { DictionaryBatch, RecordBatch } from '@uwdata/flechette/dist/types/types.js';
import { setCompressionCodec } from '@uwdata/flechette/src/compression.js';
import { CompressionType, Endianness, Type } from '@uwdata/flechette/src/constants.js';
import { createTable } from '@uwdata/flechette/src/decode/table-from-ipc.js';
import { WarpError } from '../../error.js';
import type { ByteQueue } from '../bytes.js';
import { imported, type Job } from '../job.js';
import { jsonRuns, lostDigits } from '../json-runs.js';
import {
  counting,
  type Entries,
  type Parts,
  type Rows,
  runs,
  type SourceColumn,
} from '../parts.js';
import { describeType, NestedBatch } from './columns.js';
import { Dictionary } from './dictionary.js';
import { decompressLz4Frame } from './lz4.js';
import { readMessages } from './messages.js';
import { nestedValue } from './nested.js';
import { type Batch, bits, type Flat, flatType } from './types.js';

const OPTIONS = { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true };
const BYTES_PER_ROW = 8;

interface Column extends SourceColumn {
  field: Field;
  flat: Flat | undefined;
  dictionary: Dictionary | undefined;
}

export async function* readArrow(queue: ByteQueue, job: Job): Parts {
  let reader: BatchReader | undefined;
  for await (const message of readMessages(queue, job)) {
    if ('schema' in message) {
      const earlier = reader;
      reader = new BatchReader(message.schema, job);
      if (earlier) {
        reader.continueFrom(earlier);
      } else {
        yield { kind: 'schema', columns: reader.columns };
      }
    } else if (!reader) {
      break;
    } else if ('dictionary' in message) {
      await reader.addDictionary(message.dictionary);
    } else {
      yield* reader.read(message.record);
    }
  }
  if (!reader) {
    throw new Error('it does not start with a schema');
  }
}

class BatchReader {
  readonly columns: Column[];
  readonly #schema: Schema;
  readonly #job: Job;
  /** Dictionaries inside nested columns, which Flechette resolves itself. */
  readonly #nestedDictionaries: DictionaryBatch[] = [];

  constructor(schema: Schema, job: Job) {
    if (schema.endianness === Endianness.Big) {
      throw new WarpError('UNSUPPORTED', 'Big-endian Arrow data is not supported');
    }
    this.#schema = schema;
    this.#job = job;
    this.columns = schema.fields.map((field) => {
      const flat = flatType(valueType(field.type));
      const name = field.name ?? '';
      const isText = !flat && job.options.nestedAsJson;
      const type = isText ? { name, type: 'VARCHAR' } : describeType(name, field.type);
      const id = flat && field.type.typeId === Type.Dictionary ? field.type.id : undefined;
      const dictionary = id === undefined ? undefined : new Dictionary(id);
      return { ...type, nested: !flat, field, flat, dictionary };
    });
  }

  continueFrom(earlier: BatchReader): void {
    const outline = ({ columns }: BatchReader) =>
      JSON.stringify(columns.map(({ name, type, size, children }) => [name, type, size, children]));
    if (outline(this) !== outline(earlier)) {
      throw new Error('its schema changes midway');
    }
    this.columns.forEach((column, index) => {
      column.wanted = earlier.columns[index].wanted;
    });
  }

  async addDictionary(message: DictionaryBatch): Promise<void> {
    const users = this.columns.filter((column) => column.dictionary?.id === message.id);
    if (this.columns.some((column) => dictionaryIds(this.#stored(column)).includes(message.id))) {
      await this.#prepare({ ...message.data, body: message.body });
      this.#nestedDictionaries.push(message);
    }
    for (const column of users) {
      if (column.wanted && column.dictionary) {
        const record = { ...message.data, body: message.body };
        const [batch] = await this.#decode([valueType(column.field.type)], record, []);
        column.dictionary.update(this.#entries(column, batch), indexesOf(batch), message.isDelta);
      }
    }
  }

  async *read(record: RecordBatch): Parts {
    const types = this.columns.map((column) => this.#stored(column));
    const batches = await this.#decode(types, record, this.#nestedDictionaries);
    for (const [index, column] of this.columns.entries()) {
      const batch = batches[index];
      if (!column.wanted || record.length === 0) {
        continue;
      }
      if (batch?.length !== record.length) {
        throw new Error(`column "${column.name}" has another length than its batch`);
      }
      if (column.children) {
        yield* this.#nestedRuns(index, batch);
      } else if (!column.flat) {
        yield* jsonRuns(index, batch.length, (row) => nestedValue(types[index], batch, row));
      } else if (column.dictionary) {
        yield* keyedRuns(index, column.dictionary, batch);
      } else if (types[index].typeId === Type.RunEndEncoded) {
        const [ends, values] = batch.children;
        yield* runs(index, this.#entries(column, values), expandRuns(ends, values, batch.length));
      } else {
        yield* runs(index, this.#entries(column, batch), indexesOf(batch));
      }
    }
  }

  *#nestedRuns(column: number, batch: Batch): Generator<Rows> {
    const job = this.#job;
    const reader = new NestedBatch(
      (type) => job.warnings.add(lostDigits(this.columns[column].name, type, false)),
      (valueCount) => job.admit(valueCount * BYTES_PER_ROW),
    );
    for (const piece of reader.runs(batch)) {
      yield { kind: 'rows', column, ...piece };
    }
  }

  /** Flechette is told that a flat dictionary column is its keys, so it decodes no text. */
  #stored({ field, dictionary }: Column): DataType {
    return dictionary && field.type.typeId === Type.Dictionary ? field.type.indices : field.type;
  }

  #entries({ name, type, flat, asNanoseconds }: Column, batch: Batch): Entries {
    if (asNanoseconds && flat?.convertExactly) {
      return flat.convertExactly(batch);
    }
    return (flat as Flat).convert(batch, () => this.#job.warnings.add(lostDigits(name, type)));
  }

  async #decode(
    types: DataType[],
    record: RecordBatch,
    dictionaries: DictionaryBatch[],
  ): Promise<Batch[]> {
    await this.#prepare(record);
    const fields = types.map((type) => ({ name: '', type, nullable: true, metadata: new Map() }));
    const schema = { ...this.#schema, fields };
    const table = createTable({ schema, dictionaries, records: [record], metadata: null }, OPTIONS);
    // Flechette drops a batch that has no rows.
    const empty = { length: 0, nullCount: 0, values: new Uint8Array() };
    return table.children.map((column) => (column.data[0] ?? empty) as unknown as Batch);
  }

  async #prepare({ compression, nodes, regions, variadic, body }: RecordBatch): Promise<void> {
    const size = body?.length ?? 0;
    const outside = ({ offset, length }: { offset: number; length: number }) =>
      offset < 0 || length < 0 || offset + length > size;
    if (regions.some(outside) || variadic.some((count) => count > regions.length)) {
      throw new Error('a buffer lies outside its batch');
    }
    for (const node of nodes) {
      this.#job.admit(node.length * BYTES_PER_ROW);
    }
    if (compression) {
      const decompress =
        compression.codec === CompressionType.ZSTD
          ? await (await imported(import('../zstd.js'))).openZstd()
          : decompressLz4Frame;
      const decode = (bytes: Uint8Array, length = 0) => {
        this.#job.admit(length);
        const output = decompress(bytes, length);
        if (output.length !== length) {
          throw new Error('a compressed buffer has another length than it declares');
        }
        return output;
      };
      setCompressionCodec(compression.codec, { decode, encode: (bytes) => bytes });
    }
  }
}

function valueType(type: DataType): DataType {
  if (type.typeId === Type.RunEndEncoded) {
    return type.children[1].type;
  }
  return type.typeId === Type.Dictionary ? type.dictionary : type;
}

function dictionaryIds(type: DataType): number[] {
  if (type.typeId === Type.Dictionary) {
    return [type.id, ...dictionaryIds(type.dictionary)];
  }
  return 'children' in type ? type.children.flatMap((child) => dictionaryIds(child.type)) : [];
}

function indexesOf({ length, nullCount, validity }: Batch): Int32Array {
  if (nullCount === 0) {
    return counting(length);
  }
  return nullCount === length
    ? new Int32Array(length).fill(-1)
    : bits(validity ?? [], length).map((valid, row) => (valid ? row : -1));
}

function expandRuns(ends: Batch, values: Batch, length: number): Int32Array {
  const indexes = new Int32Array(length);
  let start = 0;
  indexesOf(values).forEach((entry, run) => {
    const end = Math.max(start, Number(ends.values[run]));
    indexes.fill(entry, start, end);
    start = end;
  });
  if (!(start >= length)) {
    throw new Error('the runs of a column end before it does');
  }
  return indexes;
}

function* keyedRuns(column: number, dictionary: Dictionary, batch: Batch): Generator<Rows> {
  const indexes = indexesOf(batch);
  for (let row = 0; row < indexes.length; row++) {
    const entry = indexes[row] < 0 ? -1 : dictionary.indexes[Number(batch.values[row])];
    if (entry === undefined) {
      throw new Error('a key lies outside its dictionary');
    }
    indexes[row] = entry;
  }
  yield* runs(column, dictionary.takeChanges(), indexes);
}
