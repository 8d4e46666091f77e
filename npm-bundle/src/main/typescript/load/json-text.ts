import { WarpError } from '../error.js';

/** The same bound as the JSON reader's. It also ends a value that contains itself. */
const MAX_DEPTH = 200;

/** A number that is written with exactly these digits. */
export class JsonNumber {
  readonly digits: string;

  constructor(digits: string) {
    this.digits = digits;
  }
}

/** Writes a nested value as JSON. Unlike `JSON.stringify`, it keeps every digit of a bigint. */
export function toJson(value: unknown, depth = 0): string {
  if (depth > MAX_DEPTH) {
    throw new WarpError('LIMIT', `A value nests deeper than ${MAX_DEPTH}, or contains itself`);
  }
  if (typeof value === 'bigint') {
    return String(value);
  }
  if (typeof value !== 'object' || value === null) {
    return JSON.stringify(value) ?? 'null';
  }
  if (value instanceof JsonNumber) {
    return value.digits;
  }
  const inner = (item: unknown) => toJson(item, depth + 1);
  if (value instanceof Map) {
    return members([...value], inner);
  }
  if (Symbol.iterator in value) {
    return `[${Array.from(value as Iterable<unknown>, inner).join(',')}]`;
  }
  if ('toJSON' in value && typeof value.toJSON === 'function') {
    return inner(value.toJSON());
  }
  return members(Object.entries(value), inner);
}

function members(entries: [unknown, unknown][], write: (value: unknown) => string): string {
  const written = entries.map(([key, item]) => {
    const name = typeof key === 'object' ? write(key) : String(key);
    return `${JSON.stringify(name)}:${write(item)}`;
  });
  return `{${written.join(',')}}`;
}
