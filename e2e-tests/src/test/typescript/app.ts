// A user's program, for the tests of the installed package. It reaches every file of the package.

import { connect } from 'warpsql';

/**
 * Parquet needs a lazy reader, CSV output a lazy writer, and several segments the helpers. The
 * database stays open, since helpers start in the background.
 */
export async function answer(parquetUrl: string): Promise<string> {
  const db = await connect({ workers: 2 });
  await db.load('numbers', parquetUrl);
  const result = await db.query(
    'SELECT odd, sum(n) AS total FROM numbers GROUP BY odd ORDER BY odd',
  );
  const { workers } = await db.status();
  return `${(await result.toCSV()).trim().split(/\s+/).join(' ')} on ${workers}`;
}

if (typeof document !== 'undefined') {
  answer('/data/numbers.parquet')
    .catch(String)
    .then((text) =>
      document.body.append(Object.assign(document.createElement('output'), { textContent: text })),
    );
}
