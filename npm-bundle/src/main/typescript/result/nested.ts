// Puts the values of a nested column together from those of its children.

import type { Value } from '../api.js';
import { WarpError } from '../error.js';
import type { NestedData } from '../protocol.js';
import type { ResultColumn } from './column.js';

type Reader = (row: number) => Value;

/** Takes a reader for each child, and returns one for the rows that are not NULL. */
export function nestedReader(column: ResultColumn, children: Reader[]): Reader {
  const { kind, offsets = [] } = column.data.nested as NestedData;
  const items = <T>(row: number, read: (item: number) => T) => {
    const values: T[] = [];
    for (let item = offsets[row]; item < offsets[row + 1]; item++) {
      values.push(read(item));
    }
    return values;
  };
  switch (kind) {
    case 'list':
    case 'array':
      return (row) => items(row, children[0]);
    case 'map':
      return (row) => {
        const pairs = items(row, (item) => [children[0](item), children[1](item)] as const);
        const map = new Map(pairs);
        if (map.size < pairs.length) {
          const problem = `Two keys of a map in "${column.name}" are the same as numbers`;
          throw new WarpError('CONVERSION', `${problem}. Pass values: { decimal: 'string' }`);
        }
        return map;
      };
    case 'union':
      return (row) => children[column.data.values[row]](row);
    case 'struct': {
      const keys = column.children.map((child) => child.name);
      return keys[0] === ''
        ? (row) => children.map((read) => read(row))
        : objectReader(keys, children);
    }
  }
}

export function objectReader(
  keys: string[],
  readers: Reader[],
): (row: number) => Record<string, Value> {
  // Copying a template gives all rows one shape, and makes even `__proto__` an own property.
  const template: Record<string, Value> = Object.fromEntries(keys.map((key) => [key, null]));
  return (row) => {
    const object = { ...template };
    for (let index = 0; index < keys.length; index++) {
      object[keys[index]] = readers[index](row);
    }
    return object;
  };
}
