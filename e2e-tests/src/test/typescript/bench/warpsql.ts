import type { ConnectOptions, Database, Status } from 'warpsql';
import { type Engine, type TableFile, toCell } from './engine.js';

export async function loadIntoWarpSql(
  files: TableFile[],
  options: ConnectOptions,
): Promise<Database> {
  const { connect } = await import('warpsql');
  const db = await connect({ preaggregate: false, ...options });
  for (const { name, url } of files) {
    await db.load(name, url);
  }
  return db;
}

export async function openWarpSql(files: TableFile[], options: ConnectOptions): Promise<Engine> {
  const db = await loadIntoWarpSql(files, options);
  return {
    async run({ sql }) {
      const result = await db.query(sql);
      return () => result.toRows().map((row) => row.map(toCell));
    },
    async peakBytes() {
      const status: Status & { peakBytes?: number } = await db.status();
      return status.peakBytes ?? Number.NaN;
    },
    async usedBytes() {
      return (await db.status()).memoryBytes;
    },
    async tableBytes(table) {
      return (await db.status()).tables.find(({ name }) => name === table)?.bytes ?? Number.NaN;
    },
  };
}
