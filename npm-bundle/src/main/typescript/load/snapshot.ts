// Copies JavaScript values into columns, so that the caller may go on changing its own.

import { WarpError } from '../error.js';
import { toJson } from './json-text.js';
import type { Cell, NumberArray, ReadOptions, SourceData, ValueColumn } from './payload.js';

/** Rows that each have keys of their own would otherwise take quadratic memory on the page. */
const MAX_CELLS = 50_000_000;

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
  const columns = new Map<string, Cell[]>();
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as Record<string, unknown>;
    if (tagOf(row) !== 'Object') {
      throw new WarpError('BAD_INPUT', `The row at index ${index} is not a plain object`);
    }
    for (const name of Object.keys(row)) {
      let cells = columns.get(name);
      if (!cells) {
        checkSize(columns.size + 1, rows.length);
        cells = new Array<Cell>(rows.length).fill(null);
        columns.set(name, cells);
      }
      cells[index] = copyCell(row[name], options);
    }
  }
  return Array.from(columns, ([name, cells]) => ({ name, cells }));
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
  return Array.from(iterable, (value) => copyCell(value, options));
}

function copyCell(value: unknown, options: ReadOptions): Cell {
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
  return { json: options.nestedAsJson ? toJson(value) : '' };
}
