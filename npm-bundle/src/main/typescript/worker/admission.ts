// The one place that decides which chunk a request needs, before the engine sees the request.

import { type ErrorData, toWarpError } from '../error.js';
import type { Request } from '../protocol.js';
import { type Chunk, fetchChunk, hasChunk } from './chunks.js';

/** Null is the core. A kind that is not listed needs the extras, as most queries do. */
const CHUNK_OF_KIND: Partial<Record<Request['kind'], Chunk | null>> = {
  open: null,
  load: null,
  connect: null,
  disconnect: null,
  files: null,
  saved: 'saved',
  attach: 'remote',
  detach: 'remote',
};

/** These never wait, unless they belong to a call that does. */
const IMMEDIATE: readonly Request['kind'][] = ['bytes', 'commit', 'more', 'cancel', 'status'];

/** The engine, as its requests reach it. */
export interface Receiver {
  needsExtras(sql: string): boolean;
  receive(request: Request): void;
  fail(id: number, error: ErrorData): void;
}

/**
 * Passes requests on in their order, each when its chunk is here.
 *
 * The text of a query cannot show all that it needs: a key with millions of values, say, is grouped
 * by code in the extras. Such a query fails where the core ends. It has changed nothing, so it is
 * passed on once more when the extras have come. Until then no change may get ahead of it.
 */
export class Admission {
  readonly #receiver: Receiver;
  /** The queries that are running on the core alone. */
  readonly #onCore = new Map<number, Request>();
  readonly #beyondCore = new WeakSet<Request>();
  #waiting: Request[] = [];
  #isFetching = false;

  constructor(receiver: Receiver) {
    this.#receiver = receiver;
  }

  submit(request: Request): void {
    const { id, kind } = request;
    const isWaiting = this.#waiting.some((other) => other.id === id);
    if (isWaiting && kind === 'cancel') {
      this.#drop(id, { code: 'CANCELLED', message: 'The call was cancelled' });
    } else if (!isWaiting && IMMEDIATE.includes(kind)) {
      this.#receiver.receive(request);
    } else {
      this.#waiting.push(request);
      this.#admit();
    }
  }

  noteSuccess(id: number): void {
    this.#onCore.delete(id);
  }

  /** Notes that a call failed. Returns true if that was for want of the extras, so it runs again. */
  retries(id: number, error: ErrorData): boolean {
    const query = this.#onCore.get(id);
    this.#onCore.delete(id);
    if (!query || error.code !== 'INTERNAL') {
      return false;
    }
    this.#beyondCore.add(query);
    this.#waiting.unshift(query);
    queueMicrotask(() => this.#admit());
    return true;
  }

  #admit(): void {
    while (!this.#isFetching && this.#waiting.length > 0) {
      const [request] = this.#waiting;
      const needed = this.#missingChunk(request);
      const couldOvertake = ['load', 'files'].includes(request.kind) && this.#onCore.size > 0;
      if (needed) {
        this.#fetch(needed, (error) => this.#drop(request.id, error));
      } else if (couldOvertake && !hasChunk('extras')) {
        // If the extras cannot be had, no query will run again.
        this.#fetch('extras', () => this.#onCore.clear());
      } else {
        this.#waiting.shift();
        if (request.kind === 'query' && !hasChunk('extras')) {
          this.#onCore.set(request.id, request);
        }
        this.#receiver.receive(request);
      }
    }
  }

  #missingChunk(request: Request): Chunk | null {
    const listed = IMMEDIATE.includes(request.kind) ? null : CHUNK_OF_KIND[request.kind];
    const chunk = listed === undefined ? 'extras' : listed;
    return chunk === null || hasChunk(chunk) || this.#isCoreQuery(request) ? null : chunk;
  }

  #isCoreQuery(request: Request): boolean {
    return (
      request.kind === 'query' &&
      !this.#beyondCore.has(request) &&
      !this.#receiver.needsExtras(request.sql)
    );
  }

  async #fetch(chunk: Chunk, onFailure: (error: ErrorData) => void): Promise<void> {
    this.#isFetching = true;
    try {
      await fetchChunk(chunk);
    } catch (failure) {
      const { code, message } = toWarpError(failure, 'INTERNAL');
      onFailure({ code, message });
    }
    this.#isFetching = false;
    this.#admit();
  }

  /** Ends a call that is waiting, if it still is. */
  #drop(id: number, error: ErrorData): void {
    const others = this.#waiting.filter((request) => request.id !== id);
    if (others.length < this.#waiting.length) {
      this.#waiting = others;
      this.#receiver.fail(id, error);
    }
  }
}
