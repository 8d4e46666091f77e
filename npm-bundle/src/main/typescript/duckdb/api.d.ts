// The public API of `warpsql/duckdb`. It has the names and shapes of DuckDB-Wasm's asynchronous API.

import type { AsyncRecordBatchStreamReader, DataType, Table } from 'apache-arrow';
import type { ConnectOptions } from 'warpsql';

type Columns = Record<string, DataType>;
// biome-ignore lint/suspicious/noExplicitAny: programs for DuckDB-Wasm rely on untyped rows
type Untyped = any;

export class AsyncDuckDB {
  /** The engine starts a worker of its own, and ends this one. */
  constructor(logger: Logger, worker?: Worker | null);
  get logger(): Logger;
  get config(): DuckDBConfig;
  /** Starts the engine. The URLs are not used, unless the first is that of WarpSQL's own `worker.js`. */
  instantiate(
    mainModuleURL: string,
    pthreadWorkerURL?: string | null,
    progress?: InstantiationProgressHandler,
  ): Promise<null>;
  /** Replaces the database by an empty one. Registered files stay. */
  open(config: DuckDBConfig): Promise<void>;
  reset(): Promise<null>;
  terminate(): Promise<void>;
  detach(): void;
  isDetached(): boolean;
  ping(): Promise<void>;
  /** The version of DuckDB whose dialect is spoken. */
  getVersion(): Promise<string>;
  getFeatureFlags(): Promise<number>;
  connect(): Promise<AsyncDuckDBConnection>;

  registerFileText(name: string, text: string): Promise<void>;
  registerFileBuffer(name: string, buffer: Uint8Array): Promise<void>;
  registerEmptyFileBuffer(name: string): Promise<void>;
  registerFileURL(
    name: string,
    url: string,
    protocol: DuckDBDataProtocol,
    directIO: boolean,
  ): Promise<void>;
  /** Takes a `File`, a `Blob` or a `FileSystemFileHandle`. */
  registerFileHandle<Handle>(
    name: string,
    handle: Handle,
    protocol: DuckDBDataProtocol,
    directIO: boolean,
  ): Promise<void>;
  registerOPFSFileName(name: string): Promise<void>;
  dropFile(name: string): Promise<null>;
  dropFiles(names?: string[]): Promise<null>;
  flushFiles(): Promise<null>;
  globFiles(glob: string): Promise<WebFile[]>;
  copyFileToBuffer(name: string): Promise<Uint8Array>;
  copyFileToPath(name: string, path: string): Promise<void>;

  // These take a connection's number, as `useUnsafe` gives it, and answer with Arrow IPC.
  connectInternal(): Promise<number>;
  disconnect(connection: number): Promise<void>;
  runQuery(connection: number, text: string): Promise<Uint8Array>;
  /** Gives the schema once the first rows are there. */
  startPendingQuery(
    connection: number,
    text: string,
    allowStreamResult?: boolean,
  ): Promise<Uint8Array | null>;
  pollPendingQuery(connection: number): Promise<Uint8Array | null>;
  cancelPendingQuery(connection: number): Promise<boolean>;
  /** Gives the next batch, or no bytes at the end. */
  fetchQueryResults(connection: number): Promise<Uint8Array | null>;
  getTableNames(connection: number, text: string): Promise<string[]>;
  createPrepared(connection: number, text: string): Promise<number>;
  closePrepared(connection: number, statement: number): Promise<void>;
  runPrepared(connection: number, statement: number, params: unknown[]): Promise<Uint8Array>;
  sendPrepared(connection: number, statement: number, params: unknown[]): Promise<Uint8Array>;
  insertArrowFromIPCStream(
    connection: number,
    buffer: Uint8Array,
    options?: ArrowInsertOptions,
  ): Promise<void>;
  insertCSVFromPath(connection: number, path: string, options: CSVInsertOptions): Promise<void>;
  insertJSONFromPath(connection: number, path: string, options: JSONInsertOptions): Promise<void>;

  // These fail with UNSUPPORTED.
  tokenize(text: string): Promise<ScriptTokens>;
  collectFileStatistics(name: string, enable: boolean): Promise<void>;
  exportFileStatistics(name: string): Promise<never>;

