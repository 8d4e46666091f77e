import type { ConnectOptions } from '../api.js';
import { WarpError } from '../error.js';
import type {
  ArrowInsertOptions,
  CSVInsertOptions,
  DuckDBConfig,
  InstantiationProgressHandler,
  JSONInsertOptions,
  Logger,
} from './api.js';
import { AsyncDuckDBConnection } from './connection.js';
import { DuckDBAccessMode } from './constants.js';
import { Engine } from './engine.js';
import { asDuckDbError, invalid, unsupported } from './errors.js';
import { csvInsert, insertJson } from './inserts.js';
import { copyFiles, NamedFiles } from './named-files.js';
import { withSerializedSql } from './serialize-sql.js';
import { Session } from './session.js';

const DIALECT_VERSION = 'v1.5.0';

/** DuckDB-Wasm's flags for WebAssembly's exceptions and SIMD, and for BigInt. */
const FEATURE_FLAGS = 0b10101;

/** DuckDB-Wasm's `AsyncDuckDB`. Each entry of the package adds its host. */
export abstract class AsyncDuckDB extends NamedFiles {
  readonly #logger: Logger;
  readonly #sessions = new Map<number, Session>();
  #config: DuckDBConfig = {};
  #workerUrl: string | undefined;
  /** The newest engine, which `terminate` ends without waiting for its turn. */
  #engine: Engine | undefined;
  /** True until the engine has had a connection, and so is certainly empty. */
  #isUnused = true;
  #isTerminated = false;
  #lastConnection = 0;

  constructor(logger: Logger, worker: Worker | null = null) {
    super();
    this.#logger = logger;
    if (worker) {
      worker.terminate();
      // Some programs stop the database by way of its worker.
      worker.terminate = () => this.terminate();
    }
  }

  get logger(): Logger {
    return this.#logger;
  }

  get config(): DuckDBConfig {
    return this.#config;
  }

