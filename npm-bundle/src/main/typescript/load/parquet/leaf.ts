import type { Job } from '../job.js';
import { lostDigits } from '../json-runs.js';
import type { Piece } from '../parts.js';
import type { Field } from './fields.js';
import { logicalType } from './logical.js';
import { type Chunk, type Page, readPages } from './pages.js';
import { PageRooms } from './room.js';

export type StoredChunk = Pick<Chunk, 'bytes' | 'metadata' | 'compressors'>;

/** Some slots of one page. It has an index for each that has a value. */
export interface Slots extends Piece {
  definitions: Int32Array;
  repetitions: Int32Array;
}

/** Goes through the slots of one leaf of a nested column, some rows at a time. */
export class Leaf {
  readonly #field: Field;
  readonly #pages: Generator<Page, void>;
  /** What is left of the current page. */
  #rest: Slots | undefined;

  constructor(field: Field, chunk: StoredChunk, keepsNanoseconds: boolean, job: Job) {
    const { element, path } = field.tree;
    if (chunk.metadata.type !== element.type) {
      throw new Error(`a chunk of column "${path[0]}" has another type than the schema`);
    }
    const logical = logicalType(element);
    const onLoss = () => job.warnings.add(lostDigits(path.join('.'), logical.type, false));
    const nanoseconds = keepsNanoseconds && logical.hasNanoseconds ? {} : { over: 1000, onLoss };
    this.#field = field;
    this.#pages = readPages(
      {
        ...chunk,
        ...field.levels,
        element,
        slotCount: Number(chunk.metadata.num_values),
        // A row may span pages, so none can take the room of the one before it.
        get rooms() {
          return new PageRooms();
        },
        convert: (values) => logical.convert(values, nanoseconds),
      },
      job,
    );
  }

  /** Returns the slots of the next rows, by page. */
  take(rowCount: number): Slots[] {
    const taken: Slots[] = [];
    let rowsLeft = rowCount;
    for (let slots = this.#current(); slots; slots = this.#current()) {
      const { definitions, repetitions } = slots;
      let end = 0;
      let valueCount = 0;
      for (; end < definitions.length && (repetitions[end] > 0 || rowsLeft > 0); end++) {
        rowsLeft -= Number(repetitions[end] === 0);
        valueCount += Number(definitions[end] === this.#field.levels.definition);
      }
      taken.push(slice(slots, [0, end], [0, valueCount]));
      this.#rest = slice(slots, [end], [valueCount]);
      if (end < definitions.length) {
        break;
      }
    }
    if (rowsLeft > 0 || taken[0].repetitions[0] > 0) {
      throw new Error('a nested column does not have the rows of its row group');
    }
    return taken;
  }

  hasMore(): boolean {
    return this.#current() !== undefined;
  }

  #current(): Slots | undefined {
    while (!this.#rest?.definitions.length) {
      const { done, value: page } = this.#pages.next();
      if (done) {
        return undefined;
      }
      const { definition, repetition } = this.#field.levels;
      this.#rest = {
        ...page,
        definitions: page.definitions ?? new Int32Array(page.slotCount).fill(definition),
        repetitions: page.repetitions ?? new Int32Array(page.slotCount).fill(repetition),
      };
    }
    return this.#rest;
  }
}

type Range = [start: number, end?: number];

function slice(slots: Slots, levels: Range, values: Range): Slots {
  return {
    entries: slots.entries,
    indexes: slots.indexes.subarray(...values),
    definitions: slots.definitions.subarray(...levels),
    repetitions: slots.repetitions.subarray(...levels),
  };
}
