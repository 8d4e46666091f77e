import {
  type AsyncRecordBatchStreamReader,
  RecordBatchReader,
  type Table,
  tableFromIPC,
} from 'apache-arrow';
import { encodeTable } from '../load/arrow/table.js';
import { concatenate } from '../load/bytes.js';
import type { ArrowInsertOptions, CSVInsertOptions, JSONInsertOptions } from './api.js';
import { LogEvent, LogLevel, LogOrigin, LogTopic } from './constants.js';
import type { AsyncDuckDB } from './database.js';

/** The protected names are DuckDB-Wasm's, since some programs reach for them. */
export class AsyncDuckDBConnection {
  protected readonly _bindings: AsyncDuckDB;
  protected readonly _conn: number;

  constructor(bindings: AsyncDuckDB, connection: number) {
    this._bindings = bindings;
    this._conn = connection;
  }

  get bindings(): AsyncDuckDB {
    return this._bindings;
  }

  close(): Promise<void> {
    return this._bindings.disconnect(this._conn);
  }

  useUnsafe<R>(callback: (bindings: AsyncDuckDB, connection: number) => R): R {
    return callback(this._bindings, this._conn);
  }

  async query(text: string): Promise<Table> {
    this.#log(text);
    return tableFromIPC(await this._bindings.runQuery(this._conn, text));
  }

  async send(text: string, allowStreamResult = false): Promise<AsyncRecordBatchStreamReader> {
    this.#log(text);
    const schema = await this._bindings.startPendingQuery(this._conn, text, allowStreamResult);
    return readBatches(this._bindings, this._conn, schema);
  }

  cancelSent(): Promise<boolean> {
    return this._bindings.cancelPendingQuery(this._conn);
  }

  getTableNames(query: string): Promise<string[]> {
    return this._bindings.getTableNames(this._conn, query);
  }

  async prepare(text: string): Promise<AsyncPreparedStatement> {
    const statement = await this._bindings.createPrepared(this._conn, text);
    return new AsyncPreparedStatement(this._bindings, this._conn, statement);
  }

  /** The table may come from any copy of Arrow, which Arrow's own writer would not accept. */
  async insertArrowTable(table: Table, options: ArrowInsertOptions): Promise<void> {
    await this._bindings.insertArrowStreams(
      this._conn,
      concatenate([...encodeTable(table)]),
      options,
    );
  }

  insertArrowFromIPCStream(buffer: Uint8Array, options: ArrowInsertOptions): Promise<void> {
    return this._bindings.insertArrowFromIPCStream(this._conn, buffer, options);
  }

  insertCSVFromPath(path: string, options: CSVInsertOptions): Promise<void> {
    return this._bindings.insertCSVFromPath(this._conn, path, options);
  }

  insertJSONFromPath(path: string, options: JSONInsertOptions): Promise<void> {
    return this._bindings.insertJSONFromPath(this._conn, path, options);
  }

  #log(text: string): void {
    this._bindings.logger.log({
      timestamp: new Date(),
      level: LogLevel.INFO,
      origin: LogOrigin.ASYNC_DUCKDB,
      topic: LogTopic.QUERY,
      event: LogEvent.RUN,
      value: text,
    });
  }
}

export class AsyncPreparedStatement {
  protected readonly bindings: AsyncDuckDB;
  protected readonly connectionId: number;
  protected readonly statementId: number;

  constructor(bindings: AsyncDuckDB, connection: number, statement: number) {
    this.bindings = bindings;
    this.connectionId = connection;
    this.statementId = statement;
  }

  close(): Promise<void> {
    return this.bindings.closePrepared(this.connectionId, this.statementId);
  }

  async query(...params: unknown[]): Promise<Table> {
    return tableFromIPC(
      await this.bindings.runPrepared(this.connectionId, this.statementId, params),
    );
  }

  async send(...params: unknown[]): Promise<AsyncRecordBatchStreamReader> {
    const schema = await this.bindings.sendPrepared(this.connectionId, this.statementId, params);
    return readBatches(this.bindings, this.connectionId, schema);
  }
}

function readBatches(
  bindings: AsyncDuckDB,
  connection: number,
  schema: Uint8Array,
): Promise<AsyncRecordBatchStreamReader> {
  async function* messages() {
    for (let next = schema; next.length > 0; next = await bindings.fetchQueryResults(connection)) {
      yield next;
    }
  }
  return RecordBatchReader.from(messages()) as Promise<AsyncRecordBatchStreamReader>;
}
