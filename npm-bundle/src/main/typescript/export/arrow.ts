// Writes a result as an Arrow IPC stream: its buffers are laid out here, and Flechette frames them.

import { IntervalUnit, Precision, TimeUnit, Type } from '@uwdata/flechette/src/constants.js';
import { WarpError } from '../error.js';
import { Body, bitmap, encodeStream } from '../load/arrow/ipc.js';
import type { TextData } from '../protocol.js';
import type { ResultColumn } from '../result/column.js';
import { type ArrowField, addNested, addNode } from './arrow-nested.js';

const HUGEINT_DIGITS = 38;
const WORD = 2 ** 32;
const MICROS_PER_DAY = 86_400_000_000;
const NARROW_INTEGERS: Record<string, new (values: ArrayLike<number>) => ArrayBufferView> = {
  TINYINT: Int8Array,
  SMALLINT: Int16Array,
  INTEGER: Int32Array,
  UTINYINT: Uint8Array,
  USMALLINT: Uint16Array,
  UINTEGER: Uint32Array,
};

const COARSE_UNITS: Record<string, number> = {
  TIMESTAMP_S: TimeUnit.SECOND,
  TIMESTAMP_MS: TimeUnit.MILLISECOND,
};

/** An Arrow type, and the buffers that follow the validity bitmap. */
type Encoded = [type: object, ...buffers: ArrayBufferView[]];

type Dictionary = Parameters<typeof encodeStream>[1][number];

/** With `declare`, a caller has the last word on the schema. */
export function toArrowIPC(
  columns: ResultColumn[],
  numRows: number,
  declare = (fields: ArrowField[]) => fields,
): Uint8Array {
  const body = new Body();
  const dictionaries: Dictionary[] = [];
  const fields = columns.map((column) => addColumn(body, dictionaries, column, numRows));
  return encodeStream(declare(fields), dictionaries, columns.length > 0 ? [body] : []);
}

/** Adds a column's buffers and then its children's to the body, and returns its field. */
function addColumn(
  body: Body,
  dictionaries: Dictionary[],
  column: ResultColumn,
  numRows: number,
): ArrowField {
  const { name } = column;
  if (column.kind === 'nested') {
    const type = addNested(body, column, numRows, (child, rows) =>
      addColumn(body, dictionaries, child, rows),
    );
    return { name, type, nullable: true };
  }
  checkRange(column, numRows);
  const [type, ...own] = column.type.startsWith('ENUM')
    ? encodeEnum(column, numRows, dictionaries)
    : encode(column, numRows);
  addNode(body, column, numRows, own);
  return { name, type, nullable: true };
}

/** Arrow's times end before 24:00, and its decimals, which also carry HUGEINT, at 38 digits. */
function checkRange(column: ResultColumn, numRows: number): void {
  const digits = column.type.endsWith('HUGEINT') ? HUGEINT_DIGITS : column.precision;
  if (column.kind !== 'time' && digits === 0) {
    return;
  }
  const limit =
    column.kind === 'time' ? 86_400n * 10n ** BigInt(column.scale) : 10n ** BigInt(digits);
  // The values are rounded, so only those near the limit need their exact digits.
  const nearLimit = Number(limit) / 2;
  for (let row = 0; row < numRows; row++) {
    if (Math.abs(column.data.values[row]) > nearLimit && !column.isNull(row)) {
      const value = column.exact(row);
      if (value >= limit || -value >= limit) {
        const fault = `has the value ${column.text(row)}, which Arrow cannot hold`;
        throw new WarpError('OVERFLOW', `Column "${column.name}" ${fault}. Cast it to VARCHAR`);
      }
    }
  }
}

function encode(column: ResultColumn, numRows: number): Encoded {
  const values = column.data.values.subarray(0, numRows);
  switch (column.kind) {
    case 'boolean':
      return [{ typeId: Type.Bool }, bitmap(numRows, (row) => values[row] !== 0)];
    case 'integer': {
      const Narrow = NARROW_INTEGERS[column.type] ?? Int32Array;
      const bitWidth = 8 * new Narrow([0]).byteLength;
      return [{ typeId: Type.Int, bitWidth, signed: column.type[0] !== 'U' }, new Narrow(values)];
    }
    case 'bigint':
      return column.type.endsWith('HUGEINT')
        ? [decimal(HUGEINT_DIGITS, 0), words(column, numRows, 4)]
        : [
            { typeId: Type.Int, bitWidth: 64, signed: column.type === 'BIGINT' },
            words(column, numRows, 2),
          ];
    case 'float':
      return [{ typeId: Type.Float, precision: Precision.SINGLE }, new Float32Array(values)];
    case 'double':
      return [{ typeId: Type.Float, precision: Precision.DOUBLE }, values];
    case 'decimal':
      return [decimal(column.precision, column.scale), words(column, numRows, 4)];
    case 'date':
      return [{ typeId: Type.Date, unit: 0 }, values];
    case 'time':
      return [
        { typeId: Type.Time, unit: timeUnit(column), bitWidth: 64 },
        words(column, numRows, 2),
      ];
    case 'timestamp': {
      const unit = timeUnit(column);
      const timezone = column.type.endsWith('ZONE') ? 'UTC' : null;
      const ticks =
        unit < TimeUnit.MICROSECOND ? coarseTicks(column, numRows) : words(column, numRows, 2);
      return [{ typeId: Type.Timestamp, unit, timezone }, ticks];
    }
    case 'interval':
      return [{ typeId: Type.Interval, unit: IntervalUnit.MONTH_DAY_NANO }, spans(column, numRows)];
    case 'text':
      return [{ typeId: Type.Utf8 }, ...byteRuns(column, numRows, textBytes(column))];
    case 'blob':
      return [{ typeId: Type.Binary }, ...byteRuns(column, numRows, (row) => column.bytes(row))];
    case 'nested':
      throw new WarpError('INTERNAL', `Column "${column.name}" is not flat`);
  }
}

