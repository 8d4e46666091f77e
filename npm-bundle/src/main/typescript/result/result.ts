import type { Field, ParquetOptions, Profile, Result, Value, ValueOptions } from '../api.js';
import { WarpError } from '../error.js';
import type { ResultData } from '../protocol.js';
import { ResultColumn } from './column.js';
import { objectReader } from './nested.js';
import { readNumbers, valueReader } from './readers.js';

type Row = Record<string, Value>;

/** An answer as typed arrays that the page owns. Values are made from them on request. */
export class ColumnarResult implements Result {
  readonly numRows: number;
  readonly columns: Field[];
  readonly warnings: string[];
  readonly profile: Profile;
  readonly #columns: ResultColumn[];
  readonly #options: ValueOptions;

  constructor(data: ResultData, options: ValueOptions) {
    this.numRows = data.numRows;
    this.columns = data.columns.map(({ name, type }) => ({ name, type }));
    this.warnings = data.warnings;
    this.profile = data.profile;
    this.#columns = data.columns.map((column) => new ResultColumn(column, data.timeZone));
    this.#options = options;
  }

  column(nameOrIndex: string | number): Value[] {
    return this.#collect(valueReader(this.#find(nameOrIndex), this.#options));
  }

  numbers(nameOrIndex: string | number): Float64Array {
    return readNumbers(this.#find(nameOrIndex), this.#options);
  }

  toArray(): Row[] {
    return this.#collect(this.#objectReader());
  }

  toRows({ limit = this.numRows } = {}): Value[][] {
    const readers = this.#readers();
    return this.#collect((row) => readers.map((read) => read(row)), limit);
  }

  *[Symbol.iterator](): Iterator<Row> {
    const read = this.#objectReader();
    for (let row = 0; row < this.numRows; row++) {
      yield read(row);
    }
  }

  async toArrowIPC(): Promise<Uint8Array> {
    const { toArrowIPC } = await import('../export/arrow.js');
    return toArrowIPC(this.#columns, this.numRows);
  }

  async toParquet(options: ParquetOptions = {}): Promise<Uint8Array> {
    const { toParquet } = await import('../export/parquet/write.js');
    return toParquet(this.#columns, this.numRows, options);
  }

  async toCSV(): Promise<string> {
    const { toCSV } = await import('../export/csv.js');
    return toCSV(this.#columns, this.numRows);
  }

  #collect<T>(read: (row: number) => T, limit = this.numRows): T[] {
    const items = new Array<T>(Math.max(0, Math.min(Math.floor(limit), this.numRows)));
    for (let row = 0; row < items.length; row++) {
      items[row] = read(row);
    }
    return items;
  }

  #readers(): ((row: number) => Value)[] {
    return this.#columns.map((column) => valueReader(column, this.#options));
  }

  #objectReader(): (row: number) => Row {
    return objectReader(this.#keys(), this.#readers());
  }

  /** The column names, with a suffix on each repeat that is no other column's own name. */
  #keys(): string[] {
    const names = this.#columns.map((column) => column.name);
    const taken = new Set(names);
    const lastSuffix = new Map<string, number>();
    return names.map((name) => {
      let suffix = lastSuffix.get(name);
      let key = name;
      while (suffix !== undefined && taken.has(key)) {
        key = `${name}_${++suffix}`;
      }
      lastSuffix.set(name, suffix ?? 0);
      taken.add(key);
      return key;
    });
  }

  #find(nameOrIndex: string | number): ResultColumn {
    const index = typeof nameOrIndex === 'number' ? nameOrIndex : this.#keys().indexOf(nameOrIndex);
    const column = this.#columns[index];
    if (!column) {
      const known = this.#keys().join(', ');
      throw new WarpError('BINDING', `The result has no column "${nameOrIndex}". It has: ${known}`);
    }
    return column;
  }
}
