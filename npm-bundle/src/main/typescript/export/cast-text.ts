// Values of any type as DuckDB's cast to VARCHAR writes them.

import type { NestedData } from '../protocol.js';
import type { ResultColumn } from '../result/column.js';

/** Inside a nested value, such a text would be read back as something else. */
const NEEDS_QUOTES = /^$|^null$|^[ \t-\r]|[ \t-\r]$|["'(),:=[\]{}]/i;

export type TextWriter = (row: number) => string;

/** Returns a writer for the rows that are not NULL. */
export function castWriter(column: ResultColumn): TextWriter {
  if (column.data.nested) {
    return nestedWriter(column, column.data.nested);
  }
  return column.kind === 'decimal' && column.precision === column.scale
    ? (row) => column.text(row).replace('0.', '.')
    : (row) => column.text(row);
}

/** Writes the items of one row of a list, an array or a map. */
export function writeItems(nested: NestedData, row: number, write: TextWriter): string[] {
  const { offsets = [] } = nested;
  const items: string[] = [];
  for (let item = offsets[row]; item < offsets[row + 1]; item++) {
    items.push(write(item));
  }
  return items;
}

function nestedWriter(column: ResultColumn, nested: NestedData): TextWriter {
  const { kind } = nested;
  const children = column.children.map((child) => childWriter(child, kind));
  switch (kind) {
    case 'list':
    case 'array':
      return (row) => `[${writeItems(nested, row, children[0]).join(', ')}]`;
    case 'map': {
      const pair = (item: number) => `${children[0](item)}=${children[1](item)}`;
      return (row) => `{${writeItems(nested, row, pair).join(', ')}}`;
    }
    case 'union':
      return (row) => children[column.data.values[row]](row);
    case 'struct': {
      if (column.children[0]?.name === '') {
        return (row) => `(${children.map((write) => write(row)).join(', ')})`;
      }
      const keys = column.children.map((child) => quoted(child.name));
      return (row) =>
        `{${children.map((write, index) => `${keys[index]}: ${write(row)}`).join(', ')}}`;
    }
  }
}

function childWriter(child: ResultColumn, parent: NestedData['kind']): TextWriter {
  const write = castWriter(child);
  const neverQuoted =
    child.kind === 'nested' ||
    parent === 'array' ||
    parent === 'union' ||
    (parent === 'list' && child.type === 'JSON');
  return (row) => {
    if (child.isNull(row)) {
      return 'NULL';
    }
    const text = write(row);
    return neverQuoted || !NEEDS_QUOTES.test(text) ? text : quoted(text);
  };
}

function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}
