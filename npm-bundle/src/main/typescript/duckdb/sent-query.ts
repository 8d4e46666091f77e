import type { CallOptions } from '../client/channel.js';
import type { ResultData } from '../protocol.js';
import type { DuckDBQueryConfig } from './api.js';
import { encodeBatches, encodeSchema } from './arrow.js';

/** Some rows, with the function that asks the worker for more unless they are the last. */
interface Piece {
  rows: ResultData;
  askForMore?: () => void;
}

/** A query of `send`. Its answer is read as Arrow messages: the schema, and then each batch. */
export class SentQuery {
  readonly schema: Promise<Uint8Array>;
  readonly #abort = new AbortController();
  readonly #pieces: ReadableStreamDefaultReader<Piece>;
  readonly #batches: AsyncGenerator<Uint8Array>;
  #hasAnswered = false;

  constructor(run: (options: CallOptions) => Promise<ResultData>, casts: DuckDBQueryConfig) {
    this.#pieces = new ReadableStream<Piece>({
      start: (queue) => {
        const onPiece = (rows: ResultData, askForMore: () => void) =>
          queue.enqueue({ rows, askForMore });
        run({ signal: this.#abort.signal, onPiece }).then(
          (rows) => {
            queue.enqueue({ rows });
            queue.close();
          },
          (failure) => queue.error(failure),
        );
      },
    }).getReader();
    const first = this.#nextPiece().finally(() => {
      this.#hasAnswered = true;
    });
    this.schema = first.then((rows) => encodeSchema(rows as ResultData, casts));
    this.#batches = this.#read(first, casts);
  }

  /** Returns the next batch, or no bytes at the end. */
  async nextBatch(): Promise<Uint8Array> {
    return (await this.#batches.next()).value ?? new Uint8Array();
  }

  /** Cancels the query if nothing of its answer has come. Returns whether it did. */
  cancelIfPending(): boolean {
    if (this.#hasAnswered || this.#abort.signal.aborted) {
      return false;
    }
    this.#abort.abort();
    return true;
  }

  /** Lets the query come to its first rows, or make its changes, and computes nothing further. */
  abandon(): void {
    const stop = () => this.#abort.abort();
    this.schema.then(stop, stop);
  }

  async #nextPiece(): Promise<ResultData | undefined> {
    const { value } = await this.#pieces.read();
    value?.askForMore?.();
    return value?.rows;
  }

  async *#read(first: Promise<ResultData | undefined>, casts: DuckDBQueryConfig) {
    for (let rows = await first; rows; rows = await this.#nextPiece()) {
      yield* encodeBatches(rows, casts);
    }
  }
}
