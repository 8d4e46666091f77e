import { WarpError } from '../error.js';
import type { ColumnData } from '../protocol.js';
import {
  floorDivide,
  formatBlob,
  formatDate,
  formatDecimal,
  formatDouble,
  formatFloat,
  formatInstant,
  formatTime,
  formatTimestamp,
} from './format.js';
import { Texts } from './texts.js';

/** Powers of ten up to this one are exact as doubles, so one division rounds correctly. */
const MAX_EXACT_SCALE = 22;
const INFINITE_DAYS = 2 ** 31 - 1;
const INFINITE_TICKS = 2n ** 63n - 1n;

/** The families of SQL types whose values are read alike. */
export type ColumnKind =
  | 'boolean'
  | 'integer'
  | 'bigint'
  | 'float'
  | 'double'
  | 'decimal'
  | 'text'
  | 'blob'
  | 'date'
  | 'time'
  | 'timestamp'
  | 'interval'
  | 'nested';

const KINDS: Record<string, ColumnKind> = {
  BOOLEAN: 'boolean',
  BIGINT: 'bigint',
  UBIGINT: 'bigint',
  HUGEINT: 'bigint',
  UHUGEINT: 'bigint',
  FLOAT: 'float',
  DOUBLE: 'double',
  DECIMAL: 'decimal',
  VARCHAR: 'text',
  JSON: 'text',
  UUID: 'text',
  ENUM: 'text',
  BIT: 'text',
  BIGNUM: 'text',
  TIMETZ: 'text',
  BLOB: 'blob',
  DATE: 'date',
  TIME: 'time',
  TIME_NS: 'time',
  TIMESTAMP_S: 'timestamp',
  TIMESTAMP_MS: 'timestamp',
  TIMESTAMP: 'timestamp',
  TIMESTAMP_NS: 'timestamp',
  INTERVAL: 'interval',
};

/** One column of a result. Except for `isNull`, its readers take rows that are not NULL. */
export class ResultColumn {
  readonly data: ColumnData;
  readonly name: string;
  readonly type: string;
  readonly kind: ColumnKind;
  /** The digits of a DECIMAL. */
  readonly precision: number;
  /** The digits after the point of a DECIMAL, or of the seconds of a time. */
  readonly scale: number;
  /** The parts of a nested column, as `NestedData` lays them out. */
  readonly children: ResultColumn[];
  readonly timeZone: string;
  #texts: Texts | undefined;

  constructor(data: ColumnData, timeZone: string) {
    const [family, precision, scale] = data.type
      .replace('TIME WITH TIME ZONE', 'TIMETZ')
      .split(/[(,) ]/);
    this.data = data;
    this.timeZone = timeZone;
    this.name = data.name;
    this.type = data.type;
    this.kind = data.nested ? 'nested' : (KINDS[family] ?? 'integer');
    this.children = data.nested?.children.map((child) => new ResultColumn(child, timeZone)) ?? [];
    this.precision = this.kind === 'decimal' ? Number(precision) : 0;
    if (family.startsWith('TIME')) {
      this.scale = family.endsWith('_NS') ? 9 : 6;
    } else {
      this.scale = this.kind === 'decimal' ? Number(scale) : 0;
    }
  }

  isNull(row: number): boolean {
    return this.data.nulls?.[row] === 1;
  }

  /** The stored whole number of an integer, decimal, date or time, with every digit. */
  exact(row: number): bigint {
    const { values, large } = this.data;
    if (!large || Number.isSafeInteger(values[row])) {
      return BigInt(values[row]);
    }
    let value = BigInt(large[4 * row + 3]);
    for (let word = 2; word >= 0; word--) {
      value = (value << 32n) | BigInt(large[4 * row + word] >>> 0);
    }
    return this.type === 'UHUGEINT' ? BigInt.asUintN(128, value) : value;
  }

  /** 1 or -1 for an infinite date or timestamp, and 0 for any other. */
  infinity(row: number): number {
    const value = this.data.values[row];
    const isInfinite =
      this.kind === 'date'
        ? Math.abs(value) === INFINITE_DAYS
        : Math.abs(value) === 2 ** 63 &&
          this.exact(row) * BigInt(Math.sign(value)) === INFINITE_TICKS;
    return isInfinite ? Math.sign(value) : 0;
  }

  /** The double nearest to a DECIMAL. */
  decimal(row: number): number {
    const digits = this.data.values[row];
    return Number.isSafeInteger(digits) && this.scale <= MAX_EXACT_SCALE
      ? digits / 10 ** this.scale
      : Number(this.text(row));
  }

  /** A DATE or TIMESTAMP as whole milliseconds since 1970, rounded down. It may be infinite. */
  epochMilliseconds(row: number): number {
    const value = this.data.values[row];
    if (this.infinity(row) !== 0) {
      return value * Infinity;
    }
    if (this.kind === 'date') {
      return value * 86_400_000;
    }
    const unitsPerMillisecond = this.scale === 9 ? 1_000_000 : 1000;
    if (Number.isSafeInteger(value)) {
      return Math.floor(value / unitsPerMillisecond);
    }
    return Number(floorDivide(this.exact(row), BigInt(unitsPerMillisecond)));
  }

  /** The bytes of a BLOB, as a new array. */
  bytes(row: number): Uint8Array {
    return Uint8Array.from(this.#storedText(row), (character) => character.charCodeAt(0));
  }

  /** A flat value as a cast to VARCHAR gives it, but always with a digit before a decimal point. */
  text(row: number): string {
    const value = this.data.values[row];
    if ((this.kind === 'date' || this.kind === 'timestamp') && this.infinity(row) !== 0) {
      return value < 0 ? '-infinity' : 'infinity';
    }
    switch (this.kind) {
      case 'text':
      case 'interval':
      case 'nested':
        return this.#storedText(row);
      case 'blob':
        return formatBlob(this.bytes(row));
      case 'boolean':
        return String(value !== 0);
      case 'integer':
      case 'bigint':
        return String(Number.isSafeInteger(value) ? value : this.exact(row));
      case 'float':
        return formatFloat(value);
      case 'double':
        return formatDouble(value);
      case 'decimal':
        return formatDecimal(this.exact(row), this.scale);
      case 'date':
        return formatDate(value);
      case 'time':
        return formatTime(value, this.scale);
      case 'timestamp':
        return this.type.endsWith('ZONE')
          ? formatInstant(this.exact(row), this.timeZone)
          : formatTimestamp(this.exact(row), this.scale, '');
    }
  }

  #storedText(row: number): string {
    if (!this.data.texts) {
      throw new WarpError('INTERNAL', `Column "${this.name}" holds no text`);
    }
    this.#texts ??= new Texts(this.data.texts);
    return this.#texts.get(this.data.values[row]);
  }
}
