import type { ColumnData, NestedData } from '../protocol.js';
import { ResultColumn } from '../result/column.js';

type Numbers = Int32Array | Float64Array | Uint8Array;

/** Returns a column of these rows, in which a row of -1 is NULL. */
export function gather(column: ResultColumn, rows: ArrayLike<number>): ResultColumn {
  return new ResultColumn(gatherData(column.data, rows), column.timeZone);
}

function gatherData(data: ColumnData, rows: ArrayLike<number>): ColumnData {
  const { values, nulls, large, intervals, nested } = data;
  return {
    ...data,
    values: pick(values, rows, 1),
    nulls: Uint8Array.from(rows, (row) => (row < 0 ? 1 : (nulls?.[row] ?? 0))),
    ...(large && { large: pick(large, rows, 4) }),
    ...(intervals && { intervals: pick(intervals, rows, 3) }),
    ...(nested && { nested: gatherNested(nested, rows) }),
  };
}

function gatherNested(nested: NestedData, rows: ArrayLike<number>): NestedData {
  const childrenAt = (items: ArrayLike<number>) => ({
    ...nested,
    children: nested.children.map((child) => gatherData(child, items)),
    childRows: items.length,
  });
  const spans = nested.offsets;
  if (!spans) {
    return childrenAt(rows);
  }
  const items: number[] = [];
  const offsets = new Int32Array(rows.length + 1);
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    for (let item = spans[row]; row >= 0 && item < spans[row + 1]; item++) {
      items.push(item);
    }
    offsets[index + 1] = items.length;
  }
  return { ...childrenAt(items), offsets };
}

function pick<T extends Numbers>(source: T, rows: ArrayLike<number>, width: number): T {
  const picked = new (source.constructor as new (length: number) => T)(rows.length * width);
  for (let index = 0; index < rows.length; index++) {
    for (let part = 0; part < width; part++) {
      picked[index * width + part] = source[rows[index] * width + part] ?? 0;
    }
  }
  return picked;
}
