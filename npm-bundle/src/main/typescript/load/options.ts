import type { LoadOptions } from '../api.js';
import { WarpError } from '../error.js';
import type { ReadOptions } from './payload.js';

type Rule = [expected: string, test: (value: unknown) => boolean];

const isText = (value: unknown) => typeof value === 'string';
const isObject = (value: unknown) => typeof value === 'object' && !Array.isArray(value);
const TEXT: Rule = ['a string', isText];
const TEXTS: Rule = ['an array of strings', (value) => Array.isArray(value) && value.every(isText)];

function oneOf(...allowed: unknown[]): Rule {
  const names = allowed.map((value) => (isText(value) ? `'${value}'` : value));
  return [names.join(' or '), (value) => allowed.includes(value)];
}

const RULES: Record<string, Rule> = {
  format: oneOf('csv', 'json', 'parquet', 'arrow', 'xlsx'),
  mode: oneOf('create', 'replace', 'append'),
  columns: [
    'an array of one or more names',
    (value) => TEXTS[1](value) && (value as string[]).length > 0,
  ],
  types: [
    'an object of type names',
    (value) => isObject(value) && Object.values(value as object).every(isText),
  ],
  nested: oneOf('json'),
  sheet: [
    'a name, or a number from 1',
    (value) => isText(value) || (Number.isInteger(value) && (value as number) > 0),
  ],
  entry: TEXT,
  csv: ['an object', isObject],
  json: ['an object', isObject],
};

const CSV_RULES: Record<string, Rule> = {
  delimiter: TEXT,
  quote: TEXT,
  header: oneOf(true, false),
  skip: [
    'a number of lines',
    (value) => typeof value === 'number' && value === (value & 0x7fffffff),
  ],
  encoding: TEXT,
  decimal: oneOf('.', ','),
  dateFormat: TEXT,
  timestampFormat: TEXT,
  nulls: TEXTS,
  allRows: oneOf(true, false),
};

/** Checks the options, and copies them so that the caller may change its own. */
export function readOptions(given: LoadOptions): ReadOptions {
  const options = checked(given, RULES, '');
  const csv = checked(options.csv ?? {}, CSV_RULES, 'csv.');
  return {
    format: options.format,
    mode: options.mode ?? 'create',
    columns: options.columns && [...options.columns],
    typedNames: Object.keys(options.types ?? {}),
    types: Object.values(options.types ?? {}),
    nestedAsJson: options.nested === 'json',
    sheet: options.sheet,
    entry: options.entry,
    jsonPath: checked(options.json ?? {}, { path: TEXT }, 'json.').path,
    csv: { ...csv, nulls: csv.nulls && [...csv.nulls] },
  };
}

function checked<T extends object>(given: T, rules: Record<string, Rule>, prefix: string): T {
  const known: Record<string, unknown> = {};
  for (const [name, [expected, test]] of Object.entries(rules)) {
    known[name] = (given as Record<string, unknown>)[name] ?? undefined;
    if (known[name] !== undefined && !test(known[name])) {
      throw new WarpError('BAD_INPUT', `The option ${prefix}${name} must be ${expected}`);
    }
  }
  return known as T;
}
