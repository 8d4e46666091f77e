// The page's half of BundleRunner.java.

import { type ConnectOptions, connect, type Database, type Value, WarpError } from 'warpsql';
import {
  formatBlob,
  formatDouble,
  formatFloat,
} from '../../../../npm-bundle/src/main/typescript/result/format.js';

let db: Database;

export async function open(options: ConnectOptions): Promise<void> {
  const values = { bigint: 'bigint', decimal: 'string', timestamp: 'string' } as const;
  db = await connect({ ...options, values });
}

export function close(): Promise<void> {
  return db.close();
}

export async function load(table: string, url: string): Promise<void> {
  await db.load(table, url);
}

export function status(): Promise<unknown> {
  return db.status();
}

export async function run(sql: string): Promise<unknown> {
  try {
    const result = await db.query(sql);
    const names = result.columns.map(({ name }) => name);
    const types = result.columns.map(({ type }) => type);
    const rows = result
      .toRows()
      .map((row) => row.map((value, index) => asText(value, types[index])));
    const { gpu, operators } = result.profile;
    const gpuFailure = operators.find(({ reason }) => reason.startsWith('The GPU failed'))?.reason;
    return { rows: { names, types, rows }, gpu, gpuFailure };
  } catch (failure) {
    if (failure instanceof WarpError) {
      return { failure: { code: failure.code, message: failure.message } };
    }
    throw failure;
  }
}

function asText(value: Value, type: string): string | null {
  if (value instanceof Uint8Array) {
    return formatBlob(value);
  }
  if (typeof value === 'number' && (type === 'DOUBLE' || type === 'FLOAT')) {
    return type === 'DOUBLE' ? formatDouble(value) : formatFloat(value);
  }
  if (value !== null && /^DECIMAL\((\d+),\1\)$/.test(type)) {
    // A cast leaves out the zero where the type has no digit before the point. The API does not.
    return String(value).replace('0.', '.');
  }
  return value === null ? null : String(value);
}
