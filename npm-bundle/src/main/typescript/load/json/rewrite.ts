// Writes a table of any shape as the objects that the engine's JSON reader takes.

import { WarpError } from '../../error.js';
import type { Job } from '../job.js';
import type { JsonValue } from './document.js';
import { lengthOf, namesBeside, type Table } from './shapes.js';

/** A key in quotes, and a value. */
type Member = [key: Uint8Array, value: Uint8Array];
type Rows = Iterable<Member[]>;

const PIECE_BYTES = 1 << 19;
const encode = (text: string) => new TextEncoder().encode(text);
const [OPEN, CLOSE, COMMA, COLON, NULL] = ['{', '}', ',', ':', 'null'].map(encode);
const [OPEN_ARRAY, CLOSE_ARRAY, NEXT_ROW] = ['[', ']', ',\n'].map(encode);

const [QUOTE, BACKSLASH, SPACE] = encode('"\\ ');

const WRITERS = { features, arrays, lines: arrays, columns, indexed, keyed };

export function* rewrite(table: Table, job: Job): Generator<Uint8Array> {
  if (table.shape === 'objects') {
    // The line breaks keep the line numbers in messages those of the file.
    yield* inPieces(new Uint8Array(table.value.linesBefore).fill(0x0a));
    yield* inPieces(table.value.bytes);
    return;
  }
  const rows = WRITERS[table.shape](table, job);
  const output = new Output();
  let separator = OPEN_ARRAY;
  for (const row of rows) {
    output.write(separator);
    output.write(OPEN);
    for (const [index, [key, value]] of row.entries()) {
      if (index > 0) {
        output.write(COMMA);
      }
      output.write(key);
      output.write(COLON);
      output.write(value);
    }
    output.write(CLOSE);
    separator = NEXT_ROW;
    yield* output.full.splice(0);
  }
  if (separator === OPEN_ARRAY) {
    output.write(OPEN_ARRAY);
  }
  output.write(CLOSE_ARRAY);
  yield* output.end();
}

export function* inPieces(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    yield bytes.subarray(start, start + PIECE_BYTES);
  }
}

class Output {
  readonly full: Uint8Array[] = [];
  #piece = new Uint8Array(PIECE_BYTES);
  #length = 0;

