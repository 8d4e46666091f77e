import { connect } from 'warpsql';

/** Groups a small CSV file, as a first visit would. */
export async function run(): Promise<unknown> {
  const db = await connect();
  await db.load('t', new Blob(['city,n\nOslo,1\nRome,2\nOslo,3\n']));
  const result = await db.query(
    'SELECT city, sum(n) FROM t WHERE n > 0 GROUP BY city ORDER BY city',
  );
  await db.close();
  return {
    rows: result.toRows().join(' '),
    reasons: result.profile.operators.map(({ reason }) => reason).join(' '),
  };
}

/** Sums a Parquet file's delays. */
export async function sumOfDelays(url: string): Promise<unknown> {
  const db = await connect();
  await db.load('t', url, { columns: ['delay'] });
  const result = await db.query('SELECT sum(delay)::DOUBLE FROM t');
  await db.close();
  return result.toRows()[0][0];
}
