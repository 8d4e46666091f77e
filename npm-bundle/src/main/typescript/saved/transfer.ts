import { type ErrorData, WarpError } from '../error.js';

/** Takes a snapshot's bytes. See org.warpsql.snapshot.ByteSink. */
export interface Sink {
  /** The bytes are the engine's, and are valid only until the promise settles. */
  write(bytes: Uint8Array, tag: number): Promise<void>;
  earlierGroups(table: string): number[];
  noteGroups(table: string, ends: number[]): void;
}

/** Gives a snapshot's bytes. See org.warpsql.snapshot.ByteSource. */
export interface Source {
  holds(count: number): boolean | Promise<boolean>;
  read(target: Uint8Array): Promise<boolean>;
}

type Callback = (answer: boolean) => void;

/** What a transfer needs of its call. */
interface Caller {
  signal: AbortSignal;
  askToCommit(proceed: () => void): void;
  /** Hears of each piece that has been written. */
  wrote(bytes: number, estimatedTotal: number): void;
}

/**
 * One snapshot on its way out of the engine or into it. Once it is queued, its owner awaits `turn`
 * and then calls `run`. The other methods are for org.warpsql.bundle.saved.Transfer.
 */
export class Transfer {
  readonly restore: boolean;
  /** Resolves once earlier calls have ended, and a snapshot to be written has been taken. */
  readonly turn: Promise<unknown>;
  readonly #caller: Caller;
  readonly #started = deferred<Callback>();
  readonly #ended = deferred<void>();
  #port: Partial<Sink & Source> = {};
  #cancel = () => {};
  #estimatedBytes = 0;
  #isInStep = false;
  #failure: unknown;

  constructor(restore: boolean, caller: Caller) {
    this.restore = restore;
    this.#caller = caller;
    this.turn = Promise.race([this.#started.promise, this.#ended.promise]);
    this.turn.catch(() => {});
    caller.signal.addEventListener('abort', () => this.#cancelIfStopped());
  }

  /** Moves all the bytes. It settles only when the engine has let go of the port. */
  async run(port: Sink | Source): Promise<void> {
    this.#caller.signal.throwIfAborted();
    this.#port = port;
    (await this.#started.promise)(true);
    return this.#ended.promise;
  }

  queued(cancel: () => void): void {
    this.#cancel = cancel;
  }

  start(estimatedBytes: number, done: Callback): void {
    this.#estimatedBytes = estimatedBytes;
    this.#started.resolve(done);
  }

  write(bytes: Int8Array, length: number, tag: number, done: Callback): void {
    const written = (this.#port as Sink).write(unsigned(bytes, length), tag).then(() => {
      this.#caller.wrote(length, this.#estimatedBytes);
      return true;
    });
    this.#await(written, done);
  }

  earlierGroups(table: string): Int32Array {
    return Int32Array.from((this.#port as Sink).earlierGroups(table));
  }

  noteGroups(table: string, ends: Int32Array): void {
    (this.#port as Sink).noteGroups(table, [...ends]);
  }

  holds(count: number, done: Callback): void {
    const answer = (this.#port as Source).holds(count);
    typeof answer === 'boolean' ? done(answer) : this.#await(answer, done);
  }

  read(target: Int8Array, count: number, done: Callback): void {
    this.#await((this.#port as Source).read(unsigned(target, count)), done);
  }

  askToCommit(proceed: () => void): void {
    this.#caller.askToCommit(proceed);
  }

  ended(error: ErrorData | null): void {
    if (error) {
      this.#ended.reject(this.#failure ?? new WarpError(error.code, error.message));
    } else {
      this.#ended.resolve();
    }
  }

  async #await(step: Promise<boolean>, done: Callback): Promise<void> {
    this.#isInStep = true;
    const answer = await step.catch((failure) => {
      this.#failure = failure;
      return false;
    });
    this.#isInStep = false;
    if (!this.#cancelIfStopped()) {
      done(answer);
    }
  }

  /** A step may be using the call's memory, so the call does not end until the step has. */
  #cancelIfStopped(): boolean {
    const isStopped = this.#failure !== undefined || this.#caller.signal.aborted;
    if (isStopped && !this.#isInStep) {
      this.#cancel();
    }
    return isStopped;
  }
}

function unsigned(bytes: Int8Array, length: number): Uint8Array {
  return new Uint8Array(bytes.buffer, bytes.byteOffset, length);
}

function deferred<T>() {
  let resolve: (value: T) => void = () => {};
  let reject: (reason: unknown) => void = () => {};
  const promise = new Promise<T>((...settle) => {
    [resolve, reject] = settle;
  });
  return { promise, resolve, reject };
}
