// The two places that a snapshot is read from: a store's packs, and a file.

import type { Chunks } from '../load/bytes.js';
import type { Job } from '../load/job.js';
import { damaged } from './folder.js';
import { type Piece, sizeOf } from './index-file.js';
import type { PackReader } from './packs.js';
import type { Source } from './transfer.js';

/** Reads straight into the engine's memory. */
export class StoredSource implements Source {
  readonly #packs: PackReader;
  readonly #job: Job;
  /** What is left to read, last first, with neighbouring pieces joined. */
  readonly #spans: { pack: string; offset: number; length: number }[] = [];
  #left: number;

  constructor(packs: PackReader, pieces: Piece[], job: Job) {
    this.#packs = packs;
    this.#job = job;
    for (const [pack, offset, length] of pieces) {
      const last = this.#spans.at(-1);
      if (last?.pack === pack && last.offset + last.length === offset) {
        last.length += length;
      } else {
        this.#spans.push({ pack, offset, length });
      }
    }
    this.#spans.reverse();
    this.#left = sizeOf(pieces);
    job.totalBytes = this.#left;
  }

  holds(count: number): boolean {
    return count <= this.#left;
  }

  async read(target: Uint8Array): Promise<boolean> {
    for (let filled = 0; filled < target.length; ) {
      const span = this.#spans.at(-1);
      if (!span) {
        return false;
      }
      const part = target.subarray(filled, filled + span.length);
      if (!(await this.#packs.read(span.pack, span.offset, part))) {
        throw damaged('one of its files is missing or too short');
      }
      filled += part.length;
      span.offset += part.length;
      span.length -= part.length;
      if (span.length === 0) {
        this.#spans.pop();
      }
    }
    this.#left -= target.length;
    this.#job.addBytes(target.length);
    return true;
  }
}

/** Reads a file as it arrives, and holds only what has been asked about. */
export class StreamedSource implements Source {
  readonly #chunks: Chunks;
  readonly #job: Job;
  readonly #held: Uint8Array[] = [];
  #heldBytes = 0;
  #position = 0;

  constructor(chunks: Chunks, job: Job) {
    this.#chunks = chunks;
    this.#job = job;
  }

  /** A declared length may be that of a compressed body, so beyond it the bytes are counted. */
  holds(count: number): boolean | Promise<boolean> {
    return this.#position + count <= (this.#job.totalBytes ?? 0) || this.#hold(count);
  }

  async read(target: Uint8Array): Promise<boolean> {
    for (let filled = 0; filled < target.length; ) {
      if (!(await this.#hold(1))) {
        return false;
      }
      const part = this.#held[0].subarray(0, target.length - filled);
      target.set(part, filled);
      filled += part.length;
      this.#heldBytes -= part.length;
      this.#held[0] = this.#held[0].subarray(part.length);
      if (this.#held[0].length === 0) {
        this.#held.shift();
      }
    }
    this.#position += target.length;
    return true;
  }

  /** A call that is cancelled may be waiting for bytes that will never come. */
  #next(): Promise<IteratorResult<Uint8Array>> {
    const { signal } = this.#job;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      signal.onabort = reject;
      this.#chunks.next().then(resolve, reject);
    });
  }

  async #hold(count: number): Promise<boolean> {
    while (this.#heldBytes < count) {
      const { done, value } = await this.#next();
      if (done) {
        return false;
      }
      this.#held.push(value);
      this.#heldBytes += value.length;
    }
    return true;
  }
}
