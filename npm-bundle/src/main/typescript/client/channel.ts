import { toWarpError, WarpError } from '../error.js';
import type { Call, Progress, Reply, Request, ResultData } from '../protocol.js';
import type { Thread } from '../thread.js';

/** A buffer is copied in parts, so that the worker reads one while the next is being copied. */
const CHUNK_BYTES = 1 << 22;

export interface CallOptions {
  signal?: AbortSignal | undefined;
  /** Copied at once, and posted after the call. */
  bytes?: Uint8Array | undefined;
  transfer?: Transferable[];
  onProgress?: ((progress: Progress) => void) | undefined;
  /** Takes a piece of a stream, and a function that asks for the next. */
  onPiece?(piece: ResultData, askForMore: () => void): void;
}

interface Pending extends CallOptions {
  resolve(value: unknown): void;
  reject(error: WarpError): void;
  onAbort(): void;
  /** True once the worker has been allowed to change a table. */
  mayHaveCommitted?: boolean;
}

/** Turns messages to and from the engine's worker into promises, none of which is left hanging. */
export class Channel {
  readonly #thread: Thread;
  readonly #pending = new Map<number, Pending>();
  /** Requests wait here for a microtask, so a call that is cancelled at once never leaves. */
  #outbox: Request[] = [];
  #lastId = 0;
  /** Calls with greater ids are still in the outbox. */
  #lastFlushedId = 0;
  #refusal: WarpError | undefined;

  constructor(thread: Thread) {
    this.#thread = thread;
    thread.onmessage = ({ data }) => {
      for (const reply of data as Reply[]) {
        this.#receive(reply);
      }
    };
    thread.onerror = ({ message }) => {
      this.#refuse(new WarpError('INTERNAL', `The engine's worker failed: ${message}`));
      void thread.terminate();
    };
  }

  call<T>(call: Call, { bytes, ...options }: CallOptions = {}): Promise<T> {
    return new Promise<unknown>((resolve, reject) => {
      this.check(options.signal);
      const id = ++this.#lastId;
      const onAbort = () => this.#cancel(id, cancelled());
      options.signal?.addEventListener('abort', onAbort);
      this.#pending.set(id, { ...options, resolve, reject, onAbort });
      this.#thread.keepAlive(true);
      this.#send({ ...call, id, cancellable: options.signal !== undefined });
      if (bytes) {
        this.#sendBytes(id, bytes);
      }
    }) as Promise<T>;
  }

  /** Throws what a call with this signal would fail with at once. */
  check(signal: AbortSignal | undefined): void {
    if (this.#refusal) {
      throw new WarpError(this.#refusal.code, this.#refusal.message);
    }
    if (signal?.aborted) {
      throw cancelled();
    }
  }

  /** Rejects pending calls with CLOSED, and ends the worker with all that it holds. */
  async close(): Promise<void> {
    this.#refuse(new WarpError('CLOSED', 'The database is closed'));
    await this.#thread.terminate();
  }

  #refuse(error: WarpError): void {
    this.#refusal = error;
    this.#outbox = [];
    for (const id of this.#pending.keys()) {
      this.#take(id)?.reject(error);
    }
  }

  #cancel(id: number, error: WarpError): void {
    if (id <= this.#lastFlushedId) {
      this.#send({ kind: 'cancel', id });
    }
    // Otherwise only the worker knows whether the change has taken effect, so it answers.
    if (!this.#pending.get(id)?.mayHaveCommitted) {
      this.#take(id)?.reject(error);
    }
  }

  #send(request: Request): void {
    if (this.#outbox.push(request) === 1) {
      queueMicrotask(() => this.#flush());
    }
  }

  #sendBytes(id: number, bytes: Uint8Array): void {
    try {
      for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
        if (start > 0) {
          this.#flush();
        }
        const chunk = bytes.slice(start, start + CHUNK_BYTES);
        this.#send({ kind: 'bytes', id, chunk });
      }
    } catch (failure) {
      this.#cancel(id, toWarpError(failure, 'OUT_OF_MEMORY'));
    }
  }

  #flush(): void {
    const requests = this.#outbox.filter(
      ({ id }) => id <= this.#lastFlushedId || this.#pending.has(id),
    );
    this.#outbox = [];
    this.#lastFlushedId = this.#lastId;
    if (requests.length > 0) {
      this.#post(requests);
    }
  }

  #post(requests: Request[]): void {
    const transfer = requests.flatMap((request) => this.#transferOf(request));
    try {
      this.#thread.postMessage(requests, transfer);
    } catch (failure) {
      // Something could not be cloned. Only the call that holds it fails.
      if (requests.length === 1) {
        this.#take(requests[0].id)?.reject(toWarpError(failure, 'BAD_INPUT'));
      } else {
        for (const request of requests) {
          this.#post([request]);
        }
      }
    }
  }

  #transferOf(request: Request): Transferable[] {
    if (request.kind === 'bytes') {
      return [request.chunk.buffer as ArrayBuffer];
    }
    return 'cancellable' in request ? (this.#pending.get(request.id)?.transfer ?? []) : [];
  }

  #receive(reply: Reply): void {
    const { id } = reply;
    const pending = this.#pending.get(id);
    if (!pending) {
      return;
    }
    switch (reply.kind) {
      case 'progress':
        pending.onProgress?.(reply.progress);
        break;
      case 'piece':
        pending.onPiece?.(reply.piece, () => this.#send({ kind: 'more', id }));
        break;
      case 'commit':
        pending.mayHaveCommitted = true;
        this.#send({ kind: 'commit', id });
        break;
      case 'failed': {
        const { code, message, position } = reply.error;
        this.#take(id)?.reject(new WarpError(code, message, position));
        break;
      }
      case 'done':
        this.#take(id)?.resolve(reply.value);
        break;
    }
  }

  #take(id: number): Pending | undefined {
    const pending = this.#pending.get(id);
    this.#pending.delete(id);
    pending?.signal?.removeEventListener('abort', pending.onAbort);
    this.#thread.keepAlive(this.#pending.size > 0);
    return pending;
  }
}

function cancelled(): WarpError {
  return new WarpError('CANCELLED', 'The call was cancelled');
}