  write(bytes: Uint8Array): void {
    if (this.#length + bytes.length > this.#piece.length) {
      this.end();
      this.#piece = new Uint8Array(Math.max(PIECE_BYTES, bytes.length));
      this.#length = 0;
    }
    this.#piece.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  end(): Uint8Array[] {
    this.full.push(this.#piece.subarray(0, this.#length));
    return this.full;
  }
}

function keyOf(member: JsonValue): Uint8Array {
  return (member.key as JsonValue).bytes;
}

function membersOf(value: JsonValue): Member[] {
  if (!value.isObject && `${value}` !== 'null') {
    throw unlikeOthers(value, 'an object');
  }
  return Array.from(value.children(), (member) => [keyOf(member), member.bytes]);
}

function unlikeOthers(value: JsonValue, expected: string): WarpError {
  const line = value.linesBefore + 1;
  return new WarpError(
    'BAD_INPUT',
    `JSON, line ${line}: expected ${expected}, like the other rows`,
  );
}

/** Gives a member a key that none of the others has. */
function apartFrom(others: Member[], name: string, value: Uint8Array): Member {
  const key = encode(JSON.stringify(name));
  const isTaken = others.some(
    ([other]) => other.length === key.length && other.every((byte, index) => byte === key[index]),
  );
  return isTaken ? apartFrom(others, `_${name}`, value) : [key, value];
}

function* features({ value }: Table): Rows {
  for (const feature of value.children()) {
    if (!feature.isObject) {
      throw unlikeOthers(feature, 'a feature');
    }
    const parts = [...feature.children()];
    const properties = parts.find(({ name }) => name === 'properties' || name === 'attributes');
    const row = properties?.isObject ? membersOf(properties) : [];
    for (const part of parts) {
      if (part !== properties && part.name !== 'type') {
        const isText = part.name === 'geometry' && part.isNested;
        row.push(apartFrom(row, part.name, isText ? asString(part) : part.bytes));
      }
    }
    yield row;
  }
}

/** Geometries nest to different depths, and map libraries take them as JSON. */
function asString({ bytes }: JsonValue): Uint8Array {
  const spelled = new Uint8Array(2 * bytes.length + 2);
  let length = 0;
  let inString = false;
  let isEscaped = false;
  spelled[length++] = QUOTE;
  for (const byte of bytes) {
    if (byte === QUOTE || byte === BACKSLASH) {
      spelled[length++] = BACKSLASH;
    }
    if (inString || byte > SPACE) {
      spelled[length++] = byte;
    }
    inString = inString !== (byte === QUOTE && !isEscaped);
    isEscaped = byte === BACKSLASH && !isEscaped;
  }
  spelled[length++] = QUOTE;
  return spelled.subarray(0, length);
}

function* keyed({ value }: Table): Rows {
  for (const member of value.children()) {
    const row = membersOf(member);
    yield [apartFrom(row, 'key', keyOf(member)), ...row];
  }
}

function* arrays({ shape, value, parent }: Table, job: Job): Rows {
  const rows = () => (shape === 'lines' ? value.sequence() : value.children());
  const [firstRow, secondRow] = rows();
  const first = [...(firstRow?.children() ?? [])];
  const beside = namesBeside(parent, first.length);
  const hasHeader =
    !beside && (job.options.csv.header ?? (secondRow !== undefined && isHeader(first)));
  if (!beside && !hasHeader && job.options.csv.header === undefined) {
    job.warnings.add('The first array was read as data, not as a header. See csv.header');
  }
  const keys = uniqueKeys(beside ?? (hasHeader ? first : []));
  let skip = hasHeader;
  let count = 0;
  for (const row of rows()) {
    if (!row.isArray && `${row}` !== 'null') {
      throw unlikeOthers(row, 'an array');
    }
    if (!skip) {
      const cells = [...row.children()];
      while (keys.length < cells.length) {
        keys.push(encode(`"column${keys.length}"`));
      }
      // Only the first row need name every column.
      const named = count++ === 0 ? keys : keys.slice(0, cells.length);
      yield named.map((key, index) => [key, cells[index]?.bytes ?? NULL]);
    }
    skip = false;
  }
}

function isHeader(cells: JsonValue[]): boolean {
  const names = cells.map(String);
  const isName = (cell: JsonValue) => cell.isString && !/^\d{4}-\d\d-\d\d/.test(`${cell}`);
  return cells.every(isName) && names.some((name) => /\p{L}/u.test(name));
}

/** The engine takes a repeated key for the same column, so a repeat gets a suffix here. */
function uniqueKeys(names: JsonValue[]): Uint8Array[] {
  const taken = new Set<string>();
  return names.map((given, index) => {
    const stem = `${given}` || `column${index}`;
    let name = stem;
    for (let suffix = 1; taken.has(name); suffix++) {
      name = `${stem}_${suffix}`;
    }
    taken.add(name);
    return given.isString && name === `${given}` ? given.bytes : encode(JSON.stringify(name));
  });
}

/** A member that is no array holds for every row. */
function* columns({ value }: Table): Rows {
  const members = [...value.children()];
  const lists = members.filter((member) => member.isArray);
  const length = lengthOf(lists[0]);
  const uneven = lists.find((list) => lengthOf(list) !== length);
  if (uneven) {
    throw new WarpError(
      'BAD_INPUT',
      `Column "${uneven.name}" has ${lengthOf(uneven)} values, but "${lists[0].name}" has ${length}`,
    );
  }
  const cursors = members.map((member) => (member.isArray ? member.children() : undefined));
  for (let row = 0; row < length; row++) {
    yield members.map((member, index) => [
      keyOf(member),
      (cursors[index]?.next().value ?? member).bytes,
    ]);
  }
}

/** The rows' labels make a column too, unless they only count the rows. */
function* indexed({ value }: Table): Rows {
  const rows = new Map<string, Member[]>();
  for (const column of value.children()) {
    if (!column.isObject) {
      throw unlikeOthers(column, 'an object');
    }
    const key = keyOf(column);
    for (const cell of column.children()) {
      const { name } = cell;
      const row = rows.get(name) ?? [];
      row.push([key, cell.bytes]);
      rows.set(name, row);
    }
  }
  const counts = [...rows.keys()].every((label, index) => label === String(index));
  for (const [label, row] of rows) {
    const spelled = /^(0|[1-9]\d*)$/.test(label) ? label : JSON.stringify(label);
    yield counts ? row : [apartFrom(row, 'index', encode(spelled)), ...row];
  }
}
