// The entry `warpsql/duckdb` in browsers.

import { AsyncDuckDB as PortableDuckDB } from '../duckdb/database.js';
import { browser } from './environment.js';

export * from '../duckdb/exports.js';

export class AsyncDuckDB extends PortableDuckDB {
  protected override readonly host = { environment: browser, hasDisk: false };
}
