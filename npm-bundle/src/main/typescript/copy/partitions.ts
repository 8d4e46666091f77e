// PARTITION_BY, which writes a folder such as `year=2024/` for each value of each key.

import { WarpError } from '../error.js';
import { castWriter } from '../export/cast-text.js';
import { gather } from '../export/gather.js';
import { distinctNames } from '../export/names.js';
import type { ResultColumn } from '../result/column.js';
import { badOption, type CopyOptions } from './options.js';
import type { FileStore } from './store.js';

const NULL_FOLDER = '__HIVE_DEFAULT_PARTITION__';

/** The rows of one file. */
export interface Content {
  name: string;
  columns: ResultColumn[];
  numRows: number;
}

export class Partitioning {
  /** The columns that the files hold. */
  readonly written: ResultColumn[];
  readonly #keys: ResultColumn[];
  readonly #mode: string | undefined;

  constructor(options: CopyOptions, columns: ResultColumn[]) {
    const keys = options.columns('partition_by', distinctNames(columns));
    const keepsKeys = options.flag('write_partition_columns');
    this.#keys = keys.map((index) => columns[index]);
    this.written = columns.filter((_, index) => keepsKeys || !keys.includes(index));
    const modes = ['overwrite', 'overwrite_or_ignore', 'append'].filter((m) => options.flag(m));
    if (modes.length > 1) {
      throw badOption(modes[0], `does not go with ${modes[1].toUpperCase()}`);
    }
    if (this.written.length === 0) {
      throw badOption('partition_by', 'leaves no column to write');
    }
    this.#mode = modes[0];
  }

  get hasKeys(): boolean {
    return this.#keys.length > 0;
  }

  /** Returns the files under a folder. The rows of each are gathered when its turn comes. */
  async split(
    folder: string,
    ending: string,
    numRows: number,
    store: FileStore,
  ): Promise<Iterable<Content>> {
    const mayKeepFiles = this.#mode === 'append' || this.#mode === 'overwrite_or_ignore';
    if (!mayKeepFiles && (await store.hasFilesIn(folder))) {
      const remedy = 'Use OVERWRITE_OR_IGNORE or APPEND, or remove them first';
      throw this.#mode
        ? new WarpError(
            'UNSUPPORTED',
            `OVERWRITE of the files in ${folder} is not supported. ${remedy}`,
          )
        : new WarpError('IO', `The folder ${folder} has files already. ${remedy}`);
    }
    const file = (this.#mode === 'append' ? randomName() : 'data_0') + ending;
    return this.#contents(folder.replace(/\/*$/, '/'), file, numRows);
  }

  *#contents(folder: string, file: string, numRows: number): Generator<Content> {
    const folders = this.#keys.map((key) => {
      const write = castWriter(key);
      const name = escaped(key.name);
      return (row: number) => `${name}=${key.isNull(row) ? NULL_FOLDER : escaped(write(row))}/`;
    });
    const rowsByPath = new Map<string, number[]>();
    for (let row = 0; row < numRows; row++) {
      const path = folders.map((name) => name(row)).join('');
      const rows = rowsByPath.get(path) ?? [];
      rowsByPath.set(path, rows);
      rows.push(row);
    }
    for (const [path, rows] of rowsByPath) {
      const columns = this.written.map((column) => gather(column, rows));
      yield { name: folder + path + file, columns, numRows: rows.length };
    }
  }
}

/** No value can lead out of its folder, or be taken for a glob. */
function escaped(text: string): string {
  const code = (mark: string) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(text).replace(/[!'()*]/g, code);
}

function randomName(): string {
  const words = crypto.getRandomValues(new Uint32Array(4));
  return Array.from(words, (word) => word.toString(16).padStart(8, '0')).join('');
}
