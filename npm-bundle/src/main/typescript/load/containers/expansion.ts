import { WarpError } from '../../error.js';

const MAX_BYTES = 2 ** 34;

/** Only a file that repeats a few bytes expands this much, so past a size it is taken for a bomb. */
const MAX_RATIO = 500;
const FREE_BYTES = 2 ** 27;

/** Bounds what a compressed file may become. */
export class Expansion {
  #consumed = 0;
  #produced = 0;

  consume(bytes: number): void {
    this.#consumed += bytes;
  }

  produce(bytes: number): void {
    this.#produced += bytes;
    if (this.#produced > MAX_BYTES) {
      throw new WarpError('LIMIT', 'The file is over 16 GiB once decompressed');
    }
    if (this.#produced > Math.max(FREE_BYTES, MAX_RATIO * this.#consumed)) {
      throw new WarpError('LIMIT', `The file expands over ${MAX_RATIO} times, to over 128 MiB`);
    }
  }
}

export function damaged(format: string, cause: unknown): WarpError {
  if (cause instanceof WarpError) {
    return cause;
  }
  const detail = cause instanceof Error ? cause.message : cause;
  return new WarpError('BAD_INPUT', `The ${format} data is damaged or cut off: ${detail}`);
}
