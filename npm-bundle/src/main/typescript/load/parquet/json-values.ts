// The values inside a nested column, spelled as DuckDB's to_json spells them.

import type { SchemaElement } from 'hyparquet';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { decodeVariantColumn } from 'hyparquet/src/variant.js';
import {
  formatBlob,
  formatDate,
  formatDecimal,
  formatTime,
  formatTimestamp,
} from '../../result/format.js';
import { integerAt } from '../entries.js';
import { JsonNumber } from '../json-text.js';
import type { Entries, Piece } from '../parts.js';
import { type Field, partsOf } from './fields.js';
import { type Logical, logicalType } from './logical.js';

/** A double holds every decimal of this many digits. */
const DOUBLE_DIGITS = 15;

const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

const VARIANT_PARSERS = {
  ...DEFAULT_PARSERS,
  timestampFromMilliseconds: (millis: bigint) => formatTimestamp(millis, 3, ''),
  timestampFromMicroseconds: (micros: bigint) => formatTimestamp(micros, 6, ''),
  timestampFromNanoseconds: (nanos: bigint) => formatTimestamp(nanos, 9, ''),
  dateFromDays: formatDate,
};

/** Returns one entry as a value for `toJson`. */
type Spelling = (entries: Entries, index: number) => unknown;

/** Returns a field's rows. The parts of a VARIANT are given to hyparquet as objects and bytes. */
export function jsonValues(field: Field, pieces: Piece[], inVariant = false): unknown[] {
  const values: unknown[] = [];
  for (const { entries, indexes } of pieces) {
    const given = entries as Entries;
    const spell =
      given.form === 'nested'
        ? nestedSpelling(field, given.children, inVariant)
        : leafSpelling(field.tree.element, inVariant);
    for (const index of indexes) {
      values.push(index < 0 ? null : spell(given, index));
    }
  }
  return values;
}

function nestedSpelling(field: Field, parts: Piece[][], inVariant: boolean): Spelling {
  const fields = partsOf(field);
  const isPlain = inVariant || field.variant !== undefined;
  const children = fields.map((child, index) => jsonValues(child, parts[index], isPlain));
  return ({ values: offsets }, index) => {
    if (field.items) {
      const [keys, items] = children.map((rows) => rows.slice(offsets[index], offsets[index + 1]));
      return items ? new Map(keys.map((key, entry) => [key, items[entry]])) : keys;
    }
    const members = fields.map(({ name }, child) => [name, children[child][index]] as const);
    if (!isPlain) {
      return new Map(members);
    }
    const object = Object.fromEntries(members);
    return field.variant ? decodeVariantColumn(object, VARIANT_PARSERS) : object;
  };
}

function leafSpelling(element: SchemaElement, inVariant: boolean): Spelling {
  const logical = logicalType(element);
  const spell = inVariant && logical.type === 'BLOB' ? bytesAt : jsonSpelling(logical, element);
  return (entries, index) => {
    const value = spell(entries, index);
    return inVariant && value instanceof JsonNumber ? JSON.parse(value.digits) : value;
  };
}

function jsonSpelling({ type, hasNanoseconds }: Logical, element: SchemaElement): Spelling {
  const [family, precision, scale] = type.split(/[(,)]/);
  const logical = element.logical_type;
  const zone = logical && 'isAdjustedToUTC' in logical && logical.isAdjustedToUTC ? '+00' : '';
  switch (family) {
    case 'BOOLEAN':
      return (entries, index) => numberAt(entries, index) !== 0;
    case 'FLOAT':
    case 'DOUBLE':
      return (entries, index) => real(numberAt(entries, index));
    case 'DECIMAL':
      return (entries, index) => {
        const digits = formatDecimal(integerAt(entries, index), Number(scale));
        return Number(precision) > DOUBLE_DIGITS ? new JsonNumber(digits) : real(Number(digits));
      };
    case 'DATE':
      return (entries, index) => formatDate(numberAt(entries, index));
    case 'TIME':
      return (entries, index) =>
        formatTime(Number(integerAt(entries, index)), hasNanoseconds ? 9 : 6) + zone;
    case 'TIMESTAMP':
    case 'TIMESTAMPTZ':
    case 'TIMESTAMP_NS': {
      const places = hasNanoseconds || family === 'TIMESTAMP_NS' ? 9 : 6;
      return (entries, index) => formatTimestamp(integerAt(entries, index), places, zone);
    }
    case 'INTERVAL':
      return interval;
    case 'BLOB':
      return (entries, index) => formatBlob(bytesAt(entries, index));
    case 'UUID':
    case 'VARCHAR':
      return text;
    case 'JSON':
      return embeddedJson;
    default:
      return integerAt;
  }
}

function bytesAt(entries: Entries, index: number): Uint8Array {
  const { values, offsets } = entries as Entries & { form: 'bytes' };
  const start = existing(offsets[index]);
  const length = existing(offsets[index + 1]) - start;
  return new Uint8Array(values.buffer, values.byteOffset + start, length);
}

function numberAt({ values }: Entries, index: number): number {
  return existing(values[index]);
}

function existing(value: number | undefined): number {
  if (value === undefined) {
    throw new Error('a row refers to a value that the file lacks');
  }
  return value;
}

function text(entries: Entries, index: number): string {
  return decoder.decode(bytesAt(entries, index));
}

/** It goes in as it stands, which keeps the digits of its numbers, once it is known to be JSON. */
function embeddedJson(entries: Entries, index: number): JsonNumber {
  const json = text(entries, index);
  JSON.parse(json);
  return new JsonNumber(json);
}

/** JSON has no NaN and no infinity, so those become text that `Number` reads. */
function real(value: number): JsonNumber | string {
  const digits = Object.is(value, -0) ? '-0' : String(value);
  if (!Number.isFinite(value)) {
    return digits;
  }
  return new JsonNumber(/[.e]/.test(digits) ? digits : `${digits}.0`);
}

function interval(entries: Entries, index: number): string {
  const [months, days, micros] = [0, 1, 2].map((part) => numberAt(entries, 3 * index + part));
  const counts = { year: Math.trunc(months / 12), month: months % 12, day: days };
  const parts = Object.entries(counts)
    .filter(([, count]) => count !== 0)
    .map(([unit, count]) => `${count} ${unit}${Math.abs(count) === 1 ? '' : 's'}`);
  return [...parts, ...(micros > 0 || parts.length === 0 ? [formatTime(micros, 6)] : [])].join(' ');
}
