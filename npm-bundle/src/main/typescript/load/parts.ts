// What readers hand to the engine. The Java side is org.warpsql.bundle.load.Input.

import type { Chunks } from './bytes.js';
import type { ReadOptions } from './payload.js';

/** Rows are handed over in runs of at most this many, which bounds the engine's steps. */
export const RUN_ROWS = 1 << 16;

/** A run of a nested column has about this many values, counted at every depth. */
export const NESTED_RUN_VALUES = 1 << 15;

/** The values that rows refer to by index. */
export type Entries =
  /** Booleans, dates as days, and integer types that fit a signed word. */
  | { form: 'ints'; values: Int32Array }
  /** FLOAT and DOUBLE, or stored numbers below 2^53 of any other numeric or time type. */
  | { form: 'doubles'; values: Float64Array }
  /** Larger stored numbers, as words from the lowest. */
  | { form: 'words'; values: Int32Array; width: number; signed: boolean }
  /** Entry `i` spans the bytes from `offsets[i]` up to `offsets[i + 1]`. */
  | { form: 'bytes'; values: Int8Array; offsets: Int32Array }
  /** Months, days and microseconds for each entry. */
  | { form: 'intervals'; values: Float64Array }
  /**
   * Nested values, with the pieces of each child's rows. In a list, an array or a map, entry `i` spans
   * those rows from `values[i]` up to `values[i + 1]`. In a struct it is row `i` of each child, and in
   * a union row `i` of the child `values[i]`.
   */
  | { form: 'nested'; values: Int32Array; children: Piece[][] };

/** Rows inside a nested column, with -1 for NULL. Without entries, all are NULL. */
export interface Piece {
  entries: Entries | undefined;
  indexes: Int32Array;
}

/**
 * Rows of one column, with -1 for NULL. Without entries, they refer to the last ones given. The
 * engine may overwrite the indexes, and is done with them when it asks for the next part.
 */
export interface Rows {
  kind: 'rows';
  column: number;
  entries: Entries | undefined;
  indexes: Int32Array;
}

/** A column, or a field inside one. */
export interface SourceType {
  name: string;
  /** A SQL type, '' where there are only NULLs, or with children LIST, ARRAY, MAP, STRUCT or UNION. */
  type: string;
  children?: SourceType[];
  /** The size of an ARRAY. */
  size?: number;
  /** Names the column's own type, if that cannot be loaded. */
  unsupported?: string;
  /** Whether it can be read as TIME_NS or TIMESTAMP_NS, with digits that its own type would lose. */
  hasNanoseconds?: boolean;
}

export interface SourceColumn extends SourceType {
  /** Whether the source nests it, though it may be loaded as JSON text. */
  nested?: boolean;

  /** The engine sets these before it asks for the next part. */
  wanted?: boolean;
  asNanoseconds?: boolean;
}

/** The row groups of a file in which any can be passed over. */
export interface RowGroups {
  rowCounts: number[];
  /** The engine clears the flags of those that it does not need. */
  wanted: boolean[];
  /** Returns a least and a greatest value for each group, NULL where the file does not say. */
  bounds(column: number): Rows;
  /** Returns -1 where the file does not say. */
  nullCount(column: number, group: number): number;
}

export type Part =
  /** The format of the bytes that follow, and their encoding if it is known. */
  | { kind: 'csv' | 'json'; encoding: string | undefined; csv: ReadOptions['csv'] }
  | { kind: 'text'; bytes: Int8Array }
  | { kind: 'schema'; columns: SourceColumn[]; groups?: RowGroups }
  | Rows
  /** The only part of a listing. */
  | { kind: 'files'; urls: string[] }
  /** The parts of a COPY that writes: some work is done, or all but the last step is. */
  | { kind: 'step' | 'ready' };

export type Parts = AsyncGenerator<Part, void>;

/** What a container holds: a file, or a sheet as CSV in UTF-8, with the options that read it. */
export interface Unpacked {
  chunks: Chunks;
  csv?: ReadOptions['csv'];
}

/** Hands over rows in bounded runs. */
export function* runs(
  column: number,
  entries: Entries | undefined,
  indexes: Int32Array,
): Generator<Rows> {
  let start = 0;
  do {
    const run = indexes.subarray(start, start + RUN_ROWS);
    yield { kind: 'rows', column, entries: start === 0 ? entries : undefined, indexes: run };
    start += RUN_ROWS;
  } while (start < indexes.length);
}

/** Returns the indexes of rows that each have an entry of their own. */
export function counting(count: number, indexes: Int32Array = new Int32Array(count)): Int32Array {
  for (let row = 0; row < count; row++) {
    indexes[row] = row;
  }
  return indexes;
}

export function signedBytes(bytes: ArrayBufferView): Int8Array {
  return new Int8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
