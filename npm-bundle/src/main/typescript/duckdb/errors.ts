// Programs tell DuckDB's errors apart by how their messages start, so ours get the same starts.

import { type ErrorCode, toWarpError, WarpError } from '../error.js';

/** The first rule that fits names the kind. */
const KINDS: [kind: string, code: ErrorCode, message?: RegExp][] = [
  ['Parser', 'SYNTAX'],
  ['Binder', 'BINDING', /^(In view "[^"]*": )?Column /],
  ['Catalog', 'BINDING', /does not exist|already exists|is a (view|table), not/],
  ['Binder', 'BINDING'],
  ['Not implemented', 'UNSUPPORTED'],
  ['Conversion', 'CONVERSION'],
  ['Out of Range', 'OVERFLOW'],
  ['Constraint', 'BAD_INPUT', /^A row breaks/],
  ['TransactionContext', 'BAD_INPUT', /transaction/i],
  ['IO', 'IO'],
  ['Out of Memory', 'OUT_OF_MEMORY'],
  ['Connection', 'CLOSED'],
  ['INTERNAL', 'INTERNAL'],
];

const MAX_LINE_SHOWN = 120;

/** Returns a failure in DuckDB's form, with the line of the SQL that it is about. */
export function asDuckDbError(failure: unknown, sql = ''): WarpError {
  const { code, message, position } = toWarpError(failure, 'INTERNAL');
  if (code === 'CANCELLED') {
    return new WarpError(code, 'query was canceled');
  }
  const [kind] = KINDS.find(
    ([, ownCode, pattern]) => ownCode === code && (pattern?.test(message) ?? true),
  ) ?? ['Invalid Input'];
  // In other errors the position may be a place in a file.
  const isInSql = ['SYNTAX', 'BINDING', 'UNSUPPORTED'].includes(code);
  const place = position && isInSql ? pointer(sql, position) : '';
  return new WarpError(code, `${kind} Error: ${message}${place}`, position);
}

export function unsupported(feature: string): WarpError {
  return asDuckDbError(new WarpError('UNSUPPORTED', `${feature} is not supported`));
}

export function invalid(message: string): WarpError {
  return asDuckDbError(new WarpError('BAD_INPUT', message));
}

function pointer(sql: string, { line, column }: { line: number; column: number }): string {
  const start = Math.max(0, column - 1 - MAX_LINE_SHOWN / 2);
  const text = sql.split('\n')[line - 1]?.slice(start, start + MAX_LINE_SHOWN);
  const label = `LINE ${line}: `;
  return text ? `\n\n${label}${text}\n${' '.repeat(label.length + column - 1 - start)}^` : '';
}
