import type { Chunks } from './bytes.js';

/** The chunks of a buffer, which the page goes on copying and posting after the load has begun. */
export class Arrivals {
  readonly #waiting: Uint8Array[] = [];
  #wake = () => {};

  add(chunk: Uint8Array): void {
    this.#waiting.push(chunk);
    this.#wake();
  }

  /** Gives the chunks in order, and keeps none that it has given. */
  async *read(totalBytes: number): Chunks {
    let given = 0;
    while (given < totalBytes) {
      const chunk = this.#waiting.shift();
      if (chunk) {
        given += chunk.length;
        yield chunk;
      } else {
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
    }
  }
}
