// The types of flat JavaScript values, and their entries.

import {
  bigIntegers,
  doubles,
  ints,
  joinedRuns,
  scaledIntegers,
  texts,
  wideIntegers,
  wordsOf,
} from './entries.js';
import type { Entries } from './parts.js';
import type { Cell, JsonText, NumberArray } from './payload.js';

export const ARRAY_TYPES: Record<string, string> = {
  Int8Array: 'TINYINT',
  Int16Array: 'SMALLINT',
  Int32Array: 'INTEGER',
  BigInt64Array: 'BIGINT',
  Uint8Array: 'UTINYINT',
  Uint8ClampedArray: 'UTINYINT',
  Uint16Array: 'USMALLINT',
  Uint32Array: 'UINTEGER',
  BigUint64Array: 'UBIGINT',
  Float16Array: 'FLOAT',
  Float32Array: 'FLOAT',
  Float64Array: 'DOUBLE',
};

/** Returns the SQL type of one value, or a finer kind where that decides what it can mix with. */
function kindOf(cell: Cell): string {
  switch (typeof cell) {
    case 'number':
      return Number.isSafeInteger(cell) ? 'whole' : 'DOUBLE';
    case 'string':
      return 'VARCHAR';
    case 'boolean':
      return 'BOOLEAN';
    case 'bigint':
      if (Number.isSafeInteger(Number(cell))) {
        return 'whole';
      }
      if (BigInt.asIntN(128, cell) !== cell) {
        return 'VARCHAR';
      }
      return BigInt.asIntN(64, cell) === cell ? 'BIGINT' : 'HUGEINT';
  }
  if (cell instanceof Date) {
    return Number.isNaN(cell.getTime()) ? 'invalid' : 'TIMESTAMP';
  }
  return cell instanceof Uint8Array ? 'BLOB' : 'nested';
}

export function kindsOf(cells: Cell[]): Set<string> {
  const kinds = new Set<string>();
  let last = '';
  for (const cell of cells) {
    const kind = cell === null ? last : kindOf(cell);
    if (kind !== last) {
      kinds.add(kind);
      last = kind;
    }
  }
  return kinds;
}

/** Returns undefined where only text can hold all the values. */
export function commonType(found: Set<string>): string | undefined {
  const kinds = [...found].filter((kind) => kind !== 'invalid');
  const within = (...allowed: string[]) => kinds.every((kind) => allowed.includes(kind));
  if (kinds.length === 0) {
    return '';
  }
  if (within('whole', 'BIGINT', 'HUGEINT')) {
    return found.has('HUGEINT') ? 'HUGEINT' : 'BIGINT';
  }
  if (within('whole', 'DOUBLE')) {
    return 'DOUBLE';
  }
  if (kinds.length > 1) {
    return undefined;
  }
  return kinds[0] === 'nested' ? 'VARCHAR' : kinds[0];
}

export function encodeArray(values: NumberArray, type: string): Entries {
  if (type.endsWith('BIGINT')) {
    return wideIntegers(wordsOf(values), 2, type === 'BIGINT');
  }
  const numbers = values as ArrayLike<number>;
  return ['FLOAT', 'DOUBLE', 'UINTEGER'].includes(type) ? doubles(numbers) : ints(numbers);
}

export function encodeCells(cells: Cell[], type: string): [Entries, Int32Array] {
  const indexes = new Int32Array(cells.length);
  const present: Cell[] = [];
  const known = new Map<Cell, number>();
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (cell === null || (cell instanceof Date && Number.isNaN(cell.getTime()))) {
      indexes[row] = -1;
    } else if (typeof cell === 'string') {
      indexes[row] = known.get(cell) ?? present.push(cell) - 1;
      known.set(cell, indexes[row]);
    } else {
      indexes[row] = present.push(cell) - 1;
    }
  }
  return [encodePresent(present, type), indexes];
}

function encodePresent(cells: Cell[], type: string): Entries {
  switch (type) {
    case 'VARCHAR':
      return texts(cells.map(asText));
    case 'BLOB':
      return joinedRuns(cells as Uint8Array[]);
    case 'DOUBLE':
      return doubles(cells.map(Number));
    case 'TIMESTAMP': {
      const micros = cells.map((cell) => (cell as Date).getTime() * 1000);
      if (micros.every(Number.isSafeInteger)) {
        return doubles(micros);
      }
      const millis = BigInt64Array.from(cells, (cell) => BigInt((cell as Date).getTime()));
      return scaledIntegers(wordsOf(millis), { times: 1000 });
    }
    case 'BIGINT':
    case 'HUGEINT':
      // Adding zero turns -0 into 0.
      return cells.every((cell) => typeof cell === 'number')
        ? doubles(cells.map((cell) => cell + 0))
        : bigIntegers((cells as (number | bigint)[]).map(BigInt));
    default:
      return ints(cells.map(Number));
  }
}

function asText(cell: Cell): string {
  if (cell instanceof Date) {
    return cell.toISOString();
  }
  if (cell instanceof Uint8Array) {
    return `[${cell.join(',')}]`;
  }
  return typeof cell === 'object' ? (cell as JsonText).json : String(cell);
}
