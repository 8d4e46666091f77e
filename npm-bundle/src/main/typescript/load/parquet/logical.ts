// The SQL type of a flat Parquet column, which is the one that DuckDB gives it where we have that.

import type { SchemaElement } from 'hyparquet';
import { viewOf } from '../bytes.js';
import {
  type ByteRuns,
  bigIntegers,
  doubles,
  halfFloat,
  intervals,
  ints,
  mapRuns,
  type Scaling,
  scaledIntegers,
  scaler,
  texts,
  wideIntegers,
} from '../entries.js';
import type { Entries } from '../parts.js';
import type { Physical } from './physical.js';

const JULIAN_DAY_OF_1970 = 2_440_588;
const NANOS_PER_DAY = 86_400_000_000_000n;
const MAX_DECIMAL_DIGITS = 38;
const INTEGER_TYPES: Record<number, string> = { 8: 'TINYINT', 16: 'SMALLINT', 32: 'INTEGER' };
const TEXT_TYPES: Record<string, string> = {
  STRING: 'VARCHAR',
  UTF8: 'VARCHAR',
  ENUM: 'VARCHAR',
  JSON: 'JSON',
};

export interface Logical {
  type: string;
  hasNanoseconds?: boolean;
  /** `nanoseconds` says how to turn them into the unit that the engine has asked for. */
  convert(values: Physical, nanoseconds: Scaling): Entries;
}

function ofWords(type: string, convert: (words: Int32Array, nanos: Scaling) => Entries): Logical {
  return { type, convert: (values, nanos) => convert(values as Int32Array, nanos) };
}

function ofRuns(type: string, convert: (runs: ByteRuns) => Entries): Logical {
  return { type, convert: (values) => convert(values as ByteRuns) };
}

export function logicalType(element: SchemaElement): Logical {
  const annotation = element.logical_type?.type ?? element.converted_type ?? '';
  if (annotation === 'DECIMAL') {
    return decimalType(element);
  }
  switch (element.type) {
    case 'BOOLEAN':
      return ofWords('BOOLEAN', (words) => ints(words.map((word) => word & 1)));
    case 'FLOAT':
      return ofWords('FLOAT', ({ buffer, byteOffset, length }) =>
        doubles(new Float32Array(buffer, byteOffset, length)),
      );
    case 'DOUBLE':
      return ofWords('DOUBLE', ({ buffer, byteOffset, length }) =>
        doubles(new Float64Array(buffer, byteOffset, length / 2)),
      );
    case 'INT32':
      return int32Type(element, annotation);
    case 'INT64':
      return int64Type(element, annotation);
    case 'INT96':
      return { ...ofWords('TIMESTAMP', int96), hasNanoseconds: true };
    case 'BYTE_ARRAY':
    case 'FIXED_LEN_BYTE_ARRAY':
      return bytesType(element, annotation);
    default:
      throw new Error(`column "${element.name}" has no type`);
  }
}

function isUnsigned({ logical_type: logical, converted_type: converted }: SchemaElement): boolean {
  return logical?.type === 'INTEGER' ? !logical.isSigned : !!converted?.startsWith('UINT');
}

function int32Type(element: SchemaElement, annotation: string): Logical {
  if (annotation === 'DATE') {
    return ofWords('DATE', ints);
  }
  if (annotation === 'TIME' || annotation === 'TIME_MILLIS') {
    return ofWords('TIME', (words) => doubles(words, 1000));
  }
  const { logical_type: logical } = element;
  const bits = logical?.type === 'INTEGER' ? logical.bitWidth : Number(annotation.split('_')[1]);
  const type = (isUnsigned(element) ? 'U' : '') + (INTEGER_TYPES[bits] ?? 'INTEGER');
  return ofWords(type, type === 'UINTEGER' ? (words) => doubles(new Uint32Array(words)) : ints);
}

