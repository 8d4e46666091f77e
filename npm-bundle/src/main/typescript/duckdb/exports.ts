// What `warpsql/duckdb` exports alike in browsers and in Node.

export * from './bundles.js';
export { AsyncDuckDBConnection, AsyncPreparedStatement } from './connection.js';
export * from './constants.js';
export * from './log.js';
