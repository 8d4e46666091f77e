// Hands the engine the rows of a JSON file that is not simply a list of objects.

import { WarpError } from '../../error.js';
import type { Chunks } from '../bytes.js';
import { type Job, MAX_BLOCK_BYTES } from '../job.js';
import { BracketCounter, JsonValue, skipSpace } from './document.js';
import { inPieces, rewrite } from './rewrite.js';
import { findTables, shapeOf, type Table } from './shapes.js';

const OPEN_ARRAY = 0x5b;
const OPEN_OBJECT = 0x7b;
const COMMA = 0x2c;

/** Lists of objects pass through as they come. Any other document is held whole. */
export async function* findRows(pieces: Chunks, job: Job): Chunks {
  const held = new HeldText(pieces, job);
  const start = await held.nextToken((await held.hasByteOrderMark()) ? 3 : 0);
  const opening = held.bytes[start];
  const { jsonPath } = job.options;
  const isList = opening === OPEN_ARRAY && !jsonPath && (await startsWithRows(held, start));
  const end =
    isList || (opening !== OPEN_ARRAY && opening !== OPEN_OBJECT) ? -1 : await held.endOf(start);
  // A value that is cut off is the engine's to report, and one that others follow is a row.
  const isDocument = end >= 0 && (await held.nextToken(end)) === held.bytes.length;
  if (end >= 0 && !isDocument && !jsonPath && opening === OPEN_ARRAY) {
    yield* rewrite(await linesOfArrays(held, start), job);
    return;
  }
  if (jsonPath && !isDocument) {
    throw new WarpError('BAD_INPUT', 'json.path needs a file that is one whole JSON value');
  }
  const table = isDocument && choose(new JsonValue(held.bytes, start, undefined, end), job);
  if (table) {
    yield* rewrite(table, job);
  } else {
    yield* inPieces(held.bytes);
    yield* pieces;
  }
}

/** Takes arrays one after another as the elements of one array. */
async function linesOfArrays(held: HeldText, start: number): Promise<Table> {
  await held.readAll();
  const value = new JsonValue(held.bytes, start, undefined, held.bytes.length);
  return { shape: 'lines', value, path: [], parent: undefined };
}

/** Returns true for a list of objects, but not for one about a page that its rows follow. */
async function startsWithRows(held: HeldText, start: number): Promise<boolean> {
  const first = await held.nextToken(start + 1);
  if (held.bytes[first] !== OPEN_OBJECT) {
    return false;
  }
  const end = await held.endOf(first);
  const comma = end < 0 ? end : await held.nextToken(end);
  if (held.bytes[comma] !== COMMA) {
    return true;
  }
  const second = await held.nextToken(comma + 1);
  return held.bytes[second] !== OPEN_ARRAY;
}

function choose(root: JsonValue, job: Job): Table | undefined {
  const { jsonPath, columns } = job.options;
  if (jsonPath) {
    return tableAt(root, jsonPath.split('.'));
  }
  const [table, ...others] = findTables(root);
  // A caller who names the member that holds the rows wants it as a column.
  if (!table || columns?.includes(table.path[0])) {
    return undefined;
  }
  if (others.length > 0 || (table.path.length > 0 && table.shape !== 'features')) {
    const [taken, ...skipped] = [table, ...others.slice(0, 5)].map(
      ({ path }) => `"${path.join('.')}"`,
    );
    const examples = skipped.length > 0 ? `, such as ${skipped.join(', ')},` : '';
    job.warnings.add(
      `The rows were taken from ${taken}. The rest${examples} was skipped: see json.path`,
    );
  } else if (table.shape === 'keyed' || table.shape === 'indexed') {
    const kind = table.shape === 'keyed' ? 'row' : 'column';
    job.warnings.add(`Each member of the object was read as a ${kind}. See json.path`);
  }
  return table;
}

function tableAt(root: JsonValue, path: string[]): Table {
  let parent: JsonValue | undefined;
  let value = root;
  for (const step of path) {
    const child = value.child(step);
    if (!child) {
      const known = value.first(20).map(({ name }, index) => `"${name || index}"`);
      throw new WarpError(
        'BAD_INPUT',
        `json.path names "${step}", which the file lacks. There it has: ${known.join(', ')}`,
      );
    }
    [parent, value] = [value, child];
  }
  return { shape: shapeOf(value, parent) ?? 'objects', value, path, parent };
}

/** The start of a file in one array, which grows as far as it is looked at. */
class HeldText {
  readonly #pieces: Chunks;
  readonly #job: Job;
  #room = new Uint8Array();
  bytes = this.#room;

  constructor(pieces: Chunks, job: Job) {
    this.#pieces = pieces;
    this.#job = job;
  }

  async hasByteOrderMark(): Promise<boolean> {
    await this.nextToken(0);
    return this.bytes[0] === 0xef;
  }

  /** Returns the position of the next byte that is not white space, or else the file's length. */
  async nextToken(start: number): Promise<number> {
    let at = skipSpace(this.bytes, start);
    while (at >= this.bytes.length && (await this.#grow())) {
      at = skipSpace(this.bytes, at);
    }
    return at;
  }

  /** Returns the position after an array or an object, or -1 if the file ends first. */
  async endOf(start: number): Promise<number> {
    const counter = new BracketCounter();
    let from = start;
    do {
      const end = counter.findEnd(this.bytes, from);
      if (end >= 0) {
        return end;
      }
      from = this.bytes.length;
    } while (await this.#grow());
    return -1;
  }

  async readAll(): Promise<void> {
    let grew = true;
    while (grew) {
      grew = await this.#grow();
    }
  }

  async #grow(): Promise<boolean> {
    const { done, value } = await this.#pieces.next();
    if (done) {
      return false;
    }
    const length = this.bytes.length + value.length;
    if (length > this.#room.length) {
      const capacity = Math.ceil(1.5 * length);
      if (length > MAX_BLOCK_BYTES) {
        throw new WarpError('LIMIT', 'A JSON document that wraps its rows is over 1 GiB');
      }
      this.#job.charge(capacity - this.#room.length);
      this.#room = new Uint8Array(capacity);
      this.#room.set(this.bytes);
    }
    this.#room.set(value, this.bytes.length);
    this.bytes = this.#room.subarray(0, length);
    return true;
  }
}
