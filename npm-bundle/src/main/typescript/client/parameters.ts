import type { QueryOptions } from '../api.js';
import { WarpError } from '../error.js';
import { checkDepth, tagOf } from '../load/snapshot.js';
import type { Parameter } from '../protocol.js';

/** Copies the caller's parameters into their form for the worker. Positions count from 1. */
export function encodeParameters(params: QueryOptions['params']): Parameter[] {
  if (params === undefined) {
    return [];
  }
  if (Array.isArray(params)) {
    return Array.from(params, (value, index) => encode(String(index + 1), value));
  }
  if (tagOf(params) !== 'Object') {
    throw new WarpError('BAD_INPUT', 'The option params must be an array or a plain object');
  }
  return Object.entries(params).map(([name, value]) => encode(name, value));
}

function encode(name: string, value: unknown, depth = 0): Parameter {
  const blank = { name, number: 0, text: '' };
  if (value === null) {
    return { ...blank, kind: 'null' };
  }
  if (typeof value === 'boolean') {
    return { ...blank, kind: 'boolean', number: Number(value) };
  }
  if (typeof value === 'bigint' || (Number.isSafeInteger(value) && !Object.is(value, -0))) {
    return { ...blank, kind: 'integer', text: String(value) };
  }
  if (typeof value === 'number') {
    return { ...blank, kind: 'double', number: value };
  }
  if (typeof value === 'string') {
    return { ...blank, kind: 'text', text: value };
  }
  if (value instanceof Date && !Number.isNaN(value.getTime())) {
    return { ...blank, kind: 'timestamp', number: value.getTime() };
  }
  if (value instanceof Uint8Array) {
    const text = Array.from(value, (byte) => String.fromCharCode(byte)).join('');
    return { ...blank, kind: 'blob', text };
  }
  const inner = (items: Iterable<unknown>) => {
    checkDepth(depth + 1);
    return Array.from(items, (item) => encode(name, item, depth + 1));
  };
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && Symbol.iterator in value)) {
    return { ...blank, kind: 'list', items: inner(value as unknown[]) };
  }
  if (value instanceof Map) {
    return { ...blank, kind: 'map', keys: inner(value.keys()), items: inner(value.values()) };
  }
  if (tagOf(value) === 'Object') {
    const object = value as object;
    const keys = inner(Object.keys(object));
    return { ...blank, kind: 'struct', keys, items: inner(Object.values(object)) };
  }
  const found = value instanceof Date ? 'an invalid Date' : `of type ${typeof value}`;
  const allowed =
    'null, a boolean, a number, a bigint, a string, a Date, an array, an object or a Map';
  throw new WarpError('BAD_INPUT', `Parameter $${name} is ${found}. It must be ${allowed}`);
}
