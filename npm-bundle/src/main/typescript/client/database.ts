import type {
  Backend,
  ConnectOptions,
  Database,
  LoadOptions,
  LoadReport,
  QueryOptions,
  Result,
  Source,
  Status,
  ValueOptions,
} from '../api.js';
import { toWarpError } from '../error.js';
import { prepareLoad } from '../load/prepare.js';
import type { ResultData } from '../protocol.js';
import { ColumnarResult } from '../result/result.js';
import type { Thread } from '../thread.js';
import { Channel } from './channel.js';
import { backendOption, checkText, engineOptions, valueOptions } from './options.js';
import { encodeParameters } from './parameters.js';

/** What differs between browsers and Node on the caller's side. */
export interface Environment {
  startWorker(workerUrl: string | URL | undefined): Thread;
  /** The URL against which relative ones resolve at this moment. */
  baseUrl(): string;
}

export async function openDatabase(
  environment: Environment,
  given: ConnectOptions,
): Promise<Database> {
  const options = engineOptions(given);
  const values = valueOptions(given.values, {});
  let channel: Channel | undefined;
  try {
    channel = new Channel(environment.startWorker(given.workerUrl));
    await channel.call({ kind: 'open', options });
  } catch (failure) {
    await channel?.close();
    throw toWarpError(failure, 'INTERNAL');
  }
  return new WorkerDatabase(channel, environment, options.backend, values);
}

/** Forwards calls to the worker. None waits before it is queued, which keeps them in order. */
class WorkerDatabase implements Database {
  readonly #channel: Channel;
  readonly #environment: Environment;
  readonly #backend: Backend;
  readonly #values: ValueOptions;

  constructor(channel: Channel, environment: Environment, backend: Backend, values: ValueOptions) {
    this.#channel = channel;
    this.#environment = environment;
    this.#backend = backend;
    this.#values = values;
  }

  async load(table: string, source: Source, options: LoadOptions = {}): Promise<LoadReport> {
    checkText('The table name', table);
    const { signal } = options;
    this.#channel.check(signal);
    const { payload, bytes, transfer, dispose } = prepareLoad(
      source,
      options,
      this.#environment.baseUrl(),
    );
    try {
      const onProgress = options.onProgress?.bind(options);
      return await this.#channel.call(
        { kind: 'load', table, payload },
        { signal, bytes, transfer, onProgress },
      );
    } finally {
      dispose();
    }
  }

  async query(sql: string, options: QueryOptions = {}): Promise<Result> {
    checkText('The SQL', sql);
    const values = valueOptions(options.values, this.#values);
    const data = await this.#channel.call<ResultData>(
      {
        kind: 'query',
        sql,
        parameters: encodeParameters(options.params),
        backend: backendOption(options.backend, this.#backend),
        baseUrl: this.#environment.baseUrl(),
      },
      { signal: options.signal },
    );
    return new ColumnarResult(data, values);
  }

  status(): Promise<Status> {
    return this.#channel.call({ kind: 'status' });
  }

  close(): Promise<void> {
    return this.#channel.close();
  }
}
