import { encodeParameters } from '../client/parameters.js';
import { WarpError } from '../error.js';
import type { Outline, Parameter, QueryCall, ResultData } from '../protocol.js';
import type { ArrowInsertOptions, DuckDBQueryConfig } from './api.js';
import { ArrivingStream } from './arriving-stream.js';
import { encodeAnswer } from './arrow.js';
import type { Engine } from './engine.js';
import { asDuckDbError, invalid } from './errors.js';
import { arrowInsert, STAGE } from './inserts.js';
import { SentQuery } from './sent-query.js';

interface Prepared {
  sql: string;
  parameters: string[];
}

/** The state of one connection. */
export class Session {
  readonly #engine: Engine;
  readonly #connection: number;
  readonly #casts: DuckDBQueryConfig;
  readonly #prepared = new Map<number, Prepared>();
  readonly #arrow = new ArrivingStream();
  readonly #running = new Set<Promise<unknown>>();
  #lastPrepared = 0;
  #sent: SentQuery | undefined;

  constructor(engine: Engine, connection: number, casts: DuckDBQueryConfig) {
    this.#engine = engine;
    this.#connection = connection;
    this.#casts = casts;
  }

  /** The query of the last `send`. */
  get sent(): SentQuery {
    if (!this.#sent) {
      throw invalid('No query has been sent');
    }
    return this.#sent;
  }

  run(sql: string, more: Partial<QueryCall> = {}): Promise<ResultData> {
    return this.#track(this.#engine.query({ connection: this.#connection, sql, ...more }));
  }

  async query(sql: string, parameters: Parameter[] = []): Promise<Uint8Array> {
    return encodeAnswer(await this.run(sql, { parameters, firstRowsAnswer: true }), this.#casts);
  }

  /** Starts a query in place of the last one that was sent, and returns its schema. */
  send(sql: string, streams: boolean, parameters: Parameter[] = []): Promise<Uint8Array> {
    const kind = streams ? 'stream' : 'query';
    const call = { kind, connection: this.#connection, sql, parameters } as const;
    this.#sent?.abandon();
    this.#sent = new SentQuery(
      (options) => this.#track(this.#engine.query(call, options)),
      this.#casts,
    );
    return this.#sent.schema;
  }

  cancelSent(): boolean {
    return this.#sent?.cancelIfPending() ?? false;
  }

  outline(sql: string): Promise<Outline> {
    return this.#track(this.#engine.call({ kind: 'outline', connection: this.#connection, sql }));
  }

  async prepare(sql: string): Promise<number> {
    const { statements, parameters } = await this.outline(sql);
    if (statements !== 1) {
      throw invalid(
        statements > 1 ? 'Cannot prepare multiple statements at once!' : 'No statement to prepare!',
      );
    }
    await this.#checkNames(sql, parameters);
    this.#prepared.set(++this.#lastPrepared, { sql, parameters });
    return this.#lastPrepared;
  }

  /** Returns the text of a prepared statement, and these values as its parameters. */
  fill(statement: number, values: unknown[]): [string, Parameter[]] {
    const prepared = this.#prepared.get(statement);
    if (!prepared) {
      throw invalid('No prepared statement found with ID');
    }
    const parameters = toParameters(values);
    const missing = prepared.parameters.filter((key) => !parameters[Number(key) - 1]);
    if (missing.length > 0) {
      throw invalid(`Values were not provided for the parameters: ${missing.join(', ')}`);
    }
    if (parameters.length > prepared.parameters.length) {
      throw invalid(`Expected ${prepared.parameters.length} parameters, not ${parameters.length}`);
    }
    return [prepared.sql, parameters];
  }

  closePrepared(statement: number): void {
    this.#prepared.delete(statement);
  }

  /** Takes over the next part of an Arrow stream, and inserts its rows once it is whole. */
  async insertArrowPart(part: Uint8Array, options: ArrowInsertOptions | undefined): Promise<void> {
    const bytes = this.#arrow.add(part);
    if (bytes) {
      await this.insertArrow(bytes, options);
    }
  }

  async insertArrow(bytes: Uint8Array, options: ArrowInsertOptions | undefined): Promise<void> {
    const sql = arrowInsert(bytes, options);
    await Promise.all([
      this.#engine.files({ action: 'register', name: STAGE, content: { bytes } }),
      this.run(sql),
      this.#engine.files({ action: 'drop', name: STAGE }),
    ]);
  }

  async close(): Promise<void> {
    this.#sent?.abandon();
    await Promise.allSettled(this.#running);
    await this.#engine.call({ kind: 'disconnect', connection: this.#connection });
  }

  /**
   * Fails if a statement names what does not exist. It is bound with NULL for each value, so any
   * other fault may come from that, and is left for when it runs.
   */
  async #checkNames(sql: string, keys: string[]): Promise<void> {
    const parameters = encodeParameters(Object.fromEntries(keys.map((key) => [key, null])));
    await this.run(`EXPLAIN ${sql}`, { parameters }).catch(({ code, message }: WarpError) => {
      const [firstLine] = message.split('\n');
      if (code === 'BINDING' && (keys.length === 0 || /does not exist|not found/.test(firstLine))) {
        throw new WarpError(code, firstLine);
      }
    });
  }

  #track<T>(call: Promise<T>): Promise<T> {
    const forget = () => this.#running.delete(call);
    this.#running.add(call);
    call.then(forget, forget);
    return call;
  }
}

/** DuckDB-Wasm passes values as JSON: each number is a DOUBLE, a Date is text, and NaN is NULL. */
function toParameters(values: unknown[]): Parameter[] {
  const plain = values.map((value) => {
    const isNull = value === undefined || (typeof value === 'number' && !Number.isFinite(value));
    return isNull ? null : value instanceof Date ? value.toJSON() : value;
  });
  try {
    return encodeParameters(plain as never).map((parameter, index) => {
      const number = plain[index];
      return typeof number === 'number' ? { ...parameter, kind: 'double', number } : parameter;
    });
  } catch (failure) {
    throw asDuckDbError(failure);
  }
}
