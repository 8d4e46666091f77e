import { WarpError } from '../error.js';
import type { ResultColumn } from '../result/column.js';
import { castWriter } from './cast-text.js';

/** Spreadsheets run a cell as a formula if it starts with one of these, even inside quotes. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;

/** Semicolons and tabs are quoted too, since some spreadsheets split on them whatever the file. */
const NEEDS_QUOTES = /^$|^\s|\s$|[",;\t\r\n]/;

/** Writes RFC 4180 with a header and line feeds. NULL is nothing, and empty text is `""`. */
export function toCSV(columns: ResultColumn[], numRows: number): string {
  const writers = columns.map(cellWriter);
  const lines = [columns.map((column) => textCell(column.name)).join(',')];
  for (let row = 0; row < numRows; row++) {
    lines.push(writers.map((write) => write(row)).join(','));
  }
  try {
    return `${lines.join('\n')}\n`;
  } catch {
    throw new WarpError('LIMIT', 'The result is too large for one string. Use toArrowIPC()');
  }
}

function cellWriter(column: ResultColumn): (row: number) => string {
  const isText = ['text', 'blob', 'nested'].includes(column.kind);
  const text = column.kind === 'nested' ? castWriter(column) : (row: number) => column.text(row);
  return (row) => {
    if (column.isNull(row)) {
      return '';
    }
    return isText ? textCell(text(row)) : text(row);
  };
}

function textCell(text: string): string {
  const isFormula = FORMULA.test(text);
  const safe = isFormula ? `'${text}` : text;
  return isFormula || NEEDS_QUOTES.test(text) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
