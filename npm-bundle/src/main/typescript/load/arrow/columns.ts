// The SQL type of a nested Arrow column, and its rows as the offsets and children that Arrow has.

import type { DataType, Field } from '@uwdata/flechette';
import { Type } from '@uwdata/flechette/src/constants.js';
import {
  counting,
  type Entries,
  NESTED_RUN_VALUES,
  type Piece,
  type SourceType,
} from '../parts.js';
import { type Batch, flatType } from './types.js';

/** DuckDB's bound on the size of an ARRAY. A longer one is a LIST. */
const MAX_ARRAY_SIZE = 100_000;

/** Row numbers in a batch, with -1 for NULL. */
type RowList = Int32Array | number[];

export function describeType(name: string, type: DataType): SourceType {
  const nested = (kind: string, fields: Field[]): SourceType => {
    const children = fields.map((field) => describeType(field.name ?? '', field.type));
    const unsupported =
      fields.length === 0 ? `${kind}()` : children.find((child) => child.unsupported)?.unsupported;
    return unsupported ? { name, type: 'VARCHAR', unsupported } : { name, type: kind, children };
  };
  switch (type.typeId) {
    case Type.Dictionary:
      return describeType(name, type.dictionary);
    case Type.RunEndEncoded:
      return describeType(name, type.children[1].type);
    case Type.FixedSizeList: {
      const isArray = type.stride > 0 && type.stride <= MAX_ARRAY_SIZE;
      return { ...nested(isArray ? 'ARRAY' : 'LIST', type.children), size: type.stride };
    }
    case Type.List:
    case Type.LargeList:
    case Type.ListView:
    case Type.LargeListView:
      return nested('LIST', type.children);
    case Type.Map:
      return nested('MAP', entryFields(type));
    case Type.Struct:
      return nested('STRUCT', type.children);
    case Type.Union:
      return nested('UNION', type.children);
    default: {
      const { type: flat = '', unsupported, convertExactly } = flatType(type) ?? {};
      return { name, type: flat, unsupported, hasNanoseconds: convertExactly !== undefined };
    }
  }
}

function entryFields(map: DataType & { children: Field[] }): Field[] {
  const entry = map.children[0].type;
  if (entry.typeId !== Type.Struct || entry.children.length !== 2) {
    throw new Error('the entries of a map are not pairs');
  }
  return entry.children;
}

/** Reads the rows of one batch of a nested column. */
export class NestedBatch {
  readonly #flatEntries = new Map<Batch, Entries>();
  readonly #onLoss: (type: string) => void;
  readonly #admit: (valueCount: number) => void;

  /** Takes what to call when nanoseconds are dropped, and before a list of rows is made. */
  constructor(onLoss: (type: string) => void, admit: (valueCount: number) => void) {
    this.#onLoss = onLoss;
    this.#admit = admit;
  }

  *runs(batch: Batch): Generator<Piece> {
    const runRows = Math.ceil(batch.length * Math.min(1, NESTED_RUN_VALUES / sizeOf(batch)));
    for (let start = 0; start < batch.length; start += runRows) {
      const rows = counting(Math.min(runRows, batch.length - start)).map((row) => start + row);
      yield* this.#read(batch, rows);
    }
  }

