import type { SaveReport } from '../api.js';
import { damaged, writeFully } from './folder.js';
import { encodeIndex, type Index, type Piece, sizeOf } from './index-file.js';
import { PACK_BYTES, PackReader, PackWriter } from './packs.js';
import type { Slot } from './slot.js';
import type { Sink } from './transfer.js';

/** A pack with more than this share of bytes that nothing refers to is copied, and so freed. */
const MAX_WASTE = 1 / 8;

/** Beyond this many small packs the smallest are joined, up to a share of the snapshot each time. */
const MAX_SMALL_PACKS = 16;
const JOINED_SHARE = 1 / 50;

const COMPARED_BYTES = 1 << 18;

/** The next generation of a slot, while it is written. Its owner holds the slot's lock. */
export class Draft implements Sink {
  readonly #slot: Slot;
  readonly #generation: number;
  readonly #reader: PackReader;
  readonly #writer: PackWriter;
  readonly #index: Index;
  readonly #earlierGroups: Map<string, number[]>;
  /** The last save's pieces that this one has not yet claimed, by length and tag. */
  readonly #earlier = new Map<string, Piece[]>();
  /** The bytes that this save uses in each of the last one's packs. */
  readonly #claimed = new Map<string, number>();
  readonly #scratch = new Uint8Array(COMPARED_BYTES);
  #indexBytes = 0;

  private constructor(slot: Slot, name: string, generation: number, earlier: Index | undefined) {
    this.#slot = slot;
    this.#generation = generation;
    this.#reader = new PackReader(slot);
    this.#writer = new PackWriter(slot, generation);
    this.#index = { name, savedAt: Date.now(), pieces: [], groups: [] };
    this.#earlierGroups = new Map(earlier?.groups);
    for (const piece of earlier?.pieces.toReversed() ?? []) {
      const key = keyOf(piece[2], piece[3]);
      const alike = this.#earlier.get(key) ?? [];
      this.#earlier.set(key, alike);
      alike.push(piece);
    }
  }

  /** Clears away what a crash has left. A last save that cannot be read is replaced whole. */
  static async begin(slot: Slot, name: string): Promise<Draft> {
    const last = await slot.generation();
    await slot.remove(({ generation }) => generation > last);
    const earlier = last > 0 ? await slot.readIndex(last).catch(() => undefined) : undefined;
    return new Draft(slot, name, last + 1, earlier);
  }

  earlierGroups(table: string): number[] {
    return this.#earlierGroups.get(table) ?? [];
  }

  noteGroups(table: string, ends: number[]): void {
    this.#index.groups.push([table, ends]);
  }

  async write(bytes: Uint8Array, tag: number): Promise<void> {
    const kept = this.#earlier.get(keyOf(bytes.length, tag))?.pop();
    if (kept && (await this.#holds(kept, bytes))) {
      this.#claimed.set(kept[0], (this.#claimed.get(kept[0]) ?? 0) + bytes.length);
      this.#index.pieces.push(kept);
    } else {
      this.#index.pieces.push(await this.#writer.add(bytes, tag));
    }
  }

  /** Puts everything on the disk but the mark that makes it count. */
  async prepare(signal: AbortSignal): Promise<void> {
    const emptied = await this.#packsToEmpty();
    const { pieces } = this.#index;
    for (const [place, [pack, offset, length, tag]] of pieces.entries()) {
      if (emptied.has(pack)) {
        signal.throwIfAborted();
        const bytes = new Uint8Array(length);
        if (!(await this.#reader.read(pack, offset, bytes))) {
          throw damaged('one of its files changed during the save');
        }
        pieces[place] = await this.#writer.add(bytes, tag);
      }
    }
    this.#writer.flush();
    await this.#writeIndex();
    await this.#slot.folder.flush();
  }

  async commit(): Promise<SaveReport> {
    const { folder } = this.#slot;
    await folder.mark(this.#slot.fileName(this.#generation, 'done'));
    await folder.flush();
    const { name, savedAt, pieces } = this.#index;
    const writtenBytes = this.#writer.writtenBytes + this.#indexBytes;
    return { name, bytes: sizeOf(pieces), savedAt: new Date(savedAt), writtenBytes };
  }

  /** Frees the files of this save or of the last. It never fails, since the next save tries again. */
  async close(isCommitted: boolean): Promise<void> {
    const used = new Set(this.#index.pieces.map(([pack]) => this.#slot.fileName(pack, 'data')));
    try {
      this.#reader.close();
      this.#writer.close();
      await this.#slot.remove(({ name, generation }) =>
        isCommitted
          ? generation < this.#generation && !used.has(name)
          : generation === this.#generation,
      );
    } catch {}
  }

  /** Compares the bytes themselves, so that a save repairs damage and never inherits it. */
  async #holds([pack, offset]: Piece, bytes: Uint8Array): Promise<boolean> {
    for (let start = 0; start < bytes.length; start += COMPARED_BYTES) {
      const wanted = bytes.subarray(start, start + COMPARED_BYTES);
      const stored = this.#scratch.subarray(0, wanted.length);
      const isRead = await this.#reader.read(pack, offset + start, stored).catch(() => false);
      if (!isRead || !areEqual(wanted, stored)) {
        return false;
      }
    }
    return true;
  }

  async #packsToEmpty(): Promise<Set<string>> {
    const emptied = new Set<string>();
    for (const [pack, used] of this.#claimed) {
      if (used < (1 - MAX_WASTE) * (await this.#reader.sizeOf(pack))) {
        emptied.add(pack);
      }
    }
    const small = [...this.#claimed].filter(([, used]) => used < PACK_BYTES / 4);
    let budget = small.length > MAX_SMALL_PACKS ? JOINED_SHARE * sizeOf(this.#index.pieces) : 0;
    for (const [pack, used] of small.sort((one, other) => one[1] - other[1])) {
      budget -= used;
      if (budget >= 0) {
        emptied.add(pack);
      }
    }
    return emptied;
  }

  async #writeIndex(): Promise<void> {
    const bytes = await encodeIndex(this.#index);
    const file = await this.#slot.folder.create(this.#slot.fileName(this.#generation, 'index'));
    try {
      writeFully(file, bytes, 0);
      file.flush();
    } finally {
      file.close();
    }
    this.#indexBytes = bytes.length;
  }
}

function keyOf(length: number, tag: number): string {
  return `${length} ${tag}`;
}

/** Compares by words. Both arrays have one length, and start at a multiple of 4. */
function areEqual(one: Uint8Array, other: Uint8Array): boolean {
  const count = one.length >>> 2;
  const words = new Int32Array(one.buffer, one.byteOffset, count);
  const otherWords = new Int32Array(other.buffer, other.byteOffset, count);
  for (let index = 0; index < count; index++) {
    if (words[index] !== otherWords[index]) {
      return false;
    }
  }
  return one.subarray(4 * count).every((byte, index) => byte === other[4 * count + index]);
}
