// What the page sends to the worker for one load.

import type { LoadOptions } from '../api.js';
import type { ErrorData } from '../error.js';

/** A nested value, if the caller has asked for JSON text. */
export interface JsonText {
  json: string;
}

export type Nested = Cell[] | NumberArray | Map<Cell, Cell> | { [key: string]: Cell };

export type Cell =
  null | boolean | number | bigint | string | Date | Uint8Array | Nested | JsonText;

export type NumberArray = ArrayBufferView & ArrayLike<number | bigint>;

export interface ValueColumn {
  name: string;
  cells: Cell[] | NumberArray;
}

export type SourceData =
  /** As it was written: perhaps relative, or in Node a path. */
  | { kind: 'url'; url: string; baseUrl: string }
  | { kind: 'blob'; blob: Blob }
  /** Its bytes follow the load in requests of their own. */
  | { kind: 'buffer'; totalBytes: number }
  /** The worker posts any message for one more {@link StreamMessage}. */
  | { kind: 'stream'; port: MessagePort; totalBytes: number | undefined }
  | { kind: 'values'; columns: ValueColumn[]; rowCount: number };

/** A message with neither part is the end. */
export interface StreamMessage {
  chunk?: Uint8Array;
  failure?: ErrorData;
}

/** The options after checking. The Java side is org.warpsql.bundle.load.Input.Options. */
export interface ReadOptions {
  format: LoadOptions['format'];
  mode: NonNullable<LoadOptions['mode']>;
  columns: string[] | undefined;
  typedNames: string[];
  types: string[];
  nestedAsJson: boolean;
  sheet: LoadOptions['sheet'];
  entry: LoadOptions['entry'];
  jsonPath: string | undefined;
  csv: NonNullable<LoadOptions['csv']> & { names?: string[]; allText?: boolean };
}

export interface Payload {
  source: SourceData;
  options: ReadOptions;
}