/** An ENUM's labels are a dictionary, with the narrowest indexes that reach them all. */
function encodeEnum(column: ResultColumn, numRows: number, dictionaries: Dictionary[]): Encoded {
  const { bytes, offsets } = column.data.texts as TextData;
  const count = offsets.length - 1;
  const data = new Body();
  data.add(count, 0, [new Uint8Array(), offsets, bytes]);
  const id = dictionaries.push({ id: dictionaries.length, isDelta: false, data }) - 1;
  const Indexes = count < 2 ** 8 ? Uint8Array : count < 2 ** 16 ? Uint16Array : Uint32Array;
  const indices = { typeId: Type.Int, bitWidth: 8 * Indexes.BYTES_PER_ELEMENT, signed: false };
  return [
    { typeId: Type.Dictionary, id, dictionary: { typeId: Type.Utf8 }, indices, ordered: false },
    new Indexes(column.data.values.subarray(0, numRows)),
  ];
}

function timeUnit(column: ResultColumn): number {
  return (
    COARSE_UNITS[column.type] ?? (column.scale === 9 ? TimeUnit.NANOSECOND : TimeUnit.MICROSECOND)
  );
}

/** Returns microseconds in the column's own unit. Infinity is the same number in every unit. */
function coarseTicks(column: ResultColumn, numRows: number): BigInt64Array {
  const micros = 1000n ** BigInt(TimeUnit.MICROSECOND - timeUnit(column));
  return new BigInt64Array(numRows).map((_, row) =>
    column.isNull(row) ? 0n : column.exact(row) / (column.infinity(row) === 0 ? micros : 1n),
  );
}

function decimal(precision: number, scale: number): object {
  return { typeId: Type.Decimal, precision, scale, bitWidth: 128 };
}

/** Returns the stored numbers in two's complement, as `width` words each from the lowest. */
function words(column: ResultColumn, numRows: number, width: number): Int32Array {
  const { values, large } = column.data;
  const result = new Int32Array(numRows * width);
  for (let row = 0; row < numRows; row++) {
    const high = Math.floor(values[row] / WORD);
    const isLarge = large && !Number.isSafeInteger(values[row]);
    for (let word = 0; word < width; word++) {
      const small = word === 0 ? values[row] - high * WORD : word === 1 ? high : high >> 31;
      result[row * width + word] = isLarge ? large[4 * row + word] : small;
    }
  }
  return result;
}

function spans(column: ResultColumn, numRows: number): DataView {
  const view = new DataView(new ArrayBuffer(16 * numRows));
  const parts = column.data.intervals ?? [];
  for (let row = 0; row < numRows; row++) {
    const micros = parts[3 * row + 2];
    // Nanoseconds overflow 64 bits at 292 years, which whole days then have to hold.
    const days = Math.abs(micros) * 1000 < 2 ** 63 ? 0 : Math.trunc(micros / MICROS_PER_DAY);
    view.setInt32(16 * row, parts[3 * row], true);
    view.setInt32(16 * row + 4, parts[3 * row + 1] + days, true);
    view.setBigInt64(16 * row + 8, BigInt(micros - days * MICROS_PER_DAY) * 1000n, true);
  }
  return view;
}

function textBytes({ data }: ResultColumn): (row: number) => Uint8Array {
  const { bytes = new Uint8Array(), offsets = [] } = data.texts ?? {};
  return (row) => bytes.subarray(offsets[data.values[row]], offsets[data.values[row] + 1]);
}

function byteRuns(
  column: ResultColumn,
  numRows: number,
  at: (row: number) => Uint8Array,
): [Int32Array, Uint8Array] {
  const offsets = new Int32Array(numRows + 1);
  let total = 0;
  for (let row = 0; row < numRows; row++) {
    total += column.isNull(row) ? 0 : at(row).length;
    offsets[row + 1] = total;
  }
  if (total >= 2 ** 31) {
    throw new WarpError('LIMIT', `Column "${column.name}" has over 2 GiB of text`);
  }
  const bytes = new Uint8Array(total);
  for (let row = 0; row < numRows; row++) {
    if (offsets[row + 1] > offsets[row]) {
      bytes.set(at(row), offsets[row]);
    }
  }
  return [offsets, bytes];
}
