/** Words that one page after another uses. Touching new memory costs more than decoding into it. */
export class Room {
  #words = new Int32Array();

  /** Returns words with any values, which last until the next call. */
  take(count: number): Int32Array {
    if (count > this.#words.length) {
      this.#words = new Int32Array(count);
    }
    return this.#words.subarray(0, count);
  }

  takeBytes(count: number): Uint8Array {
    return new Uint8Array(this.take(Math.ceil(count / 4)).buffer, 0, count);
  }
}

/** What the pages of one file share. */
export class PageRooms {
  readonly bytes = new Room();
  readonly indexes = new Room();
  readonly definitions = new Room();
  readonly repetitions = new Room();
}
