// A JSON text that is taken apart only as far as asked. Values stay bytes, and so keep every digit.

import { WarpError } from '../../error.js';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const COMMA = 0x2c;
const COLON = 0x3a;
const LINE_FEED = 0x0a;
const OPEN_ARRAY = 0x5b;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/** A value, by its place in the text. As a member of an object it has a key. */
export class JsonValue {
  readonly #text: Uint8Array;
  readonly start: number;
  readonly end: number;
  readonly key: JsonValue | undefined;

  constructor(text: Uint8Array, start: number, key?: JsonValue, end = endOfValue(text, start)) {
    this.#text = text;
    this.start = start;
    this.end = end;
    this.key = key;
  }

  get isObject(): boolean {
    return this.#text[this.start] === OPEN_OBJECT;
  }

  get isArray(): boolean {
    return this.#text[this.start] === OPEN_ARRAY;
  }

  get isString(): boolean {
    return this.#text[this.start] === QUOTE;
  }

  get isNested(): boolean {
    return this.isObject || this.isArray;
  }

  get bytes(): Uint8Array {
    return this.#text.subarray(this.start, this.end);
  }

  /** The number of line breaks before it. */
  get linesBefore(): number {
    return this.#text.subarray(0, this.start).reduce((sum, byte) => sum + +(byte === LINE_FEED), 0);
  }

  /** Its key as text, or '' if it has none. */
  get name(): string {
    return this.key?.toString() ?? '';
  }

  /** Returns a string's text, and any other value's spelling. */
  toString(): string {
    const spelling = new TextDecoder().decode(this.bytes);
    if (!this.isString) {
      return spelling;
    }
    try {
      return JSON.parse(spelling);
    } catch {
      return spelling.slice(1, -1);
    }
  }

  /** Gives an array's elements or an object's members. Their insides are checked by the engine. */
  *children(): Generator<JsonValue, void> {
    const text = this.#text;
    const closing = this.isObject ? CLOSE_OBJECT : CLOSE_ARRAY;
    let at = skipSpace(text, this.start + 1);
    if (!this.isNested || text[at] === closing) {
      return;
    }
    for (;;) {
      let key: JsonValue | undefined;
      if (this.isObject) {
        expect(text, at, QUOTE);
        key = new JsonValue(text, at);
        at = skipSpace(text, expect(text, skipSpace(text, key.end), COLON));
      }
      const child = this.#at(at, key);
      yield child;
      at = skipSpace(text, child.end);
      if (text[at] === closing) {
        return;
      }
      at = skipSpace(text, expect(text, at, COMMA));
    }
  }

  /** Gives the values that follow one another from its start to its end. */
  *sequence(): Generator<JsonValue, void> {
    for (let at = this.start; at < this.end; ) {
      const value = this.#at(at);
      yield value;
      at = skipSpace(this.#text, value.end);
    }
  }

  #at(start: number, key?: JsonValue): JsonValue {
    const value = new JsonValue(this.#text, start, key);
    if (value.end === start) {
      throw fault(this.#text, start, 'a value');
    }
    return value;
  }

  /** Returns the first children, at most so many. */
  first(count: number): JsonValue[] {
    const found: JsonValue[] = [];
    for (const child of this.children()) {
      if (found.push(child) === count) {
        break;
      }
    }
    return found;
  }

  /** Returns a member by its key, or an element by its index. */
  child(step: string): JsonValue | undefined {
    let index = 0;
    for (const child of this.children()) {
      if (step === (this.isObject ? child.name : String(index++))) {
        return child;
      }
    }
    return undefined;
  }
}

/** Follows the brackets and strings of one array or object, through any number of pieces. */
export class BracketCounter {
  #depth = 0;
  #inString = false;
  #skip = 0;

  /** Returns the position after the closing bracket, or -1 if the piece does not have it. */
  findEnd(piece: Uint8Array, start: number): number {
    let [depth, inString] = [this.#depth, this.#inString];
    let at = start + this.#skip;
    for (; at < piece.length; at++) {
      const byte = piece[at];
      if (byte === QUOTE) {
        inString = !inString;
      } else if (inString) {
        at += byte === BACKSLASH ? 1 : 0;
      } else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) {
        depth++;
      } else if ((byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) && --depth === 0) {
        return at + 1;
      }
    }
    [this.#depth, this.#inString, this.#skip] = [depth, inString, at - piece.length];
    return -1;
  }
}

export function skipSpace(text: Uint8Array, start: number): number {
  let at = start;
  while (text[at] <= 0x20) {
    at++;
  }
  return at;
}

function endOfValue(text: Uint8Array, start: number): number {
  const first = text[start];
  if (first === OPEN_ARRAY || first === OPEN_OBJECT) {
    const end = new BracketCounter().findEnd(text, start);
    return end < 0 ? text.length : end;
  }
  let at = start;
  if (first === QUOTE) {
    for (at++; at < text.length && text[at] !== QUOTE; at++) {
      at += text[at] === BACKSLASH ? 1 : 0;
    }
    return at + 1;
  }
  while (text[at] > 0x20 && text[at] !== COMMA && (text[at] | 0x20) !== CLOSE_OBJECT) {
    at++;
  }
  return at;
}

function expect(text: Uint8Array, at: number, byte: number): number {
  if (text[at] !== byte) {
    throw fault(text, at, `'${String.fromCharCode(byte)}'`);
  }
  return at + 1;
}

function fault(text: Uint8Array, at: number, expected: string): WarpError {
  const line = new JsonValue(text, at, undefined, at).linesBefore + 1;
  const found = at < text.length ? `'${String.fromCharCode(text[at])}'` : 'the end of the file';
  return new WarpError('BAD_INPUT', `JSON, line ${line}: expected ${expected}, but found ${found}`);
}
