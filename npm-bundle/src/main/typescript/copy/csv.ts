// Writes CSV byte for byte as DuckDB's COPY does.

import { castWriter } from '../export/cast-text.js';
import { distinctNames } from '../export/names.js';
import { type FileWriter, textPieces } from './lines.js';
import { badOption, type CopyOptions } from './options.js';

interface Dialect {
  delimiter: string;
  quote: string;
  escape: string;
  nullText: string;
}

/** Takes the names of the columns that will be written. */
export function csvWriter(options: CopyOptions, names: string[]): FileWriter {
  const dialect = dialectOf(options);
  const { delimiter, nullText } = dialect;
  const hasHeader = options.flag('header') ?? true;
  const newLine = options.text('new_line')?.replace('\\r', '\r').replace('\\n', '\n') ?? '\n';
  const forced = options.columns('force_quote', names);
  const spellers = names.map((_, index) => speller(dialect, forced.includes(index)));
  return (columns, numRows) => {
    const header = distinctNames(columns).map((name, index) => spellers[index](name));
    const cells = columns.map((column, index) => {
      const write = castWriter(column);
      return (row: number) => (column.isNull(row) ? nullText : spellers[index](write(row)));
    });
    const line = (row: number) => cells.map((cell) => cell(row)).join(delimiter) + newLine;
    return textPieces(hasHeader ? header.join(delimiter) + newLine : '', numRows, line, '');
  };
}

function dialectOf(options: CopyOptions): Dialect {
  const delimiter = options.text('delimiter', 'delim', 'sep')?.replace('\\t', '\t');
  const quote = options.text('quote') ?? '"';
  const dialect = {
    delimiter: delimiter ?? ',',
    quote,
    escape: options.text('escape') || quote,
    nullText: options.text('nullstr') ?? '',
  };
  if (!/^utf-?8$/i.test(options.text('encoding') ?? 'utf8')) {
    throw badOption('encoding', 'must be UTF-8 when a file is written');
  }
  for (const name of ['quote', 'escape'] as const) {
    if (dialect[name].length > 1) {
      throw badOption(name, 'must be one character');
    }
  }
  for (const other of [dialect.quote, dialect.escape, dialect.nullText]) {
    if (other !== '' && other.includes(dialect.delimiter)) {
      throw badOption('delimiter', 'must not be empty, nor be part of QUOTE, ESCAPE or NULL');
    }
  }
  return dialect;
}

/** Returns a function that puts quotes around a text if it needs them. */
function speller(dialect: Dialect, always: boolean): (text: string) => string {
  const { delimiter, quote, escape: mark, nullText } = dialect;
  const special = anyOf(`\n\r#${delimiter[0]}${quote}`, '');
  const escaped = anyOf(quote + mark, 'g');
  return (text) =>
    quote !== '' && (always || text === nullText || special.test(text))
      ? quote + text.replace(escaped, (character) => mark + character) + quote
      : text;
}

function anyOf(characters: string, flags: string): RegExp {
  return new RegExp(`[${characters.replace(/[\\\]^-]/g, '\\$&')}]`, flags);
}
