import type { ConnectOptions } from '../api.js';
import { type CallOptions, Channel } from '../client/channel.js';
import type { Environment } from '../client/database.js';
import { engineOptions } from '../client/options.js';
import { WarpError } from '../error.js';
import type { Call, FileRequest, QueryCall, ResultData } from '../protocol.js';
import { asDuckDbError } from './errors.js';

export interface Host {
  environment: Environment;
  /** Without a disk, a name in SQL is a registered file's or a whole URL, as in DuckDB-Wasm. */
  hasDisk: boolean;
}

/** A running engine. Each call is queued at once, and fails with an error in DuckDB's form. */
export class Engine {
  readonly #host: Host;
  readonly #options: ConnectOptions;
  readonly #channel: Channel;

  private constructor(host: Host, options: ConnectOptions) {
    this.#host = host;
    this.#options = options;
    this.#channel = new Channel(host.environment.startWorker(options.workerUrl));
  }

  static async start(host: Host, options: ConnectOptions): Promise<Engine> {
    const checked = engineOptions(options);
    const engine = new Engine(host, options);
    try {
      await engine.call({ kind: 'open', options: checked });
    } catch (failure) {
      await engine.close();
      throw failure;
    }
    return engine;
  }

  call<T>(call: Call, options?: CallOptions): Promise<T> {
    return this.#channel.call<T>(call, options).catch((failure) => {
      throw asDuckDbError(failure, 'sql' in call ? call.sql : '');
    });
  }

  query(
    call: Pick<QueryCall, 'connection' | 'sql'> & Partial<QueryCall>,
    options?: CallOptions,
  ): Promise<ResultData> {
    const { environment, hasDisk } = this.#host;
    const baseUrl = hasDisk ? environment.baseUrl() : '';
    const backend = this.#options.backend ?? 'auto';
    return this.call({ kind: 'query', parameters: [], backend, baseUrl, ...call }, options);
  }

  /** Takes over the bytes of a file that is registered. */
  async files<T>(request: FileRequest): Promise<T> {
    const content = request.action === 'register' ? request.content : {};
    const transfer =
      'bytes' in content ? [(content.bytes as Uint8Array).buffer as ArrayBuffer] : [];
    return (await this.call<{ answer: T }>({ kind: 'files', ...request }, { transfer })).answer;
  }

  close(): Promise<void> {
    return this.#channel.close();
  }
}

/** Keeps the order of calls on an engine that may be starting or being replaced. */
export class EngineQueue {
  #ready: Promise<Engine | undefined> = Promise.resolve(undefined);
  readonly #running = new Set<Promise<unknown>>();

  /** Starts an action after the earlier ones have started. It must queue its calls at once. */
  run<T>(action: (engine: Engine) => T | Promise<T>): Promise<T> {
    return this.#ready.then((engine) => action(required(engine)));
  }

  /** Like `run`, for an action that an engine must finish before it is replaced. */
  runToEnd<T>(action: (engine: Engine) => T | Promise<T>): Promise<T> {
    const result = this.run(action);
    const forget = () => this.#running.delete(result);
    this.#running.add(result);
    result.then(forget, forget);
    return result;
  }

  /** Runs an action of several steps. Later ones wait until it has ended. */
  runAlone<T>(action: (engine: Engine) => Promise<T>): Promise<T> {
    const before = this.#ready;
    const result = this.run(action);
    this.#ready = Promise.allSettled([result]).then(() => before);
    return result;
  }

  /** Changes the engine once the earlier actions have ended. If that fails, the old one stays. */
  async replace(change: (old: Engine | undefined) => Promise<Engine | undefined>): Promise<void> {
    const before = this.#ready;
    const after = Promise.allSettled(this.#running)
      .then(() => before)
      .then(change);
    this.#ready = after.catch(() => before);
    await after;
  }
}

function required(engine: Engine | undefined): Engine {
  if (!engine) {
    throw asDuckDbError(new WarpError('CLOSED', 'The database is not running. Call instantiate()'));
  }
  return engine;
}
