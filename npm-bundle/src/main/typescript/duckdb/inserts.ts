// Turns the `insert...` methods into SQL.

import { type DataType, RecordBatchReader, Type } from 'apache-arrow';
import type { ResultData } from '../protocol.js';
import type { ArrowInsertOptions, CSVInsertOptions, JSONInsertOptions } from './api.js';
import { invalid, unsupported } from './errors.js';

/** Runs SQL on the connection that inserts. */
type Run = (sql: string) => Promise<ResultData>;

/** The temporary table, or the file, that holds rows on their way in. */
export const STAGE = 'warpsql: rows to insert';

const INTEGERS: Record<number, string> = {
  8: 'TINYINT',
  16: 'SMALLINT',
  32: 'INTEGER',
  64: 'BIGINT',
};
const TIMESTAMPS = ['TIMESTAMP_S', 'TIMESTAMP_MS', 'TIMESTAMP', 'TIMESTAMP_NS'];
const PLAIN_TYPES: Partial<Record<Type, string>> = {
  [Type.Null]: 'INTEGER',
  [Type.Bool]: 'BOOLEAN',
  [Type.Utf8]: 'VARCHAR',
  [Type.LargeUtf8]: 'VARCHAR',
  [Type.Binary]: 'BLOB',
  [Type.Date]: 'DATE',
  [Type.Time]: 'TIME',
  [Type.Interval]: 'INTERVAL',
};

/** The engine's reader gives each timestamp microseconds at least, where DuckDB keeps its unit. */
export function arrowInsert(bytes: Uint8Array, options: ArrowInsertOptions | undefined): string {
  const casts = (RecordBatchReader.from(bytes).open().schema?.fields ?? [])
    .filter(({ type }) => type.typeId === Type.Timestamp)
    .map(({ name, type }) => `${quoteName(name)}::${sqlType(type)} AS ${quoteName(name)}`);
  const columns = casts.length > 0 ? `* REPLACE (${casts.join(', ')})` : '*';
  return `${target(options)} SELECT ${columns} FROM read_arrow(${quoteText(STAGE)})`;
}

export function csvInsert(path: string, options: CSVInsertOptions): string {
  const start = target(options);
  const { header, delimiter, quote, skip, dateFormat, timestampFormat, columns } = options;
  const named = {
    header,
    delimiter,
    quote,
    escape: options.escape,
    skip,
    dateFormat,
    timestampFormat,
  };
  const given = Object.entries(named)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name} = ${quoteText(String(value))}`);
  const all = [quoteText(path), ...given, ...columnsArgument(columns)];
  return `${start} FROM read_csv(${all.join(', ')})`;
}

/** DuckDB-Wasm has a reader of its own for this, which orders columns by name and narrows them. */
export async function insertJson(run: Run, path: string, options: JSONInsertOptions) {
  const start = target(options);
  const given = columnsArgument(options.shape && options.columns);
  const source = `FROM read_json(${[quoteText(path), ...given].join(', ')})`;
  if (given.length > 0) {
    await run(`${start} ${source}`);
    return;
  }
  const stage = `temp.${quoteName(STAGE)}`;
  const { columns } = await run(
    `CREATE OR REPLACE TEMP TABLE ${quoteName(STAGE)} AS ${source}; FROM ${stage} LIMIT 0`,
  );
  try {
    const items = columns
      .toSorted((one, other) => (one.name < other.name ? -1 : 1))
      .map(async ({ name, type }) => {
        const column = quoteName(name);
        const narrowed = await firstThatHolds(run, stage, narrowerTypes(column, type));
        return `${column}::${narrowed ?? withoutNestedIntegers(type)} AS ${column}`;
      });
    await run(`${start} SELECT ${(await Promise.all(items)).join(', ')} FROM ${stage}`);
  } finally {
    // This fails only in a failed transaction, whose end drops the table too.
    await run(`DROP TABLE ${stage}`).catch(() => {});
  }
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

function target(options: ArrowInsertOptions | undefined): string {
  if (!options?.name) {
    throw invalid("The option 'name' is missing");
  }
  const table = `${quoteName(options.schema || 'main')}.${quoteName(options.name)}`;
  return options.create === false ? `INSERT INTO ${table}` : `CREATE TABLE ${table} AS`;
}

/** Returns the types that DuckDB-Wasm would try, each with what all the values must satisfy. */
function narrowerTypes(column: string, type: string): [type: string, condition: string][] {
  const empty: [string, string] = ['INTEGER', `${column} IS NULL`];
  switch (type) {
    case 'BIGINT':
      return [
        ['INTEGER', `${column} BETWEEN ${-(2 ** 31)} AND ${2 ** 31 - 1}`],
        ['UINTEGER', `${column} BETWEEN 0 AND ${2 ** 32 - 1}`],
      ];
    case 'DATE':
    case 'TIMESTAMP':
      return [['TIMESTAMP_S', `date_trunc('second', ${column}::TIMESTAMP) = ${column}`]];
    default:
      return [empty];
  }
}

async function firstThatHolds(run: Run, table: string, choices: [string, string][]) {
  const tests = choices.map(([, condition]) => `coalesce(bool_and(${condition}), true)`);
  const { columns } = await run(`SELECT ${tests.join(', ')} FROM ${table}`);
  return choices.find((_, index) => columns[index].values[0] === 1)?.[0];
}

function withoutNestedIntegers(type: string): string {
  return type.replace(/"(?:[^"]|"")*"|\bBIGINT(?=[[,)])/g, (found) =>
    found === 'BIGINT' ? 'DOUBLE' : found,
  );
}

function columnsArgument(columns: Record<string, DataType> | undefined): string[] {
  const pairs = Object.entries(columns ?? {}).map(
    ([name, type]) => `${quoteText(name)}: ${quoteText(sqlType(type))}`,
  );
  return pairs.length > 0 ? [`columns = {${pairs.join(', ')}}`] : [];
}

/** It goes by `typeId`, since the caller's copy of Arrow may be another than ours. */
function sqlType(type: DataType): string {
  const { bitWidth, isSigned, precision, scale, unit, timezone, dictionary } = type as DataType & {
    [detail in 'bitWidth' | 'precision' | 'scale' | 'unit']: number;
  } & { isSigned: boolean; timezone?: string; dictionary: DataType };
  switch (type.typeId) {
    case Type.Int:
      return (isSigned ? '' : 'U') + INTEGERS[bitWidth];
    case Type.Float:
      return precision === 2 ? 'DOUBLE' : 'FLOAT';
    case Type.Decimal:
      return `DECIMAL(${precision}, ${scale})`;
    case Type.Timestamp:
      return timezone ? 'TIMESTAMPTZ' : TIMESTAMPS[unit];
    case Type.Dictionary:
      return sqlType(dictionary);
    case Type.List:
      return `${sqlType(type.children[0].type)}[]`;
    case Type.Struct:
      return `STRUCT(${type.children.map((field) => `${quoteName(field.name)} ${sqlType(field.type)}`)})`;
  }
  const plain = PLAIN_TYPES[type.typeId];
  if (!plain) {
    throw unsupported(`A column of Arrow's type ${type}`);
  }
  return plain;
}
