// The SQL type of a flat Arrow column, and its entries, taken from the buffers that Flechette finds.

import type { DataType } from '@uwdata/flechette';
import {
  DateUnit,
  IntervalUnit,
  Precision,
  TimeUnit,
  Type,
} from '@uwdata/flechette/src/constants.js';
import {
  doubles,
  fixedRuns,
  halfFloat,
  intervals,
  ints,
  joinedRuns,
  type Scaling,
  scaledIntegers,
  scaler,
  wideIntegers,
  wordsOf,
} from '../entries.js';
import { type Entries, signedBytes } from '../parts.js';

const MAX_DECIMAL_DIGITS = 38;
const MILLISECONDS_PER_DAY = 86_400_000;
const INTEGER_TYPES = { 8: 'TINYINT', 16: 'SMALLINT', 32: 'INTEGER', 64: 'BIGINT' };

/** The parts of Flechette's batches that are read here. */
export interface Batch {
  type: DataType;
  length: number;
  nullCount: number;
  validity?: Uint8Array;
  values: ArrayBufferView & ArrayLike<number>;
  offsets: Int32Array | BigInt64Array;
  sizes?: Int32Array | BigInt64Array;
  typeIds: Int8Array;
  children: Batch[];
  dictionary: { data: Batch[] };
  at(row: number): unknown;
  view(row: number): Uint8Array;
}

export interface Flat {
  type: string;
  unsupported?: string;
  /** Gives the nanoseconds that `convert` drops, for a column that is to keep them. */
  convertExactly?(batch: Batch): Entries;
  convert(batch: Batch, onLoss: () => void): Entries;
}

/** Returns undefined for a nested type. */
export function flatType(type: DataType): Flat | undefined {
  switch (type.typeId) {
    case Type.Null:
      return { type: '', convert: () => ints([]) };
    case Type.Bool:
      return { type: 'BOOLEAN', convert: (batch) => ints(bits(batch.values, batch.length)) };
    case Type.Int: {
      const name = (type.signed ? '' : 'U') + INTEGER_TYPES[type.bitWidth];
      if (type.bitWidth === 64) {
        return { type: name, convert: (batch) => wideIntegers(words(batch, 2), 2, type.signed) };
      }
      return {
        type: name,
        convert: ({ values }) => (name === 'UINTEGER' ? doubles : ints)(values),
      };
    }
    case Type.Float:
      return {
        type: type.precision === Precision.DOUBLE ? 'DOUBLE' : 'FLOAT',
        convert: ({ values }) =>
          doubles(
            type.precision === Precision.HALF ? Float64Array.from(values, halfFloat) : values,
          ),
      };
    case Type.Decimal:
      return decimalType(type.precision, type.scale, type.bitWidth / 32);
    case Type.Date:
      return { type: 'DATE', convert: type.unit === DateUnit.DAY ? days : daysOfMilliseconds };
    case Type.Time:
      return {
        type: 'TIME',
        convert: (batch, onLoss) =>
          type.bitWidth === 32
            ? doubles(batch.values, toMicros(type.unit, onLoss).times)
            : scaledIntegers(words(batch, 2), toMicros(type.unit, onLoss)),
        ...(type.unit === TimeUnit.NANOSECOND && {
          convertExactly: (batch) => wideIntegers(words(batch, 2), 2, true),
        }),
      };
    case Type.Timestamp:
      return type.unit === TimeUnit.NANOSECOND
        ? { type: 'TIMESTAMP_NS', convert: (batch) => wideIntegers(words(batch, 2), 2, true) }
        : {
            type: type.timezone ? 'TIMESTAMPTZ' : 'TIMESTAMP',
            convert: (batch, onLoss) =>
              scaledIntegers(words(batch, 2), toMicros(type.unit, onLoss)),
          };
    case Type.Duration:
      return {
        type: 'INTERVAL',
        convert(batch, onLoss) {
          const scale = scaler(toMicros(type.unit, onLoss));
          const valid = validity(batch);
          const at = (row: number) => (valid?.[row] === 0 ? 0n : BigInt(batch.values[row]));
          return intervals(batch.length, (row) => [0, 0, scale(at(row))]);
        },
      };
    case Type.Interval:
      return { type: 'INTERVAL', convert: (batch, onLoss) => spans(batch, type.unit, onLoss) };
    case Type.Utf8:
    case Type.LargeUtf8:
      return { type: 'VARCHAR', convert: offsetRuns };
    case Type.Binary:
    case Type.LargeBinary:
      return { type: 'BLOB', convert: offsetRuns };
    case Type.Utf8View:
      return { type: 'VARCHAR', convert: viewRuns };
    case Type.BinaryView:
      return { type: 'BLOB', convert: viewRuns };
    case Type.FixedSizeBinary:
      return {
        type: 'BLOB',
        convert: (batch) => fixedRuns(batch.values, batch.length, type.stride),
      };
    default:
      return undefined;
  }
}

