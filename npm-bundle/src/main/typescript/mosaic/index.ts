// The connector for Mosaic. It uses only the package's public API.

import { connect, type Database, WarpError } from 'warpsql';
import type { WarpConnector, WarpConnectorOptions } from './api.js';

export function warpConnector({ database, ...options }: WarpConnectorOptions = {}): WarpConnector {
  let started: Promise<Database> | undefined;

  function getDatabase(): Promise<Database> {
    started ??= database ? Promise.resolve(database) : connect(options);
    return started;
  }

  async function query(
    { type, sql }: { type: string; sql: string },
    { signal }: { signal?: AbortSignal } = {},
  ): Promise<unknown> {
    if (type !== 'arrow' && type !== 'exec') {
      throw new WarpError('UNSUPPORTED', `The Mosaic query type '${type}' is not supported`);
    }
    const result = await (await getDatabase()).query(sql, { signal });
    return type === 'arrow' ? result.toArrowIPC() : undefined;
  }

  return { query, getDatabase } as WarpConnector;
}
