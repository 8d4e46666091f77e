// The Parquet type of a flat column, and its values in the form that hyparquet-writer takes.

import type { SchemaElement } from 'hyparquet';
import { WarpError } from '../../error.js';
import type { ResultColumn } from '../../result/column.js';

const MAX_DECIMAL_DIGITS = 38;
const MICROS_PER_DAY = 86_400_000_000;
const INTEGER_BITS: Record<string, number> = { TINYINT: 8, SMALLINT: 16, BIGINT: 64 };

export type Annotation = Omit<SchemaElement, 'name'>;

export interface LeafType {
  annotation: Annotation;
  /** Reads a row that is not NULL. */
  value(row: number): unknown;
}

export function leafType(column: ResultColumn): LeafType {
  const stored = (row: number) => column.data.values[row];
  const exact = (row: number) => column.exact(row);
  switch (column.kind) {
    case 'boolean':
      return { annotation: { type: 'BOOLEAN' }, value: (row) => stored(row) !== 0 };
    case 'integer':
      return { annotation: integer(column.type), value: stored };
    case 'bigint':
      return column.type.endsWith('HUGEINT')
        ? decimal(column, MAX_DECIMAL_DIGITS)
        : { annotation: integer(column.type), value: exact };
    case 'float':
      return { annotation: { type: 'FLOAT' }, value: stored };
    case 'double':
      return { annotation: { type: 'DOUBLE' }, value: stored };
    case 'decimal':
      return decimal(column, column.precision);
    case 'date':
      return {
        annotation: { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } },
        value: stored,
      };
    case 'time':
      return {
        annotation: clock('TIME', column.scale === 9 ? 'NANOS' : 'MICROS', false),
        value: exact,
      };
    case 'timestamp': {
      const unit = column.scale === 9 ? 'NANOS' : 'MICROS';
      return { annotation: clock('TIMESTAMP', unit, column.type.endsWith('ZONE')), value: exact };
    }
    case 'interval':
      return {
        annotation: { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 12, converted_type: 'INTERVAL' },
        value: (row) => interval(column, row),
      };
    case 'blob':
      return {
        annotation: { type: 'BYTE_ARRAY' },
        value: oncePerText(column, (row) => column.bytes(row)),
      };
    default:
      return column.type === 'UUID' ? uuid(column) : text(column);
  }
}

/** It has no logical type, whose width the library writes in a form that DuckDB cannot read. */
function integer(type: string): Annotation {
  const isSigned = type[0] !== 'U';
  const bitWidth = INTEGER_BITS[isSigned ? type : type.slice(1)] ?? 32;
  return {
    type: bitWidth === 64 ? 'INT64' : 'INT32',
    converted_type: `${isSigned ? '' : 'U'}INT_${bitWidth}` as 'INT_32',
  };
}

function clock(
  type: 'TIME' | 'TIMESTAMP',
  unit: 'MICROS' | 'NANOS',
  isAdjustedToUTC: boolean,
): Annotation {
  return {
    type: 'INT64',
    logical_type: { type, unit, isAdjustedToUTC },
    ...(unit === 'MICROS' && { converted_type: `${type}_MICROS` as const }),
  };
}

function decimal(column: ResultColumn, precision: number): LeafType {
  const { scale } = column;
  const storage: Annotation =
    precision > 18
      ? { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16 }
      : { type: precision > 9 ? 'INT64' : 'INT32' };
  const logical_type = { type: 'DECIMAL', precision, scale } as const;
  const limit = 10n ** BigInt(precision);
  return {
    annotation: { ...storage, converted_type: 'DECIMAL', logical_type, precision, scale },
    value(row) {
      const digits = column.exact(row);
      if (digits >= limit || -digits >= limit) {
        throw cannotHold(column, row);
      }
      return digits;
    },
  };
}

/** Parquet's intervals are months, days and milliseconds, each an unsigned word. */
function interval(column: ResultColumn, row: number): Uint8Array {
  const [months, days, micros] = column.data.intervals?.subarray(3 * row, 3 * row + 3) ?? [];
  const carried = micros < 1000 * 2 ** 32 ? 0 : Math.floor(micros / MICROS_PER_DAY);
  const parts = [months, days + carried, (micros - carried * MICROS_PER_DAY) / 1000];
  if (parts.some((part) => part < 0 || !Number.isInteger(part)) || parts[1] >= 2 ** 31) {
    throw cannotHold(column, row);
  }
  return new Uint8Array(Uint32Array.from(parts).buffer);
}

function uuid(column: ResultColumn): LeafType {
  return {
    annotation: { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16, logical_type: { type: 'UUID' } },
    value: oncePerText(column, (row) =>
      Uint8Array.from(column.text(row).match(/\w\w/g) ?? [], (pair) => Number.parseInt(pair, 16)),
    ),
  };
}

function text(column: ResultColumn): LeafType {
  const { bytes = new Uint8Array(), offsets = [] } = column.data.texts ?? {};
  const { values } = column.data;
  const annotation: Annotation =
    column.type === 'JSON'
      ? { converted_type: 'JSON', logical_type: { type: 'JSON' } }
      : { converted_type: 'UTF8', logical_type: { type: 'STRING' } };
  return {
    annotation: { type: 'BYTE_ARRAY', ...annotation },
    value: oncePerText(column, (row) =>
      bytes.subarray(offsets[values[row]], offsets[values[row] + 1]),
    ),
  };
}

/** The writer knows an array that it has seen before, and so need not hash it again. */
function oncePerText(column: ResultColumn, read: (row: number) => Uint8Array) {
  const known = new Array<Uint8Array>(column.data.texts?.offsets.length ?? 0);
  return (row: number) => {
    const index = column.data.values[row];
    known[index] ??= read(row);
    return known[index];
  };
}

function cannotHold(column: ResultColumn, row: number): WarpError {
  const fault = `has the value ${column.text(row)}, which Parquet cannot hold`;
  return new WarpError('OVERFLOW', `Column "${column.name}" ${fault}. Cast it to VARCHAR`);
}
