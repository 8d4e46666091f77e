// The entry `warpsql/duckdb` in Node.

import { AsyncDuckDB as PortableDuckDB } from '../duckdb/database.js';
import { node } from './environment.js';

export * from '../duckdb/exports.js';

export class AsyncDuckDB extends PortableDuckDB {
  protected override readonly host = { environment: node, hasDisk: true };
}
