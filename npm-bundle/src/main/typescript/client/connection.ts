import type {
  Backend,
  Connection,
  LoadOptions,
  LoadReport,
  QueryOptions,
  Result,
  Source,
  ValueOptions,
} from '../api.js';
import { WarpError } from '../error.js';
import { prepareLoad } from '../load/prepare.js';
import type { Call, ResultData } from '../protocol.js';
import { ColumnarResult } from '../result/result.js';
import type { CallOptions, Channel } from './channel.js';
import { backendOption, checkText, valueOptions } from './options.js';
import { encodeParameters } from './parameters.js';

/** What the connections of one database share. */
export interface Link {
  channel: Channel;
  backend: Backend;
  values: ValueOptions;
  /** The URL against which relative ones resolve at this moment. */
  baseUrl(): string;
}

/** Forwards calls to the worker. None waits before it is queued, which keeps them in order. */
export class WorkerConnection implements Connection {
  readonly #link: Link;
  readonly #id: number;
  readonly #pending = new Set<Promise<unknown>>();
  #closing: Promise<void> | undefined;

  constructor(link: Link, id: number) {
    this.#link = link;
    this.#id = id;
  }

  async load(table: string, source: Source, options: LoadOptions = {}): Promise<LoadReport> {
    checkText('The table name', table);
    const { signal } = options;
    this.#check(signal);
    const { payload, bytes, transfer, dispose } = prepareLoad(
      source,
      options,
      this.#link.baseUrl(),
    );
    try {
      const onProgress = options.onProgress?.bind(options);
      return await this.#call(
        { kind: 'load', connection: this.#id, table, payload },
        { signal, bytes, transfer, onProgress },
      );
    } finally {
      dispose();
    }
  }

  async query(sql: string, options: QueryOptions = {}): Promise<Result> {
    checkText('The SQL', sql);
    const values = valueOptions(options.values, this.#link.values);
    const data = await this.#call<ResultData>(
      {
        kind: 'query',
        connection: this.#id,
        sql,
        parameters: encodeParameters(options.params),
        backend: backendOption(options.backend, this.#link.backend),
        baseUrl: this.#link.baseUrl(),
      },
      { signal: options.signal },
    );
    return new ColumnarResult(data, values);
  }

  close(): Promise<void> {
    this.#closing ??= Promise.allSettled(this.#pending)
      .then(() => this.#link.channel.call({ kind: 'disconnect', connection: this.#id }))
      // It fails only if the database has ended, and the connection with it.
      .then(
        () => {},
        () => {},
      );
    return this.#closing;
  }

  #check(signal: AbortSignal | undefined): void {
    if (this.#closing) {
      throw new WarpError('CLOSED', 'The connection is closed');
    }
    this.#link.channel.check(signal);
  }

  #call<T>(call: Call, options: CallOptions): Promise<T> {
    this.#check(options.signal);
    const answer = this.#link.channel.call<T>(call, options);
    const forget = () => this.#pending.delete(answer);
    this.#pending.add(answer);
    answer.then(forget, forget);
    return answer;
  }
}
