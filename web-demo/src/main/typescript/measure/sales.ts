// A table like that of bench/sales.sql, which only DuckDB can run: the same columns and ranges.

const ROWS = 500_000;
const REGIONS = ['APAC', 'EMEA', 'LATAM', 'NAM'];
const STATUSES = ['active', 'cancelled', 'closed', 'draft', 'pending', 'review'];

export function makeSales(): Record<string, ArrayLike<unknown>> {
  let state = 1;
  const fraction = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  const below = (bound: number) => Math.floor(fraction() * bound);
  const rows = { length: ROWS };
  return {
    id: Int32Array.from(rows, (_, row) => row),
    region: Array.from(rows, () => REGIONS[below(REGIONS.length)]),
    status: Array.from(rows, () => STATUSES[below(STATUSES.length)]),
    department: Array.from(rows, () => `Department ${below(45)}`),
    country: Array.from(rows, () => `Country ${below(195)}`),
    email: Array.from(rows, () => `user${below(8_000_000)}@example.com`),
    revenue: Float64Array.from(rows, () => below(1_000_000) / 100),
    score: Float64Array.from(rows, fraction),
    quantity: Int32Array.from(rows, () => 1 + below(50)),
  };
}
