// Writes answers as Arrow IPC with DuckDB-Wasm's schemas, and finds the messages of a stream.

import { DateUnit, Type } from '@uwdata/flechette/src/constants.js';
import { readInt64, readObject } from '@uwdata/flechette/src/util/read.js';
import { toArrowIPC } from '../export/arrow.js';
import type { ArrowField } from '../export/arrow-nested.js';
import { gather } from '../export/gather.js';
import { viewOf } from '../load/bytes.js';
import type { ColumnData, ResultData } from '../protocol.js';
import { ResultColumn } from '../result/column.js';
import type { DuckDBQueryConfig as Casts } from './api.js';

/** The rows in a batch of `send`, as in DuckDB. */
const BATCH_ROWS = 2048;

const CONTINUATION = -1;
const END_MARKER_BYTES = 8;
/** The place of the body's length in the Flatbuffers table Message. */
const BODY_LENGTH = 10;

/** Returns a whole stream. */
export function encodeAnswer(answer: ResultData, casts: Casts): Uint8Array {
  return encode(columnsOf(answer), answer.numRows, casts);
}

/** Returns the message that starts the stream of an answer. */
export function encodeSchema(answer: ResultData, casts: Casts): Uint8Array {
  const stream = encodeRows(columnsOf(answer), 0, 0, casts);
  return stream.subarray(0, measureMessage(stream)?.length);
}

/** Gives the messages that follow the schema, a batch at a time. */
export function* encodeBatches(answer: ResultData, casts: Casts): Generator<Uint8Array> {
  const columns = columnsOf(answer);
  for (let first = 0; first < answer.numRows; first += BATCH_ROWS) {
    const stream = encodeRows(columns, first, Math.min(BATCH_ROWS, answer.numRows - first), casts);
    yield stream.subarray(measureMessage(stream)?.length, -END_MARKER_BYTES);
  }
}

/** Measures the message that these bytes start with. Returns nothing if it takes more of them. */
export function measureMessage(bytes: Uint8Array): { length: number; isEnd: boolean } | undefined {
  const view = viewOf(bytes);
  const prefix = bytes.length >= 4 && view.getInt32(0, true) === CONTINUATION ? 8 : 4;
  const headEnd = bytes.length < prefix ? Infinity : prefix + view.getUint32(prefix - 4, true);
  if (headEnd > bytes.length) {
    return undefined;
  }
  if (headEnd === prefix) {
    return { length: prefix, isEnd: true };
  }
  const body = readObject(bytes.subarray(prefix, headEnd), 0)(BODY_LENGTH, readInt64, 0) as number;
  return { length: headEnd + Math.max(0, body), isEnd: false };
}

function columnsOf({ columns, timeZone }: ResultData): ResultColumn[] {
  return columns.map((column) => new ResultColumn(column, timeZone));
}

function encodeRows(columns: ResultColumn[], first: number, count: number, casts: Casts) {
  const rows = Int32Array.from({ length: count }, (_, index) => first + index);
  const part = columns.map((column) => gather(column, rows));
  return encode(part, count, casts);
}

function encode(columns: ResultColumn[], numRows: number, casts: Casts): Uint8Array {
  return toArrowIPC(
    columns.map((column) => new ResultColumn(cast(column, casts), column.timeZone)),
    numRows,
    (fields) => fields.map((field, index) => declare(field, columns[index], casts)),
  );
}

function cast(column: ResultColumn, casts: Casts): ColumnData {
  const { name, data } = column;
  const converted = (type: string, convert: (row: number) => number): ColumnData => ({
    name,
    type,
    values: Float64Array.from(data.values, (_, row) => (column.isNull(row) ? 0 : convert(row))),
    ...(data.nulls && { nulls: data.nulls }),
  });
  if (data.nested) {
    const children = column.children.map((child) => cast(child, castsWithin(column, casts)));
    return { ...data, nested: { ...data.nested, children } };
  }
  if (column.kind === 'timestamp' && casts.castTimestampToDate) {
    return converted('BIGINT', (row) => column.epochMilliseconds(row));
  }
  if (column.kind === 'decimal' && casts.castDecimalToDouble) {
    return converted('DOUBLE', (row) => column.decimal(row));
  }
  // Arrow has a HUGEINT as a decimal.
  const toDouble = column.type === 'HUGEINT' ? casts.castDecimalToDouble : casts.castBigIntToDouble;
  return column.kind === 'bigint' && toDouble
    ? converted('DOUBLE', (row) => data.values[row])
    : data;
}

/** DuckDB-Wasm's casts reach into lists and structs only. */
function castsWithin({ data }: ResultColumn, casts: Casts): Casts {
  return data.nested?.kind === 'list' || data.nested?.kind === 'struct' ? casts : {};
}

/** Gives a field DuckDB-Wasm's names for items, and its type for a timestamp that was cast. */
function declare(field: ArrowField, column: ResultColumn, casts: Casts): ArrowField {
  if (column.kind === 'timestamp' && casts.castTimestampToDate) {
    return { ...field, type: { typeId: Type.Date, unit: DateUnit.MILLISECOND } };
  }
  const kind = column.data.nested?.kind;
  const withChildren = (
    parent: ArrowField,
    change: (child: ArrowField, index: number) => object,
  ) => {
    const { children } = parent.type as { children: ArrowField[] };
    return { ...parent, type: { ...parent.type, children: children.map(change) } };
  };
  const declareChild = (child: ArrowField, index: number) => ({
    ...declare(child, column.children[index], castsWithin(column, casts)),
    ...(kind === 'list' && { name: 'l' }),
    ...(kind === 'array' && { name: '' }),
  });
  if (kind === 'map') {
    return withChildren(field, (entries) => withChildren(entries, declareChild));
  }
  return kind ? withChildren(field, declareChild) : field;
}
