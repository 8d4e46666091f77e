import { type ErrorData, toWarpError } from '../error.js';
import { withoutSecrets } from '../load/http.js';
import { fileOpener, type Input, openLoad } from '../load/open.js';
import type { Payload } from '../load/payload.js';
import { serveFiles } from '../load/registry.js';
import { allowFileWrites, openSource } from '../load/sources.js';
import type { ColumnData, EngineOptions, Reply, Request, ResultData } from '../protocol.js';
import type { Folder } from '../saved/folder.js';
import type { Port, Thread } from '../thread.js';
import { zones } from '../zones.js';
import { Admission } from './admission.js';
import { fetchChunk, RemoteClient, serveSaved } from './chunks.js';
import { type EngineWorker, type Settings, type Shell, startEngine } from './engine.js';
import { WarmUp } from './warm-up.js';

/** Below this size, copying a buffer is quicker than handing it over. */
const TRANSFER_BYTES = 1 << 15;

/** For this long after it last looked for messages, the engine resumes without looking again. */
const TURN_MILLISECONDS = 8;

const GIB = 2 ** 30;
const DEFAULT_MAX_WORKERS = 8;
const MAX_WORKERS = 64;

/** What differs between browsers and Node on the engine's side. */
export interface Platform {
  cores: number;
  /** The device's memory in GiB, where the host tells. */
  deviceMemory?: number | undefined;
  /** Returns a function that runs the task after the messages that have already arrived. */
  deferrer(task: () => void): () => void;
  startHelper(): Thread;
  /** Opens a directory for saved databases, on a host that has directories. */
  openFolder?(path: string, baseUrl: string): Promise<Folder>;
}

/** A query or a load that has not ended. */
interface OpenCall {
  cancellable: boolean | undefined;
  input?: Pick<Input, 'supply'>;
  /** Cancels a call that the engine does not know by its id. */
  cancel?(): void;
  /** Lets it make the change that the page has been asked about. */
  commit?: () => void;
  /** One for each piece that the page has not yet taken. */
  resumes?: (() => void)[];
}

interface Outbox {
  replies: Reply[];
  transfer: Transferable[];
}

