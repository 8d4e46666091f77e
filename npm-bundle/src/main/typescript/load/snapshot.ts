// Copies JavaScript values into columns, so that the caller may go on changing its own.

import { WarpError } from '../error.js';
import { toJson } from './json-text.js';
import type { Cell, NumberArray, ReadOptions, SourceData, ValueColumn } from './payload.js';

/** Rows that each have keys of their own would otherwise take quadratic memory on the page. */
const MAX_CELLS = 50_000_000;

/** The engine's bound on the levels of a type. It also ends a value that contains itself. */
const MAX_DEPTH = 100;

/** Names a value's class, also where it comes from another frame and `instanceof` fails. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Returns a plain view of a buffer's or a view's bytes. Its `slice` copies, unlike a Buffer's. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) {
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  }
  return tagOf(value).endsWith('ArrayBuffer') ? new Uint8Array(value as ArrayBuffer) : undefined;
}

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) {
    throw new WarpError('LIMIT', `A value nests deeper than ${MAX_DEPTH}, or contains itself`);
  }
}

export function snapshot(source: unknown, options: ReadOptions): SourceData {
  if (Array.isArray(source)) {
    return { kind: 'values', columns: fromRows(source, options), rowCount: source.length };
  }
  if (tagOf(source) !== 'Object') {
    throw new WarpError(
      'BAD_INPUT',
      `Cannot load a ${tagOf(source)}. A source is a URL, a Response, a Blob, bytes, a stream, an Arrow table, an array of objects or an object of arrays`,
    );
  }
  const columns = Object.entries(source as object).map(([name, values]) => ({
    name,
    cells: copyColumn(name, values, options),
  }));
  const rowCount = columns[0]?.cells.length ?? 0;
  for (const { name, cells } of columns) {
    if (cells.length !== rowCount) {
      throw new WarpError(
        'BAD_INPUT',
        `Column "${name}" has ${cells.length} values, but "${columns[0].name}" has ${rowCount}`,
      );
    }
  }
  return { kind: 'values', columns, rowCount };
}

function fromRows(rows: unknown[], options: ReadOptions): ValueColumn[] {
  const columns = new Map<string, { cells: Cell[]; copy(value: unknown): Cell }>();
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as Record<string, unknown>;
    if (tagOf(row) !== 'Object') {
      throw new WarpError('BAD_INPUT', `The row at index ${index} is not a plain object`);
    }
    for (const name of Object.keys(row)) {
      let column = columns.get(name);
      if (!column) {
        checkSize(columns.size + 1, rows.length);
        column = { cells: new Array<Cell>(rows.length).fill(null), copy: copier(name, options) };
        columns.set(name, column);
      }
      column.cells[index] = column.copy(row[name]);
    }
  }
  return Array.from(columns, ([name, { cells }]) => ({ name, cells }));
}

function checkSize(columnCount: number, rowCount: number): void {
  if (columnCount * rowCount > MAX_CELLS) {
    throw new WarpError('LIMIT', `The rows times their distinct keys are over ${MAX_CELLS} values`);
  }
}

function copyColumn(name: string, values: unknown, options: ReadOptions): Cell[] | NumberArray {
  if (typeof values !== 'object' || values === null || !('length' in values)) {
    throw new WarpError('BAD_INPUT', `Column "${name}" must be an array`);
  }
  if (ArrayBuffer.isView(values)) {
    // The slice of a Node Buffer is not a copy, so this is the one that typed arrays share.
    return Uint8Array.prototype.slice.call(values);
  }
  const iterable = values as ArrayLike<unknown>;
  return Array.from(iterable, copier(name, options));
}

function copyCell(value: unknown, asJson: boolean, depth = 0): Cell {
  const kind = typeof value;
  if (kind === 'number' || kind === 'string' || kind === 'boolean' || kind === 'bigint') {
    return value as Cell;
  }
  if (value === null || value === undefined) {
    return null;
  }
  const tag = tagOf(value);
  if (tag === 'Date') {
    return new Date((value as Date).getTime());
  }
  if (tag === 'Uint8Array' || tag === 'ArrayBuffer') {
    return asBytes(value)?.slice() ?? null;
  }
  return asJson ? { json: toJson(value) } : copyNested(value, depth + 1);
}

function copyNested(value: unknown, depth: number): Cell {
  if (typeof value !== 'object' || value === null) {
    throw new WarpError('BAD_INPUT', `A ${typeof value} is not a value that a table can hold`);
  }
  checkDepth(depth);
  const copy = (item: unknown) => copyCell(item, false, depth);
  if (Array.isArray(value)) {
    return [...value].map(copy);
  }
  if (ArrayBuffer.isView(value) && 'length' in value) {
    return Uint8Array.prototype.slice.call(value);
  }
  if (tagOf(value) === 'Map') {
    return new Map(
      Array.from(value as Map<unknown, unknown>, ([key, item]) => [copy(key), copy(item)]),
    );
  }
  if (Symbol.iterator in value) {
    return Array.from(value as Iterable<unknown>, copy);
  }
  if ('toJSON' in value && typeof value.toJSON === 'function') {
    return copy(value.toJSON());
  }
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)]));
}

/** Returns how to copy a column's values. One that the options leave out may hold anything. */
function copier(name: string, { columns, nestedAsJson }: ReadOptions): (value: unknown) => Cell {
  // The engine may add a suffix to a name.
  const mayBeWanted = columns?.some((own) => own.toLowerCase().startsWith(name.toLowerCase()));
  return mayBeWanted === false ? () => null : (value) => copyCell(value, nestedAsJson);
}
