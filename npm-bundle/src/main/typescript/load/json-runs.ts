import { texts } from './entries.js';
import { toJson } from './json-text.js';
import type { Rows } from './parts.js';

const ROWS_PER_RUN = 1 << 12;

/** Hands over nested values as JSON text. */
export function* jsonRuns(
  column: number,
  rowCount: number,
  at: (row: number) => unknown,
): Generator<Rows> {
  for (let start = 0; start < rowCount; start += ROWS_PER_RUN) {
    const items: string[] = [];
    const indexes = new Int32Array(Math.min(ROWS_PER_RUN, rowCount - start)).map((_, offset) => {
      const value = at(start + offset);
      return value === null || value === undefined ? -1 : items.push(toJson(value)) - 1;
    });
    yield { kind: 'rows', column, entries: texts(items), indexes };
  }
}

/** Returns the warning for digits that a type cannot hold. */
export function lostDigits(name: string, type: string): string {
  const remedy = type.startsWith('TIMESTAMP') ? '. Set its type to TIMESTAMP_NS to keep them' : '';
  return `Column "${name}" has nanoseconds, which ${type} drops${remedy}`;
}