/** Connects the engine to the port of its caller, and gives it time slices. */
export class EngineServer implements Shell {
  readonly fileOpener = fileOpener;
  readonly zones = zones;
  readonly #port: Port;
  readonly #platform: Platform;
  readonly #defer: () => void;
  readonly #warmUp: WarmUp;
  readonly #admission = new Admission({
    needsExtras: (sql) => this.#engine?.needsExtras(sql) ?? false,
    receive: (request) => this.#receive(request),
    fail: (id, error) => this.fail(id, error),
  });
  readonly #calls = new Map<number, OpenCall>();
  #engine: EngineWorker | undefined;
  /** True while a slice is running or about to, when no other need be scheduled. */
  #sliceComing = false;
  #turnStart = Number.NEGATIVE_INFINITY;
  /** The replies of a slice wait for its end, since one message costs much less than several. */
  #outbox: Outbox | undefined;

  constructor(port: Port, platform: Platform) {
    this.#port = port;
    this.#platform = platform;
    this.#defer = platform.deferrer(() => this.#startTurn());
    this.#warmUp = new WarmUp(platform.deferrer);
  }

  listen(): void {
    this.#port.onmessage = ({ data }) => {
      // An idle engine starts at once. A busy one first takes in all the messages that wait.
      const wasIdle = !this.#sliceComing;
      this.#sliceComing = true;
      for (const request of data as Request[]) {
        this.#admission.submit(request);
      }
      if (wasIdle) {
        this.#startTurn();
      }
    };
  }

  requestSlice(): void {
    if (this.#sliceComing) {
      return;
    }
    this.#sliceComing = true;
    if (performance.now() - this.#turnStart < TURN_MILLISECONDS) {
      queueMicrotask(() => this.#runSlice());
    } else {
      this.#defer();
    }
  }

  askToCommit(id: number, proceed: () => void): void {
    const call = this.#calls.get(id);
    if (call?.cancellable) {
      call.commit = proceed;
      this.#post({ kind: 'commit', id });
    } else {
      proceed();
    }
  }

  sendPiece(id: number, piece: ResultData, proceed: () => void): void {
    const call = this.#calls.get(id);
    if (call) {
      call.resumes = [...(call.resumes ?? []), proceed];
      this.#post({ kind: 'piece', id, piece }, largeBuffers(piece.columns));
    }
  }

  succeed(id: number, value: unknown): void {
    this.#admission.noteSuccess(id);
    const wasCall = this.#calls.delete(id);
    const result = value as Partial<ResultData>;
    this.#post({ kind: 'done', id, value }, largeBuffers(result.columns));
    if (wasCall) {
      this.#warmUp.noteCallEnded();
    }
  }

  fail(id: number, error: ErrorData): void {
    this.#calls.delete(id);
    if (this.#admission.retries(id, error)) {
      return;
    }
    this.#post({ kind: 'failed', id, error: { ...error, message: withoutSecrets(error.message) } });
  }

  fetchExtras(whenDone: (succeeded: boolean) => void): void {
    fetchChunk('extras').then(
      () => whenDone(true),
      () => whenDone(false),
    );
  }

  startHelper(): Thread {
    return this.#platform.startHelper();
  }

  #startTurn(): void {
    this.#turnStart = performance.now();
    this.#runSlice();
  }

  #runSlice(): void {
    const outbox: Outbox = { replies: [], transfer: [] };
    this.#outbox = outbox;
    try {
      this.#sliceComing = this.#engine?.runSlice() ?? false;
    } finally {
      this.#outbox = undefined;
      if (outbox.replies.length > 0) {
        this.#port.postMessage(outbox.replies, outbox.transfer);
      }
    }
    this.#warmUp.noteWork();
    if (this.#sliceComing) {
      this.#defer();
    }
  }

  #receive(request: Request): void {
    try {
      this.#dispatch(request);
    } catch (failure) {
      const { code, message } = toWarpError(failure, 'INTERNAL');
      this.fail(request.id, { code, message });
    }
  }

  #dispatch(request: Request): void {
    const { id } = request;
    switch (request.kind) {
      case 'open':
        allowFileWrites(request.options.allowFileWrites);
        this.#engine = startEngine(this, this.#settings(request.options));
        this.#engine.open(id);
        if (request.options.unstable.warmUp !== false) {
          this.#warmUp.start(this.#engine);
        }
        break;
      case 'query':
      case 'stream':
        this.#calls.set(id, { cancellable: request.cancellable });
        this.#engine?.query(request);
        break;
      case 'load': {
        const input = openLoad(
          request.payload,
          (progress) => this.#post({ kind: 'progress', id, progress }),
          () => fetchChunk('extras'),
        );
        this.#calls.set(id, { cancellable: request.cancellable, input });
        const named = (request.payload as Payload).source.kind === 'url';
        this.#engine?.load(id, request.connection, request.table, input, named);
        this.#warmUp.noteLoadStarted();
        break;
      }
      case 'outline':
        this.#engine?.outline(id, request.connection, request.sql);
        break;
      case 'more':
        this.#calls.get(id)?.resumes?.shift()?.();
        break;
      case 'connect':
        this.#engine?.connect(id);
        break;
      case 'disconnect':
        this.#engine?.disconnect(id, request.connection);
        break;
      case 'files':
        this.#engine?.withFiles(id, () => ({ answer: serveFiles(request) }));
        break;
      case 'saved': {
        const call = serveSaved(request, {
          shell: this,
          transfer: (transfer) => this.#engine?.transfer(transfer),
          report: (progress) => this.#post({ kind: 'progress', id, progress }),
          openSource,
          openFolder: this.#platform.openFolder,
        });
        this.#calls.set(id, { cancellable: request.cancellable, ...call });
        break;
      }
      case 'attach':
        this.#calls.set(id, { cancellable: request.cancellable });
        this.#engine?.attach(id, request.name, new RemoteClient(request.options, request.baseUrl));
        break;
      case 'detach':
        this.#engine?.detach(id, request.name);
        break;
      case 'bytes':
        this.#calls.get(id)?.input?.supply(request.chunk);
        break;
      case 'commit':
        this.#calls.get(id)?.commit?.();
        break;
      case 'status':
        this.#engine?.status(id);
        break;
      case 'cancel':
        this.#calls.get(id)?.cancel?.();
        this.#engine?.cancel(id);
        break;
    }
  }

  #settings(options: EngineOptions): Settings {
    const { cores, deviceMemory = 4 } = this.#platform;
    const workers = options.workers ?? Math.min(cores, DEFAULT_MAX_WORKERS);
    return {
      ...options,
      workers: Math.floor(Math.min(workers, MAX_WORKERS)),
      // WebAssembly addresses 4 GiB. The default leaves room for the gaps between buffers.
      memoryLimit: options.memoryLimit ?? Math.min(3, deviceMemory / 2) * GIB,
      gpuMemoryLimit: options.gpuMemoryLimit ?? Number.NaN,
    };
  }

  #post(reply: Reply, transfer: Transferable[] = []): void {
    if (this.#outbox) {
      this.#outbox.replies.push(reply);
      this.#outbox.transfer.push(...transfer);
    } else {
      this.#port.postMessage([reply], transfer);
    }
  }
}

function largeBuffers(columns: ColumnData[] = []): Transferable[] {
  const buffers: Transferable[] = [];
  for (const { values, nulls, large, texts, intervals, nested } of columns) {
    buffers.push(...largeBuffers(nested?.children));
    for (const array of [values, nulls, large, intervals, texts?.bytes, texts?.offsets]) {
      if (array && array.byteLength >= TRANSFER_BYTES) {
        buffers.push(array.buffer as ArrayBuffer);
      }
    }
  }
  return buffers;
}