export function bits(bitmap: ArrayLike<number>, count: number): Int32Array {
  if (bitmap.length * 8 < count) {
    throw new Error('a bitmap is shorter than its column');
  }
  return new Int32Array(count).map((_, row) => (bitmap[row >> 3] >> (row & 7)) & 1);
}

/** Returns 0 for each NULL, whose slot may hold anything. */
function validity(batch: Batch): Int32Array | undefined {
  return batch.nullCount > 0 ? bits(batch.validity ?? [], batch.length) : undefined;
}

function words({ values, length }: Batch, width: number): Int32Array {
  if (values.byteLength < 4 * width * length) {
    throw new Error('a buffer is shorter than its column');
  }
  return wordsOf(values).subarray(0, width * length);
}

function toMicros(unit: number, onLoss: () => void): Scaling {
  return unit === TimeUnit.NANOSECOND ? { over: 1000, onLoss } : { times: 1000 ** (2 - unit) };
}

function days({ values }: Batch): Entries {
  return ints(values);
}

function daysOfMilliseconds({ values }: Batch): Entries {
  const whole = Float64Array.from(values, (value) =>
    Math.floor(Number(value) / MILLISECONDS_PER_DAY),
  );
  // The least word is out of range for a date, which the engine reports.
  return ints(whole.map((value) => (Math.abs(value) < 2 ** 31 - 1 ? value : -(2 ** 31))));
}

function decimalType(precision: number, scale: number, width: number): Flat {
  const type = `DECIMAL(${precision},${scale})`;
  const supported = precision <= MAX_DECIMAL_DIGITS && scale >= 0 && scale <= precision;
  return {
    type: supported && precision > 0 ? type : 'VARCHAR',
    unsupported: supported && precision > 0 ? undefined : type,
    convert: (batch) =>
      width === 1 ? doubles(batch.values) : wideIntegers(words(batch, width), width, true),
  };
}

function spans(batch: Batch, unit: number, onLoss: () => void): Entries {
  const width = unit === IntervalUnit.YEAR_MONTH ? 1 : unit === IntervalUnit.DAY_TIME ? 2 : 4;
  const all = words(batch, width);
  const scale = scaler({ over: 1000, onLoss });
  return intervals(batch.length, (row) => {
    const [first, second, low, high] = all.subarray(row * width, (row + 1) * width);
    if (width < 4) {
      return width === 1 ? [first, 0, 0n] : [0, first, BigInt(second) * 1000n];
    }
    return [first, second, scale((BigInt(high) << 32n) | BigInt(low >>> 0))];
  });
}

function offsetRuns({ values, offsets, length }: Batch): Entries {
  const used = length === 0 ? new Int32Array(1) : offsets.subarray(0, length + 1);
  return {
    form: 'bytes',
    values: signedBytes(values),
    offsets: used instanceof Int32Array ? used : Int32Array.from(used, Number),
  };
}

function viewRuns(batch: Batch): Entries {
  const sizes = words(batch, 4);
  const valid = validity(batch);
  return joinedRuns(
    Array.from({ length: batch.length }, (_, row) => {
      const isNull = valid?.[row] === 0;
      const bytes = isNull ? new Uint8Array() : batch.view(row);
      if (!isNull && bytes.length !== sizes[4 * row]) {
        throw new Error('a text lies outside its buffer');
      }
      return bytes;
    }),
  );
}
