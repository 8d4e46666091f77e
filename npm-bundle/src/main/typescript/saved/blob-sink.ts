import type { Sink } from './transfer.js';

/** Collects a snapshot as a Blob, whose parts a browser may keep outside the page's memory. */
export class BlobSink implements Sink {
  readonly #parts: Blob[] = [];

  async write(bytes: Uint8Array): Promise<void> {
    // A Blob cannot be made from shared memory.
    this.#parts.push(new Blob([bytes.slice()]));
  }

  earlierGroups(): number[] {
    return [];
  }

  noteGroups(): void {}

  finish(): Blob {
    return new Blob(this.#parts, { type: 'application/octet-stream' });
  }
}
