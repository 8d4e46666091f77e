import { texts } from './entries.js';
import { toJson } from './json-text.js';
import type { Piece, Rows } from './parts.js';

const ROWS_PER_RUN = 1 << 12;

/** Hands over nested values as JSON text. */
export function* jsonRuns(
  column: number,
  rowCount: number,
  at: (row: number) => unknown,
): Generator<Rows> {
  for (let start = 0; start < rowCount; start += ROWS_PER_RUN) {
    const length = Math.min(ROWS_PER_RUN, rowCount - start);
    const values = Array.from({ length }, (_, offset) => at(start + offset));
    yield { kind: 'rows', column, ...jsonPiece(values) };
  }
}

export function jsonPiece(values: unknown[]): Piece {
  const items: string[] = [];
  const indexes = values.map((value) =>
    value === null || value === undefined ? -1 : items.push(toJson(value)) - 1,
  );
  return { entries: texts(items), indexes: new Int32Array(indexes) };
}

/** Returns the warning for digits that a type cannot hold. */
export function lostDigits(name: string, type: string, isColumn = true): string {
  const remedy =
    isColumn && type.startsWith('TIME')
      ? `. Set its type to ${type.replace('TZ', '')}_NS to keep them`
      : '';
  return `Column "${name}" has nanoseconds, which ${type} drops${remedy}`;
}
