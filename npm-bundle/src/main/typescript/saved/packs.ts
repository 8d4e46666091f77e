// Packs are the files that hold a snapshot's pieces, many to a file.

import { type ReadableFile, type WritableFile, writeFully } from './folder.js';
import type { Piece } from './index-file.js';
import type { Slot } from './slot.js';

/** A pack is closed at this size. Opening a file is slow, and so is copying a large one to free it. */
export const PACK_BYTES = 1 << 22;

const MAX_OPEN_PACKS = 64;

export class PackReader {
  readonly #slot: Slot;
  /** Those used longest ago come first. A pack that is absent has no file. */
  readonly #open = new Map<string, ReadableFile | undefined>();

  constructor(slot: Slot) {
    this.#slot = slot;
  }

  async sizeOf(pack: string): Promise<number> {
    return (await this.#file(pack))?.size ?? 0;
  }

  /** Fills the target. Returns false if the pack is absent or too short. */
  async read(pack: string, offset: number, target: Uint8Array): Promise<boolean> {
    const file = await this.#file(pack);
    if (!file || offset + target.length > file.size) {
      return false;
    }
    for (let done = 0, count = 0; done < target.length; done += count) {
      count = file.read(target.subarray(done), offset + done);
      if (count === 0) {
        return false;
      }
    }
    return true;
  }

  close(): void {
    for (const file of this.#open.values()) {
      file?.close();
    }
    this.#open.clear();
  }

  async #file(pack: string): Promise<ReadableFile | undefined> {
    const file = this.#open.has(pack)
      ? this.#open.get(pack)
      : await this.#slot.folder.open(this.#slot.fileName(pack, 'data'));
    this.#open.delete(pack);
    this.#open.set(pack, file);
    if (this.#open.size > MAX_OPEN_PACKS) {
      const [[oldest, oldestFile]] = this.#open;
      oldestFile?.close();
      this.#open.delete(oldest);
    }
    return file;
  }
}

/** Writes the packs of one generation. */
export class PackWriter {
  writtenBytes = 0;
  readonly #slot: Slot;
  readonly #generation: number;
  #file: WritableFile | undefined;
  #packCount = 0;
  #size = 0;

  constructor(slot: Slot, generation: number) {
    this.#slot = slot;
    this.#generation = generation;
  }

  async add(bytes: Uint8Array, tag: number): Promise<Piece> {
    if (this.#size >= PACK_BYTES) {
      this.flush();
    }
    const pack = `${this.#generation}-${this.#packCount}`;
    this.#file ??= await this.#slot.folder.create(this.#slot.fileName(pack, 'data'));
    writeFully(this.#file, bytes, this.#size);
    this.#size += bytes.length;
    this.writtenBytes += bytes.length;
    return [pack, this.#size - bytes.length, bytes.length, tag];
  }

  /** Ends the current pack, once all of it is on the disk. */
  flush(): void {
    this.#file?.flush();
    this.close();
    this.#packCount++;
    this.#size = 0;
  }

  close(): void {
    const file = this.#file;
    this.#file = undefined;
    file?.close();
  }
}
