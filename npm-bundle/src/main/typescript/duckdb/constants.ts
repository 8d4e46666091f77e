// The constants of DuckDB-Wasm's API.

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

export const PACKAGE_NAME = '@duckdb/duckdb-wasm';
export const PACKAGE_VERSION = '1.32.0';
export const [PACKAGE_VERSION_MAJOR, PACKAGE_VERSION_MINOR, PACKAGE_VERSION_PATCH] =
  PACKAGE_VERSION.split('.');
