// Writes an object for each row, with values as DuckDB's to_json spells them.

import { castWriter, type TextWriter, writeItems } from '../export/cast-text.js';
import { distinctNames } from '../export/names.js';
import type { NestedData } from '../protocol.js';
import type { ResultColumn } from '../result/column.js';
import { type FileWriter, textPieces } from './lines.js';
import type { CopyOptions } from './options.js';

/** A double holds every decimal of this many digits. */
const DOUBLE_DIGITS = 15;

const STRING_OR_SPACE = /("[^"\\]*(?:\\.[^"\\]*)*")|\s+/g;

export function jsonWriter(options: CopyOptions): FileWriter {
  const asArray = options.flag('array') ?? false;
  return (columns, numRows) => {
    const object = objectWriter(distinctNames(columns), columns);
    return asArray
      ? textPieces('[\n\t', numRows, (row) => (row > 0 ? ',\n\t' : '') + object(row), '\n]\n')
      : textPieces('', numRows, (row) => `${object(row)}\n`, '');
  };
}

function objectWriter(names: string[], columns: ResultColumn[]): TextWriter {
  const members = columns.map((column, index) => {
    const key = JSON.stringify(names[index]);
    const write = valueWriter(column);
    return (row: number) => `${key}:${write(row)}`;
  });
  return (row) => `{${members.map((member) => member(row)).join(',')}}`;
}

function valueWriter(column: ResultColumn): TextWriter {
  const { nested } = column.data;
  const write = nested ? nestedWriter(column, nested) : flatWriter(column);
  return (row) => (column.isNull(row) ? 'null' : write(row));
}

function flatWriter(column: ResultColumn): TextWriter {
  const text = (row: number) => column.text(row);
  switch (column.kind) {
    case 'boolean':
    case 'integer':
    case 'bigint':
      return text;
    case 'float':
    case 'double':
      return (row) => real(column.data.values[row]);
    case 'decimal':
      return column.precision > DOUBLE_DIGITS ? text : (row) => real(column.decimal(row));
    default:
      // A line break inside a JSON value would end its row.
      return column.type === 'JSON'
        ? (row) => text(row).replace(STRING_OR_SPACE, '$1')
        : (row) => JSON.stringify(text(row));
  }
}

function nestedWriter(column: ResultColumn, nested: NestedData): TextWriter {
  const { children } = column;
  switch (nested.kind) {
    case 'list':
    case 'array': {
      const item = valueWriter(children[0]);
      return (row) => `[${writeItems(nested, row, item).join(',')}]`;
    }
    case 'map': {
      const key = castWriter(children[0]);
      const value = valueWriter(children[1]);
      const pair = (item: number) => `${JSON.stringify(key(item))}:${value(item)}`;
      return (row) => `{${writeItems(nested, row, pair).join(',')}}`;
    }
    case 'struct':
      return objectWriter(
        children.map((child) => child.name),
        children,
      );
    case 'union': {
      const members = children.map((child) => objectWriter([child.name], [child]));
      return (row) => members[column.data.values[row]](row);
    }
  }
}

function real(value: number): string {
  const digits = Object.is(value, -0) ? '-0' : String(value).replace('e+', 'e');
  return /^-?\d+$/.test(digits) ? `${digits}.0` : digits;
}
