import { WarpError } from '../error.js';
import type { Progress } from '../protocol.js';
import { Arrivals } from './arrivals.js';
import type { ReadOptions } from './payload.js';

const PROGRESS_MILLISECONDS = 50;

/** The most bytes that one compressed page or buffer may become. */
export const MAX_BLOCK_BYTES = 2 ** 30;

/** What the readers of one load share: options, progress, the memory account and cancellation. */
export class Job {
  readonly options: ReadOptions;
  readonly warnings = new Set<string>();
  readonly arrivals = new Arrivals();
  totalBytes: number | undefined;
  /** Charges bytes to the engine's account, or returns why it cannot. Negative bytes refund. */
  account: (bytes: number) => string | null = () => null;
  readonly #abort = new AbortController();
  readonly #onProgress: (progress: Progress) => void;
  #bytes = 0;
  #rows = 0;
  #reportedAt = -Infinity;

  constructor(options: ReadOptions, onProgress: (progress: Progress) => void) {
    this.options = options;
    this.#onProgress = onProgress;
  }

  get signal(): AbortSignal {
    return this.#abort.signal;
  }

  /** Stops all fetches. The engine has already taken back what was charged. */
  close(): void {
    this.account = () => null;
    // A reason spares the making of a DOMException, which is slow beside a small append.
    this.#abort.abort(null);
  }

  onClose(action: () => void): void {
    this.signal.addEventListener('abort', action);
  }

  charge(bytes: number): void {
    const refusal = this.account(bytes);
    if (refusal) {
      throw new WarpError('OUT_OF_MEMORY', refusal);
    }
  }

  /** Checks that a block whose size the file declares may be made, before it is. */
  admit(bytes: number): void {
    if (!(bytes >= 0)) {
      throw new Error('a size is negative');
    }
    if (bytes > MAX_BLOCK_BYTES) {
      throw new WarpError('LIMIT', 'A block of the file would be over 1 GiB once decompressed');
    }
    this.charge(bytes);
    this.charge(-bytes);
  }

  addBytes(count: number): void {
    this.#bytes += count;
    this.report(this.#rows, false);
  }

  report(rows: number, last: boolean): void {
    this.#rows = rows;
    const now = performance.now();
    if (this.signal.aborted || !(last || now - this.#reportedAt >= PROGRESS_MILLISECONDS)) {
      return;
    }
    this.#reportedAt = now;
    // Across origins, a length may be that of a compressed body without saying so.
    const totalBytes = this.totalBytes ?? -1;
    const bytes = last ? Math.max(this.#bytes, totalBytes) : this.#bytes;
    this.#onProgress(bytes <= totalBytes ? { bytes, totalBytes, rows } : { bytes, rows });
  }
}

/** Waits for a part of the package that is fetched on first use. */
export function imported<T>(module: Promise<T>): Promise<T> {
  return module.catch((failure) => {
    throw new WarpError('IO', `Could not fetch a part of the package: ${failure}`);
  });
}