  #read(batch: Batch, rows: RowList): Piece[] {
    const { type } = batch;
    const valid = validRows(batch, rows);
    if (type.typeId === Type.Dictionary) {
      return this.#readKeyed(batch, valid);
    }
    if (type.typeId === Type.RunEndEncoded) {
      const [ends, values] = batch.children;
      return this.#read(
        values,
        valid.map((row) => (row < 0 ? -1 : runOf(ends, row))),
      );
    }
    const flat = flatType(type);
    if (flat) {
      const entries =
        this.#flatEntries.get(batch) ?? flat.convert(batch, () => this.#onLoss(flat.type));
      this.#flatEntries.set(batch, entries);
      return [{ entries, indexes: valid }];
    }
    if (type.typeId === Type.Union) {
      markNullMembers(batch, valid);
    }
    const present = valid.filter((row) => row >= 0);
    let count = 0;
    const indexes = valid.map((row) => (row < 0 ? -1 : count++));
    return [{ entries: this.#nestedEntries(batch, present), indexes }];
  }

  #nestedEntries(batch: Batch, rows: Int32Array): Entries {
    const { type, children } = batch;
    if (type.typeId === Type.Struct) {
      const fields = children.map((child) => this.#read(child, rows));
      return { form: 'nested', values: new Int32Array(), children: fields };
    }
    if (type.typeId === Type.Union) {
      const tags = rows.map((row) => type.typeIds.indexOf(batch.typeIds[row]));
      const members = children.map((child, tag) =>
        this.#read(
          child,
          rows.map((row, index) => (tags[index] === tag ? memberRow(batch, row) : -1)),
        ),
      );
      return { form: 'nested', values: tags, children: members };
    }
    const { offsets, items } = this.#itemsOf(batch, rows);
    const parts = type.typeId === Type.Map ? children[0].children : children;
    return {
      form: 'nested',
      values: offsets,
      children: parts.map((part) => this.#read(part, items)),
    };
  }

  /** Returns the rows of the child that some lists hold, end to end. */
  #itemsOf(batch: Batch, rows: Int32Array): { offsets: Int32Array; items: Int32Array } {
    const { type, sizes } = batch;
    const startOf = (row: number) =>
      type.typeId === Type.FixedSizeList ? row * type.stride : Number(batch.offsets[row]);
    const offsets = new Int32Array(rows.length + 1);
    let total = 0;
    rows.forEach((row, index) => {
      const start = startOf(row);
      const length = sizes ? Number(sizes[row]) : startOf(row + 1) - start;
      if (!(start >= 0 && length >= 0 && start + length <= batch.children[0].length)) {
        throw new Error('a list lies outside its elements');
      }
      total += length;
      offsets[index + 1] = total;
    });
    this.#admit(total);
    const items = new Int32Array(total);
    rows.forEach((row, index) => {
      const shift = startOf(row) - offsets[index];
      for (let item = offsets[index]; item < offsets[index + 1]; item++) {
        items[item] = item + shift;
      }
    });
    return { offsets, items };
  }

  /** A dictionary may have come in several batches. Keys in a row of one batch make one piece. */
  #readKeyed(batch: Batch, rows: Int32Array): Piece[] {
    const parts = batch.dictionary.data;
    const outline = ({ type }: Batch) => JSON.stringify(describeType('', type));
    if (parts.length > 0 && outline(parts[0]) !== outline(batch)) {
      throw new Error('a dictionary has another type than its field');
    }
    const stretches = [{ part: parts[0], keys: [] as number[] }];
    for (const row of rows) {
      let { part } = stretches[stretches.length - 1];
      let key = -1;
      if (row >= 0) {
        [part, key] = locate(parts, Number(batch.values[row]));
      }
      if (part !== stretches[stretches.length - 1].part) {
        stretches.push({ part, keys: [] });
      }
      stretches[stretches.length - 1].keys.push(key);
    }
    return stretches.flatMap(({ part, keys }) =>
      part ? this.#read(part, keys) : [{ entries: undefined, indexes: Int32Array.from(keys) }],
    );
  }
}

/** Returns the rows with -1 in the place of each NULL. */
function validRows({ type, length, nullCount, validity }: Batch, rows: RowList): Int32Array {
  // A union has no bitmap, though apache-arrow counts the NULLs of its members as its own.
  const allValid = nullCount === 0 || type.typeId === Type.Union;
  const valid = new Int32Array(rows.length);
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if (row >= length || row < -1) {
      throw new Error('a nested value lies outside its children');
    }
    const isValid = allValid || ((validity?.[row >> 3] ?? 0) >> (row & 7)) & 1;
    valid[index] = isValid ? row : -1;
  }
  return valid;
}

/** A union is NULL where its member is. */
function markNullMembers(union: Batch, rows: Int32Array): void {
  const { typeIds } = union.type as DataType & { typeIds: number[] };
  rows.forEach((row, index) => {
    const member = union.children[typeIds.indexOf(union.typeIds[row])];
    if (row >= 0 && !member) {
      throw new Error('a union has a member that its type lacks');
    }
    if (row >= 0 && validRows(member, [memberRow(union, row)])[0] < 0) {
      rows[index] = -1;
    }
  });
}

function memberRow({ offsets }: Batch, row: number): number {
  return offsets ? Number(offsets[row]) : row;
}

/** Counts the values at every depth. */
function sizeOf({ length, children }: Batch): number {
  return (children ?? []).reduce((sum, child) => sum + sizeOf(child), length);
}

function runOf({ values, length }: Batch, row: number): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    [low, high] = Number(values[middle]) > row ? [low, middle] : [middle + 1, high];
  }
  return low;
}

function locate(parts: Batch[], key: number): [Batch, number] {
  let rest = key;
  for (const part of parts) {
    if (rest >= 0 && rest < part.length) {
      return [part, rest];
    }
    rest -= part.length;
  }
  throw new Error('a key lies outside its dictionary');
}