function int64Type(element: SchemaElement, annotation: string): Logical {
  if (!annotation.startsWith('TIME')) {
    const signed = !isUnsigned(element);
    return ofWords(signed ? 'BIGINT' : 'UBIGINT', (words) => wideIntegers(words, 2, signed));
  }
  const logical = element.logical_type;
  const known = logical?.type === 'TIME' || logical?.type === 'TIMESTAMP' ? logical : undefined;
  const unit = known?.unit ?? annotation.split('_')[1];
  const zoned = known?.isAdjustedToUTC;
  const isTimestamp = annotation.startsWith('TIMESTAMP');
  const type = !isTimestamp ? 'TIME' : zoned ? 'TIMESTAMPTZ' : 'TIMESTAMP';
  if (unit !== 'NANOS') {
    return ofWords(type, (words) => scaledIntegers(words, { times: unit === 'MILLIS' ? 1000 : 1 }));
  }
  return type === 'TIMESTAMP'
    ? ofWords('TIMESTAMP_NS', (words) => wideIntegers(words, 2, true))
    : { ...ofWords(type, scaledIntegers), hasNanoseconds: true };
}

/** An INT96 is the nanoseconds of a day, and then a Julian day. */
function int96(words: Int32Array, nanoseconds: Scaling): Entries {
  const view = new DataView(words.buffer, words.byteOffset, words.byteLength);
  const scale = scaler(nanoseconds);
  return bigIntegers(
    Array.from({ length: words.length / 3 }, (_, index) => {
      const days = BigInt(words[3 * index + 2] - JULIAN_DAY_OF_1970);
      const value = scale(days * NANOS_PER_DAY + view.getBigInt64(12 * index, true));
      // Spark lets the microseconds of the latest years wrap around, and wraps them back.
      return nanoseconds.over ? BigInt.asIntN(64, value) : value;
    }),
  );
}

function bytesType(element: SchemaElement, annotation: string): Logical {
  const width = element.type === 'BYTE_ARRAY' ? undefined : element.type_length;
  if (annotation === 'UUID' && width === 16) {
    return ofRuns('UUID', (runs) => texts(mapRuns(runs, uuid)));
  }
  if (annotation === 'FLOAT16' && width === 2) {
    return ofRuns('FLOAT', (runs) =>
      doubles(mapRuns(runs, (bytes) => halfFloat(bytes[0] | (bytes[1] << 8)))),
    );
  }
  if (element.converted_type === 'INTERVAL' && width === 12) {
    return ofRuns('INTERVAL', (runs) => {
      const views = mapRuns(runs, viewOf);
      return intervals(views.length, (index) => [
        views[index].getInt32(0, true),
        views[index].getInt32(4, true),
        BigInt(views[index].getUint32(8, true)) * 1000n,
      ]);
    });
  }
  return ofRuns(TEXT_TYPES[annotation] ?? 'BLOB', (runs) => runs);
}

function uuid(bytes: Uint8Array): string {
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

function decimalType(element: SchemaElement): Logical {
  const logical = element.logical_type;
  const { precision = 0, scale = 0 } = logical?.type === 'DECIMAL' ? logical : element;
  if (!(precision >= 1 && scale >= 0 && scale <= precision)) {
    throw new Error(`column "${element.name}" is a DECIMAL(${precision},${scale})`);
  }
  const type = `DECIMAL(${precision},${scale})`;
  if (element.type === 'INT32') {
    return ofWords(type, (words) => doubles(words));
  }
  if (element.type === 'INT64') {
    return ofWords(type, (words) => wideIntegers(words, 2, true));
  }
  return precision <= MAX_DECIMAL_DIGITS
    ? ofRuns(type, bigEndianIntegers)
    : ofRuns('DOUBLE', (runs) =>
        doubles(mapRuns(runs, (bytes) => Number(`${bigEndian(bytes)}e-${scale}`))),
      );
}

function bigEndianIntegers({ values, offsets }: ByteRuns): Entries {
  const count = offsets.length - 1;
  const bytes = new Int8Array(16 * count);
  for (let index = 0; index < count; index++) {
    const length = offsets[index + 1] - offsets[index];
    const sign = length > 0 ? values[offsets[index]] >> 7 : 0;
    for (let place = 0; place < Math.max(16, length); place++) {
      const byte = place < length ? values[offsets[index + 1] - 1 - place] : sign;
      if (place < 16) {
        bytes[16 * index + place] = byte;
      } else if (byte !== sign) {
        throw new Error('a decimal has more digits than its type');
      }
    }
  }
  return wideIntegers(new Int32Array(bytes.buffer), 4, true);
}

function bigEndian(bytes: Uint8Array): bigint {
  const unsigned = bytes.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n);
  return BigInt.asIntN(8 * bytes.length, unsigned);
}
