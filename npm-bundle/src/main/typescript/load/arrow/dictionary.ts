import { bigIntegers, integerAt, ints } from '../entries.js';
import type { Entries } from '../parts.js';

/** One column's dictionary, which later messages may replace or add to. */
export class Dictionary {
  readonly id: number;
  /** Each key's entry, or -1 for NULL. */
  indexes: Int32Array = new Int32Array();
  #entries: Entries = ints([]);
  #changed = false;

  constructor(id: number) {
    this.id = id;
  }

  update(entries: Entries, indexes: Int32Array, isDelta: boolean): void {
    const count = isDelta ? this.indexes.length : 0;
    const shifted = indexes.map((entry) => (entry < 0 ? entry : entry + count));
    this.#entries = count === 0 ? entries : concatenate(this.#entries, count, entries);
    this.indexes = join(this.indexes.subarray(0, count), shifted);
    this.#changed = true;
  }

  /** Returns the entries if they have changed since the last call. */
  takeChanges(): Entries | undefined {
    const changed = this.#changed;
    this.#changed = false;
    return changed ? this.#entries : undefined;
  }
}

/** Puts entries after the first `count` of earlier ones. */
function concatenate(first: Entries, count: number, second: Entries): Entries {
  if (first.form === 'bytes' && second.form === 'bytes') {
    const end = first.offsets[count];
    const [start] = second.offsets;
    return {
      form: 'bytes',
      values: join(first.values.subarray(0, end), second.values.subarray(start)),
      offsets: join(
        first.offsets.subarray(0, count),
        second.offsets.map((offset) => offset - start + end),
      ),
    };
  }
  if (first.form === 'words' || second.form === 'words') {
    return bigIntegers([...integersOf(first).slice(0, count), ...integersOf(second)]);
  }
  const kept = first.values.subarray(0, first.form === 'intervals' ? 3 * count : count);
  return { ...first, values: join(kept, second.values) } as Entries;
}

function integersOf(entries: Entries): bigint[] {
  const length = entries.values.length / (entries.form === 'words' ? entries.width : 1);
  return Array.from({ length }, (_, index) => integerAt(entries, index));
}

function join<T extends Int8Array | Int32Array | Float64Array>(first: T, second: T): T {
  const joined = new (first.constructor as new (length: number) => T)(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}
