// How a column's values become JavaScript values, by SQL type and ValueOptions.

import type { Value, ValueOptions } from '../api.js';
import { WarpError } from '../error.js';
import type { ResultColumn } from './column.js';
import { nestedReader } from './nested.js';

const MAX_EXACT_NUMBER = 2n ** 53n;

export function valueReader(column: ResultColumn, options: ValueOptions): (row: number) => Value {
  const read = presentValueReader(column, options);
  const { nulls } = column.data;
  return nulls ? (row) => (nulls[row] ? null : read(row)) : read;
}

export function readNumbers(column: ResultColumn, options: ValueOptions): Float64Array {
  const { values, nulls } = column.data;
  const numbers = new Float64Array(values);
  const convert = numberConverter(column, options);
  if (convert || nulls) {
    for (let row = 0; row < numbers.length; row++) {
      if (nulls?.[row]) {
        numbers[row] = Number.NaN;
      } else if (convert) {
        numbers[row] = convert(row);
      }
    }
  }
  return numbers;
}

function presentValueReader(column: ResultColumn, options: ValueOptions): (row: number) => Value {
  const { values } = column.data;
  const text = (row: number) => column.text(row);
  switch (column.kind) {
    case 'boolean':
      return (row) => values[row] !== 0;
    case 'integer':
    case 'float':
    case 'double':
      return (row) => values[row];
    case 'bigint':
      return options.bigint === 'bigint'
        ? (row) => column.exact(row)
        : (row) => exactNumber(column, row);
    case 'decimal':
      return options.decimal === 'string' ? text : (row) => column.decimal(row);
    case 'date':
    case 'timestamp':
      return options.timestamp === 'string' ? text : (row) => date(column, row);
    case 'blob':
      return (row) => column.bytes(row);
    case 'text':
    case 'time':
    case 'interval':
      return text;
    case 'nested':
      return nestedReader(
        column,
        column.children.map((child) => valueReader(child, options)),
      );
  }
}

/** Returns nothing where the stored values are the numbers already. */
function numberConverter(
  column: ResultColumn,
  options: ValueOptions,
): ((row: number) => number) | undefined {
  switch (column.kind) {
    case 'boolean':
    case 'integer':
    case 'float':
    case 'double':
      return undefined;
    case 'bigint':
      return column.data.large && options.bigint !== 'bigint'
        ? (row) => exactNumber(column, row)
        : undefined;
    case 'decimal':
      return (row) => column.decimal(row);
    case 'date':
    case 'timestamp':
      return (row) => column.epochMilliseconds(row);
    default:
      throw new WarpError(
        'CONVERSION',
        `numbers() needs a numeric or date column, but "${column.name}" is ${column.type}`,
      );
  }
}

function exactNumber(column: ResultColumn, row: number): number {
  const value = column.data.values[row];
  if (!Number.isSafeInteger(value)) {
    const exact = column.exact(row);
    if (exact > MAX_EXACT_NUMBER || exact < -MAX_EXACT_NUMBER) {
      throw doesNotFit(column, row, 'a number', "{ bigint: 'bigint' }");
    }
  }
  return value;
}

/** No Date is infinite, so such a value is the number `Infinity` or its negative. */
function date(column: ResultColumn, row: number): Date | number {
  const milliseconds = column.epochMilliseconds(row);
  if (!Number.isFinite(milliseconds)) {
    return milliseconds;
  }
  const value = new Date(milliseconds);
  if (Number.isNaN(value.getTime())) {
    throw doesNotFit(column, row, 'a Date', "{ timestamp: 'string' }");
  }
  return value;
}

function doesNotFit(column: ResultColumn, row: number, target: string, option: string): WarpError {
  const problem = `The value ${column.text(row)} in column "${column.name}" does not fit ${target}`;
  return new WarpError('CONVERSION', `${problem}. Pass the option values: ${option} to read it`);
}
