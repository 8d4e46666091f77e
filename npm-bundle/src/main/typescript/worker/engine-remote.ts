// The engine's part for attached databases, with their HTTP client.

export { default } from 'engine-chunk/remote';
export { ClickHouseClient as Client } from '../remote/clickhouse.js';
