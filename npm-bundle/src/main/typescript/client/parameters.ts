import type { QueryOptions } from '../api.js';
import { WarpError } from '../error.js';
import type { Parameter } from '../protocol.js';

/** Copies the caller's parameters into their form for the worker. Positions count from 1. */
export function encodeParameters(params: QueryOptions['params']): Parameter[] {
  if (params === undefined) {
    return [];
  }
  if (Array.isArray(params)) {
    return Array.from(params, (value, index) => encode(String(index + 1), value));
  }
  if (Object.prototype.toString.call(params) !== '[object Object]') {
    throw new WarpError('BAD_INPUT', 'The option params must be an array or a plain object');
  }
  return Object.entries(params).map(([name, value]) => encode(name, value));
}

function encode(name: string, value: unknown): Parameter {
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
  const found = value instanceof Date ? 'an invalid Date' : `of type ${typeof value}`;
  const allowed = 'null, a boolean, a number, a bigint, a string, a Date or a Uint8Array';
  throw new WarpError('BAD_INPUT', `Parameter $${name} is ${found}. It must be ${allowed}`);
}
