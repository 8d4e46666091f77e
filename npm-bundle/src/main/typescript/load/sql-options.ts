// The named arguments of read_csv, read_json and read_parquet, under DuckDB's names.

import type { LoadOptions } from '../api.js';
import { WarpError } from '../error.js';
import { readOptions } from './options.js';
import type { ReadOptions } from './payload.js';

/** A struct has keys. A single value has one text and no keys. */
export interface Argument {
  name: string;
  keys?: string[];
  texts: string[];
}

const CSV_TEXTS = new Map([
  ['delim', 'delimiter'],
  ['delimiter', 'delimiter'],
  ['sep', 'delimiter'],
  ['quote', 'quote'],
  ['encoding', 'encoding'],
  ['decimal_separator', 'decimal'],
  ['dateformat', 'dateFormat'],
  ['timestampformat', 'timestampFormat'],
]);

/** These only steer DuckDB's detection, where ours sees the whole file or finds the same. */
const HINTS = [
  'auto_detect',
  'sample_size',
  'compression',
  'format',
  'parallel',
  'null_padding',
  'new_line',
  'maximum_object_size',
];

export type SqlOptions = typeof sqlOptions;

export function sqlOptions(format: string | null, given: Argument[]): ReadOptions {
  const csv: Record<string, unknown> = {};
  const options: Record<string, unknown> = { format, csv };
  const extras: ReadOptions['csv'] = {};
  for (const argument of given) {
    const { name, texts } = argument;
    const csvName = CSV_TEXTS.get(name);
    if (csvName) {
      csv[csvName] = texts[0];
    } else if (name === 'header') {
      csv.header = flag(argument);
    } else if (name === 'skip') {
      csv.skip = Number(texts[0]);
    } else if (name === 'nullstr') {
      csv.nulls = texts;
    } else if (name === 'all_varchar') {
      extras.allText = flag(argument);
    } else if (name === 'names' || name === 'column_names') {
      extras.names = texts;
    } else if (name === 'types' || name === 'dtypes' || name === 'column_types') {
      options.types = struct(argument);
    } else if (name === 'columns') {
      options.types = struct(argument);
      options.columns = extras.names = argument.keys;
    } else if (name === 'nested' || name === 'sheet' || name === 'entry') {
      options[name] = texts[0];
    } else if (name === 'all_rows') {
      csv.allRows = flag(argument);
    } else if (name === 'records' && ['true', 'auto'].includes(texts[0])) {
      // As in DuckDB, each object of the file is then a row.
      options.json ??= { path: '' };
    } else if (name === 'json_path') {
      options.json = { path: texts[0] };
    } else if (
      !HINTS.includes(name) &&
      !(name === 'escape' && ['"', '\\', csv.quote].includes(texts[0]))
    ) {
      throw new WarpError('UNSUPPORTED', `The reader's option ${name} is not supported`);
    }
  }
  const checked = readOptions(options as LoadOptions);
  return { ...checked, csv: { ...checked.csv, ...extras } };
}

function flag({ name, texts }: Argument): boolean {
  const index = ['false', 'true', '0', '1'].indexOf(texts[0]?.toLowerCase());
  if (index < 0) {
    throw new WarpError('BAD_INPUT', `The option ${name} must be true or false`);
  }
  return index % 2 === 1;
}

function struct({ name, keys, texts }: Argument): Record<string, string> {
  if (!keys) {
    throw new WarpError(
      'UNSUPPORTED',
      `A list for ${name} is not supported: give {'name': 'TYPE'}`,
    );
  }
  return Object.fromEntries(keys.map((key, index) => [key, texts[index]]));
}
