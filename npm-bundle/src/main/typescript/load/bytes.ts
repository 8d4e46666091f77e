// The two ways to read a file: in order, and at any place.

import type { Job } from './job.js';

export type Chunks = AsyncGenerator<Uint8Array, void>;

export interface RandomAccess {
  size: number;
  /** Returns all the bytes from `start` up to `end`, which lie in the file. */
  read(start: number, end: number): Promise<Uint8Array>;
  /** Fails if the reads so far were of several versions, where they could not tell by themselves. */
  checkUnchanged?(): Promise<void>;
}

/** Reads a range that the file itself has named, and so may be anything. */
export function readChecked(file: RandomAccess, start: number, end: number): Promise<Uint8Array> {
  if (!(start >= 0 && start <= end && end <= file.size)) {
    throw new Error('it refers to bytes beyond its end');
  }
  return file.read(start, end);
}

export function startsWith(bytes: Uint8Array, prefix: string): boolean {
  return Array.from(prefix).every((character, index) => bytes[index] === character.charCodeAt(0));
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function concatenate(chunks: Uint8Array[]): Uint8Array {
  if (chunks.length === 1) {
    return chunks[0];
  }
  const joined = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}

/** Bytes in order, with a way to look ahead. */
export class ByteQueue {
  readonly #source: Chunks;
  readonly #job: Job;
  #held: Uint8Array = new Uint8Array();

  constructor(source: Chunks, job: Job) {
    this.#source = source;
    this.#job = job;
  }

  /** Returns the next bytes without taking them: fewer only at the end. */
  async peek(count: number): Promise<Uint8Array> {
    if (this.#held.length < count) {
      this.#held = concatenate(await this.#gather(count));
    }
    return this.#held.subarray(0, count);
  }

  /** Takes the next bytes: fewer only at the end. */
  async take(count: number): Promise<Uint8Array> {
    const bytes = await this.peek(count);
    this.#held = this.#held.subarray(bytes.length);
    return bytes;
  }

  /** Takes all the bytes as they come, in pieces of at most this size. */
  async *drain(most: number): Chunks {
    while ((await this.peek(1)).length > 0) {
      yield this.take(Math.min(most, this.#held.length));
    }
  }

  /** Takes all the bytes, and keeps them for as long as the job lasts. */
  async collect(): Promise<RandomAccess> {
    const chunks = await this.#gather(Infinity);
    const starts = [0];
    for (const chunk of chunks) {
      starts.push(starts[starts.length - 1] + chunk.length);
    }
    const size = starts[chunks.length];
    this.#job.charge(size);
    const read = async (start: number, end: number) => {
      const parts: Uint8Array[] = [];
      let index = starts.findLastIndex((chunkStart) => chunkStart <= start);
      for (; starts[index] < end; index++) {
        parts.push(chunks[index].subarray(Math.max(0, start - starts[index]), end - starts[index]));
      }
      return concatenate(parts);
    };
    return { size, read };
  }

  async #gather(count: number): Promise<Uint8Array[]> {
    const chunks = this.#held.length > 0 ? [this.#held] : [];
    let charged = 0;
    while (this.#held.length + charged < count) {
      const { done, value } = await this.#source.next();
      if (done) {
        break;
      }
      this.#job.charge(value.length);
      charged += value.length;
      chunks.push(value);
    }
    this.#job.charge(-charged);
    return chunks;
  }
}

export async function* chunksOf(stream: ReadableStream<Uint8Array>, job: Job): Chunks {
  const reader = stream.getReader();
  job.signal.addEventListener('abort', () => reader.cancel().catch(() => {}));
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    yield next.value;
  }
  job.signal.throwIfAborted();
}
