import type { SchemaTree } from 'hyparquet';
import type { Job } from '../job.js';
import { lostDigits } from '../json-runs.js';
import { JsonNumber } from '../json-text.js';
import { bytesAt, jsonSpelling, type Spelling } from './json-values.js';
import { logicalType } from './logical.js';
import { type Chunk, type Page, readPages } from './pages.js';
import { PageRooms } from './room.js';

export type StoredChunk = Pick<Chunk, 'bytes' | 'metadata' | 'compressors'>;

type GreatestLevels = Pick<Chunk, 'definition' | 'repetition'>;

/** Goes through the slots of one leaf of a nested column, a page at a time. */
export class Leaf {
  readonly #greatest: GreatestLevels;
  readonly #pages: Generator<Page, void>;
  readonly #spell: Spelling;
  readonly #isBlob: boolean;
  #page: Page | undefined;
  #slot = 0;
  #value = 0;

  constructor(
    { element, path }: SchemaTree,
    chunk: StoredChunk,
    greatest: GreatestLevels,
    job: Job,
  ) {
    if (chunk.metadata.type !== element.type) {
      throw new Error(`a chunk of column "${path[0]}" has another type than the schema`);
    }
    const logical = logicalType(element);
    const onLoss = () => job.warnings.add(lostDigits(path.join('.'), logical.type));
    const nanoseconds = logical.hasNanoseconds ? {} : { over: 1000, onLoss };
    this.#greatest = greatest;
    this.#spell = jsonSpelling(logical, element);
    this.#isBlob = logical.type === 'BLOB';
    this.#pages = readPages(
      {
        ...chunk,
        ...greatest,
        element,
        slotCount: Number(chunk.metadata.num_values),
        rooms: new PageRooms(),
        convert: (values) => logical.convert(values, nanoseconds),
      },
      job,
    );
  }

  hasSlot(): boolean {
    while (!this.#page || this.#slot === this.#page.slotCount) {
      const next = this.#pages.next();
      if (next.done) {
        return false;
      }
      this.#page = next.value;
      this.#slot = 0;
      this.#value = 0;
    }
    return true;
  }

  definition(): number {
    return this.#current().definitions?.[this.#slot] ?? this.#greatest.definition;
  }

  repetition(): number {
    return this.#current().repetitions?.[this.#slot] ?? this.#greatest.repetition;
  }

  /** Passes the slot, and returns its value for JSON or null. A plain one is bytes or a primitive. */
  take(plain = false): unknown {
    const { entries, indexes } = this.#current();
    const hasValue = this.definition() === this.#greatest.definition;
    this.#slot++;
    if (!hasValue) {
      return null;
    }
    const value = (plain && this.#isBlob ? bytesAt : this.#spell)(entries, indexes[this.#value++]);
    return plain && value instanceof JsonNumber ? JSON.parse(value.digits) : value;
  }

  #current(): Page {
    if (!this.hasSlot()) {
      throw new Error('a nested column ends before its row group does');
    }
    return this.#page as Page;
  }
}
