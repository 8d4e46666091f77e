import { AsyncDuckDB, type AsyncDuckDBConnection, VoidLogger } from '@duckdb/duckdb-wasm';
import { type Cell, type Engine, type TableFile, toCell } from './engine.js';

export type Build = 'eh' | 'coi';
type ArrowTable = Awaited<ReturnType<AsyncDuckDBConnection['query']>>;

/** ENUM pays off only for text that repeats. */
const MAX_ENUM_VALUES = 65_535;

export async function startDuckDb(build: Build): Promise<AsyncDuckDB> {
  const dist = `${location.origin}/node_modules/@duckdb/duckdb-wasm/dist`;
  const worker = new Worker(`${dist}/duckdb-browser-${build}.worker.js`);
  const db = new AsyncDuckDB(new VoidLogger(), worker);
  const threads = build === 'coi' ? `${dist}/duckdb-browser-coi.pthread.worker.js` : null;
  await db.instantiate(`${dist}/duckdb-${build}.wasm`, threads);
  await db.open({ maximumThreads: build === 'coi' ? navigator.hardwareConcurrency : 1 });
  return db;
}

/** Loads CSV files. Their types are detected where none are given. */
export async function openDuckDb(build: Build, files: TableFile[], enums = false): Promise<Engine> {
  const db = await startDuckDb(build);
  // The threaded build can crash on a file that is registered after the first query.
  for (const { name, url } of files) {
    const bytes = new Uint8Array(await (await fetch(url)).arrayBuffer());
    await db.registerFileBuffer(`${name}.csv`, bytes);
  }
  const connection = await db.connect();
  for (const file of files) {
    const types = Object.entries(file.types).map(([name, type]) => `'${name}': '${type}'`);
    const options = types.length > 0 ? `, header = true, columns = {${types.join(', ')}}` : '';
    await connection.query(
      `CREATE TABLE ${file.name} AS FROM read_csv('${file.name}.csv'${options})`,
    );
    // This makes room for the next table. A lone file stays, since its start-up may be timed.
    if (files.length > 1) {
      await db.dropFile(`${file.name}.csv`);
    }
    if (enums) {
      await turnTextIntoEnums(connection, file);
    }
  }
  return {
    async run({ sql }) {
      const table = await connection.query(sql);
      return () => toRows(table);
    },
  };
}

async function turnTextIntoEnums(
  connection: AsyncDuckDBConnection,
  file: TableFile,
): Promise<void> {
  for (const [column, type] of Object.entries(file.types)) {
    const distinct = `SELECT DISTINCT ${column} FROM ${file.name} WHERE ${column} IS NOT NULL`;
    if (type === 'VARCHAR' && (await connection.query(distinct)).numRows <= MAX_ENUM_VALUES) {
      const name = `${file.name}_${column}`;
      await connection.query(`CREATE TYPE ${name} AS ENUM (${distinct} ORDER BY 1)`);
      await connection.query(`ALTER TABLE ${file.name} ALTER ${column} TYPE ${name}`);
    }
  }
}

function toRows(table: ArrowTable): Cell[][] {
  const columns = table.schema.fields.map(({ type }, index) =>
    Array.from(table.getChildAt(index) ?? [], (value) =>
      // Arrow gives a decimal as the words of its digits.
      value instanceof Uint32Array
        ? Number(`${value}e-${(type as { scale?: number }).scale}`)
        : toCell(value),
    ),
  );
  return Array.from({ length: table.numRows }, (_, row) => columns.map((column) => column[row]));
}