  /** For programs that override it. It is never called: if the engine's worker fails, each call rejects. */
  protected onError(event: ErrorEvent): void;
}

export type AsyncDuckDBBindings = AsyncDuckDB;

/** It has its own transaction, temporary tables, settings and prepared statements. */
export class AsyncDuckDBConnection {
  constructor(bindings: AsyncDuckDB, connection: number);
  get bindings(): AsyncDuckDB;
  close(): Promise<void>;
  useUnsafe<R>(callback: (bindings: AsyncDuckDB, connection: number) => R): R;
  /** Of several statements, the first that gives rows answers, or else the last. */
  query<T extends Columns = Untyped>(text: string): Promise<Table<T>>;
  /** With `allowStreamResult`, rows are computed only as they are read. */
  send<T extends Columns = Untyped>(
    text: string,
    allowStreamResult?: boolean,
  ): Promise<AsyncRecordBatchStreamReader<T>>;
  /** Makes a `send` that has not yet resolved reject. The answer says whether there was one. */
  cancelSent(): Promise<boolean>;
  getTableNames(query: string): Promise<string[]>;
  prepare<T extends Columns = Untyped>(text: string): Promise<AsyncPreparedStatement<T>>;
  insertArrowTable(table: Table, options: ArrowInsertOptions): Promise<void>;
  /** Takes a stream whole or in parts. The rows are inserted when its end marker has come. */
  insertArrowFromIPCStream(buffer: Uint8Array, options: ArrowInsertOptions): Promise<void>;
  insertCSVFromPath(path: string, options: CSVInsertOptions): Promise<void>;
  insertJSONFromPath(path: string, options: JSONInsertOptions): Promise<void>;
}

/** A number is passed as a DOUBLE, and a Date as text. */
export class AsyncPreparedStatement<T extends Columns = Untyped> {
  constructor(bindings: AsyncDuckDB, connection: number, statement: number);
  close(): Promise<void>;
  query(...params: unknown[]): Promise<Table<T>>;
  send(...params: unknown[]): Promise<AsyncRecordBatchStreamReader<T>>;
}

export interface DuckDBConfig {
  /** Only ':memory:' is supported. */
  path?: string;
  accessMode?: DuckDBAccessMode;
  maximumThreads?: number;
  query?: DuckDBQueryConfig;
  /** It is refused if true. */
  arrowLosslessConversion?: boolean;
  /** WarpSQL's own options, such as `backend` and `memoryLimit`. */
  warpsql?: ConnectOptions;
  // The rest have no effect.
  useDirectIO?: boolean;
  filesystem?: DuckDBFilesystemConfig;
  allowUnsignedExtensions?: boolean;
  customUserAgent?: string;
  opfs?: DuckDBOPFSConfig;
}

export interface DuckDBQueryConfig {
  castBigIntToDouble?: boolean;
  castDecimalToDouble?: boolean;
  castTimestampToDate?: boolean;
  castDurationToTime64?: boolean;
  queryPollingInterval?: number;
}

export interface DuckDBFilesystemConfig {
  reliableHeadRequests?: boolean;
  allowFullHTTPReads?: boolean;
  forceFullHTTPReads?: boolean;
}
export interface DuckDBOPFSConfig {
  fileHandling?: 'auto' | 'manual';
}

export interface ArrowInsertOptions {
  name: string;
  schema?: string;
  /** False appends to a table that exists, column by column in order. Default: true. */
  create?: boolean;
}

export interface CSVInsertOptions extends ArrowInsertOptions {
  header?: boolean;
  delimiter?: string;
  quote?: string;
  escape?: string;
  skip?: number;
  detect?: boolean;
  dateFormat?: string;
  timestampFormat?: string;
  columns?: Columns;
}

export interface JSONInsertOptions extends ArrowInsertOptions {
  shape?: 'row-array' | 'column-object';
  /** It counts only together with `shape`. */
  columns?: Columns;
}

