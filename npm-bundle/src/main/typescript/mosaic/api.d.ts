// The public API of `warpsql/mosaic`.

import type { ConnectOptions, Database } from 'warpsql';

export interface WarpConnectorOptions extends ConnectOptions {
  /** A database to use, in place of a new one with the other options. */
  database?: Database;
}

/** Meets the `Connector` interface of `@uwdata/mosaic-core`. */
export interface WarpConnector {
  /** Answers with Arrow IPC bytes. */
  query(
    request: { type: 'arrow'; sql: string },
    options?: { signal?: AbortSignal },
  ): Promise<Uint8Array>;
  query(request: { type: 'exec'; sql: string }, options?: { signal?: AbortSignal }): Promise<void>;
  /** The database behind the connector, for `load()` and `close()`. It starts on first use. */
  getDatabase(): Promise<Database>;
}

/** Takes the place of Mosaic's `wasmConnector()`. */
export function warpConnector(options?: WarpConnectorOptions): WarpConnector;