  async instantiate(
    mainModule: string,
    _pthreadWorker?: string | null,
    progress?: InstantiationProgressHandler,
  ): Promise<null> {
    const startedAt = new Date();
    this.#workerUrl = /(^|\/)(node-)?worker\.js$/.test(mainModule) ? mainModule : undefined;
    await this.queue.replace(async (running) => running ?? this.#start({}));
    progress?.({ startedAt, updatedAt: new Date(), bytesTotal: 1, bytesLoaded: 1 });
    return null;
  }

  async open(config: DuckDBConfig): Promise<void> {
    const options = connectOptions(config);
    await this.queue.replace(async (old) => {
      const isSame = JSON.stringify(options) === JSON.stringify(connectOptions(this.#config));
      const engine = old && this.#isUnused && isSame ? old : await this.#start(options);
      if (old && old !== engine) {
        await copyFiles(old, engine);
        await old.close();
      }
      this.#config = config;
      this.#isUnused = true;
      this.#sessions.clear();
      return engine;
    });
  }

  async reset(): Promise<null> {
    await this.open({});
    return null;
  }

  async terminate(): Promise<void> {
    this.#isTerminated = true;
    await this.#engine?.close();
  }

  detach(): void {
    void this.terminate();
  }

  isDetached(): boolean {
    return this.#isTerminated;
  }

  async ping(): Promise<void> {
    await this.queue.run((engine) => engine.call({ kind: 'status' }));
  }

  async getVersion(): Promise<string> {
    return DIALECT_VERSION;
  }

  async getFeatureFlags(): Promise<number> {
    return FEATURE_FLAGS;
  }

  async tokenize(): Promise<never> {
    throw unsupported('tokenize');
  }

  async connect(): Promise<AsyncDuckDBConnection> {
    return new AsyncDuckDBConnection(this, await this.connectInternal());
  }

  connectInternal(): Promise<number> {
    return this.queue.runToEnd(async (engine) => {
      this.#isUnused = false;
      const { connection } = await engine.call<{ connection: number }>({ kind: 'connect' });
      const session = new Session(engine, connection, this.#config.query ?? {});
      this.#sessions.set(++this.#lastConnection, session);
      return this.#lastConnection;
    });
  }

  async disconnect(connection: number): Promise<void> {
    await this.queue.runToEnd(() => {
      const session = this.#sessions.get(connection);
      this.#sessions.delete(connection);
      return this.#isTerminated ? undefined : session?.close();
    });
  }

  runQuery(connection: number, text: string): Promise<Uint8Array> {
    return this.#on(connection, (session) =>
      withSerializedSql(text, session, (sql) => session.query(sql)),
    );
  }

  startPendingQuery(connection: number, text: string, streams = false): Promise<Uint8Array> {
    return this.#on(connection, (session) =>
      withSerializedSql(text, session, (sql) => session.send(sql, streams)),
    );
  }

  pollPendingQuery(connection: number): Promise<Uint8Array> {
    return this.#on(connection, (session) => session.sent.schema);
  }

  async cancelPendingQuery(connection: number): Promise<boolean> {
    const cancel = () => this.#sessions.get(connection)?.cancelSent() ?? false;
    // The query may still be in the queue, or may be what the queue is waiting for.
    return cancel() || this.queue.run(cancel);
  }

  fetchQueryResults(connection: number): Promise<Uint8Array> {
    return this.#on(connection, (session) => session.sent.nextBatch());
  }

  async getTableNames(connection: number, text: string): Promise<string[]> {
    const { statements, tables } = await this.#on(connection, (session) => session.outline(text));
    if (statements !== 1) {
      throw invalid('Expected a single statement');
    }
    return tables.sort();
  }

  createPrepared(connection: number, text: string): Promise<number> {
    return this.#on(connection, (session) => session.prepare(text));
  }

  closePrepared(connection: number, statement: number): Promise<void> {
    return this.queue.run(() => this.#sessions.get(connection)?.closePrepared(statement));
  }

  runPrepared(connection: number, statement: number, values: unknown[]): Promise<Uint8Array> {
    return this.#on(connection, (session) => session.query(...session.fill(statement, values)));
  }

  sendPrepared(connection: number, statement: number, values: unknown[]): Promise<Uint8Array> {
    return this.#on(connection, (session) => {
      const [sql, parameters] = session.fill(statement, values);
      return session.send(sql, true, parameters);
    });
  }

  async insertArrowFromIPCStream(
    connection: number,
    buffer: Uint8Array,
    options?: ArrowInsertOptions,
  ): Promise<void> {
    const part = new Uint8Array(buffer);
    await this.#on(connection, (session) => session.insertArrowPart(part, options));
  }

  /** Takes over whole Arrow streams that follow one another, and inserts their rows together. */
  insertArrowStreams(connection: number, bytes: Uint8Array, options: ArrowInsertOptions) {
    return this.#on(connection, (session) => session.insertArrow(bytes, options));
  }

  async insertCSVFromPath(connection: number, path: string, options: CSVInsertOptions) {
    const sql = csvInsert(path, options);
    await this.#on(connection, (session) => session.run(sql));
  }

  insertJSONFromPath(connection: number, path: string, options: JSONInsertOptions): Promise<void> {
    return this.queue.runAlone(async () => {
      const session = this.#session(connection);
      await insertJson((sql) => session.run(sql), path, options);
    });
  }

  /** Programs override this and call it. A failed worker rejects each call, so it need not act. */
  protected onError(): void {}

  async #start(options: ConnectOptions): Promise<Engine> {
    const workerUrl = options.workerUrl ?? this.#workerUrl;
    const engine = await Engine.start(this.host, { ...options, ...(workerUrl && { workerUrl }) });
    this.#engine = engine;
    if (this.#isTerminated) {
      await engine.close();
    }
    return engine;
  }

  #on<T>(connection: number, action: (session: Session) => T | Promise<T>): Promise<T> {
    return this.queue.runToEnd(() => action(this.#session(connection)));
  }

  #session(connection: number): Session {
    const session = this.#sessions.get(connection);
    if (!session) {
      throw asDuckDbError(new WarpError('CLOSED', 'The connection is closed'));
    }
    return session;
  }
}

function connectOptions(config: DuckDBConfig): ConnectOptions {
  const { path, accessMode, maximumThreads, arrowLosslessConversion, warpsql } = config;
  if (path && !path.startsWith(':memory:')) {
    throw unsupported(`Opening the database file ${path}`);
  }
  if (arrowLosslessConversion) {
    throw unsupported('arrowLosslessConversion');
  }
  if (accessMode === DuckDBAccessMode.READ_ONLY) {
    throw invalid('Cannot launch in-memory database in read-only mode!');
  }
  return { ...(maximumThreads && { workers: maximumThreads }), ...warpsql };
}
