import * as duckdb from '@duckdb/duckdb-wasm';

/** Shows what an action gives, or how it fails. */
export async function show(action) {
  const output = document.createElement('output');
  output.textContent = await action().catch((failure) => failure.stack);
  document.body.append(output);
}

/** Starts one of the bundles, and asks something that needs several chunks of the engine. */
export async function ask(bundles) {
  const bundle = await duckdb.selectBundle(bundles);
  const db = new duckdb.AsyncDuckDB(new duckdb.VoidLogger(), new Worker(bundle.mainWorker));
  await db.instantiate(bundle.mainModule, bundle.pthreadWorker);
  const connection = await db.connect();
  await connection.query("COPY (FROM range(10)) TO 'numbers.parquet'");
  const table = await connection.query("SELECT median(range) AS n FROM 'numbers.parquet'");
  return `median ${table.get(0).n}`;
}