export interface WebFile {
  fileName: string;
  dataProtocol: DuckDBDataProtocol;
  fileSize?: number;
  dataUrl?: string;
}
export interface ScriptTokens {
  offsets: number[];
  types: TokenType[];
}
export interface InstantiationProgress {
  startedAt: Date;
  updatedAt: Date;
  bytesTotal: number;
  bytesLoaded: number;
}
export type InstantiationProgressHandler = (progress: InstantiationProgress) => void;

export interface DuckDBBundles {
  mvp: { mainModule: string; mainWorker: string };
  eh?: { mainModule: string; mainWorker: string };
  coi?: { mainModule: string; mainWorker: string; pthreadWorker: string };
}
export interface DuckDBBundle {
  mainModule: string;
  mainWorker: string | null;
  pthreadWorker: string | null;
}
export interface PlatformFeatures {
  bigInt64Array: boolean;
  crossOriginIsolated: boolean;
  wasmExceptions: boolean;
  wasmSIMD: boolean;
  wasmBulkMemory: boolean;
  wasmThreads: boolean;
}

/** Gives `blob:` URLs of empty stand-ins, so nothing is fetched from a CDN. */
export function getJsDelivrBundles(): DuckDBBundles;
export function selectBundle(bundles: DuckDBBundles): Promise<DuckDBBundle>;
/** Gives a stand-in for `AsyncDuckDB`'s constructor, and fetches nothing. */
export function createWorker(url: string): Promise<Worker>;
export function getPlatformFeatures(): Promise<PlatformFeatures>;
export function isNode(): boolean;
export function isFirefox(): boolean;
export function isSafari(): boolean;

export interface LogEntry<Origin, Topic, Event, Value> {
  readonly timestamp: Date;
  readonly level: LogLevel;
  readonly origin: Origin;
  readonly topic: Topic;
  readonly event: Event;
  readonly value: Value;
}
export type LogEntryVariant = LogEntry<LogOrigin, LogTopic, LogEvent, string | undefined>;
export interface Logger {
  log(entry: LogEntryVariant): void;
}
export class VoidLogger implements Logger {
  log(entry: LogEntryVariant): void;
}
export class ConsoleLogger implements Logger {
  constructor(level?: LogLevel);
  log(entry: LogEntryVariant): void;
}
export function getLogLevelLabel(level: LogLevel): string;
export function getLogEventLabel(event: LogEvent): string;
export function getLogTopicLabel(topic: LogTopic): string;
export function getLogOriginLabel(origin: LogOrigin): string;

export enum DuckDBAccessMode {
  UNDEFINED = 0,
  AUTOMATIC = 1,
  READ_ONLY = 2,
  READ_WRITE = 3,
}
export enum DuckDBDataProtocol {
  BUFFER = 0,
  NODE_FS = 1,
  BROWSER_FILEREADER = 2,
  BROWSER_FSACCESS = 3,
  HTTP = 4,
  S3 = 5,
}
export enum LogLevel {
  NONE = 0,
  DEBUG = 1,
  INFO = 2,
  WARNING = 3,
  ERROR = 4,
}
export enum LogTopic {
  NONE = 0,
  CONNECT = 1,
  DISCONNECT = 2,
  OPEN = 3,
  QUERY = 4,
  INSTANTIATE = 5,
}
export enum LogEvent {
  NONE = 0,
  OK = 1,
  ERROR = 2,
  START = 3,
  RUN = 4,
  CAPTURE = 5,
}
export enum LogOrigin {
  NONE = 0,
  WEB_WORKER = 1,
  NODE_WORKER = 2,
  BINDINGS = 3,
  ASYNC_DUCKDB = 4,
}
export enum TokenType {
  IDENTIFIER = 0,
  NUMERIC_CONSTANT = 1,
  STRING_CONSTANT = 2,
  OPERATOR = 3,
  KEYWORD = 4,
  COMMENT = 5,
}

/** The name and version of the package whose API this is. */
export const PACKAGE_NAME: string;
export const PACKAGE_VERSION: string;
export const PACKAGE_VERSION_MAJOR: string;
export const PACKAGE_VERSION_MINOR: string;
export const PACKAGE_VERSION_PATCH: string;
