/** Enough for code that runs once in a query to reach the host's optimizing compiler. */
const ROUNDS = 200;

const TABLES = `
  CREATE TABLE facts AS
  SELECT 'k' || range % 37 AS label, 'g' || range % 5 AS kind, range * 7 % 300 AS amount,
    range / 7 AS ratio, TIMESTAMP '2020-01-01' + to_hours(range) AS moment
  FROM range(400);
  CREATE TABLE labels AS SELECT DISTINCT label, length(label) AS size FROM facts;
  CREATE TABLE live AS FROM facts;
  CREATE TABLE brushed AS
  SELECT 'k' || range % 37 AS label, (range * 7 % 300)::INTEGER AS amount,
    TIMESTAMP '2020-01-01' + to_minutes(range) AS moment
  FROM range(34000)`;

/** A drag lasts for this many rounds, and then another filter has its views built again. */
const ROUNDS_PER_DRAG = 50;

/** The views of a brush, on a table that is just large enough to be pre-aggregated. */
function brushedViews(n: number): string[] {
  const rows = `FROM brushed WHERE label <> 'k${Math.floor(n / ROUNDS_PER_DRAG)}'`;
  const start = `TIMESTAMP '2020-01-03 ${n % 24}:00:00'`;
  const inTime = `${rows} AND moment >= ${start} AND moment < TIMESTAMP '2020-01-20'`;
  return [
    `SELECT floor(amount / 20), count(*), avg(amount) ${inTime} GROUP BY 1`,
    `SELECT label, count(*) ${rows} AND amount BETWEEN ${n % 50} AND 250 GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT 5`,
  ];
}

/** One query for each of the planner's main paths, and an append. */
function queries(n: number): string[] {
  const label = `'k${n % 37}'`;
  return [
    `SELECT count(*) AS total FROM facts WHERE label <> ${label} AND kind IN ('g0', 'g2', 'g3')`,
    `SELECT sum(ratio * amount), min(amount) FROM facts WHERE amount BETWEEN ${n} AND 250`,
    `SELECT kind, count(*), avg(amount) FROM facts WHERE amount > ${n} GROUP BY kind`,
    `SELECT floor(amount / 20) AS bin, month(moment), count(*) FROM facts WHERE label = ${label} GROUP BY ALL`,
    `SELECT upper(kind) AS name, count(DISTINCT label) FROM facts WHERE label LIKE '%${n % 10}%' GROUP BY name`,
    `SELECT label, max(amount) AS top FROM facts WHERE amount < ${n + 200} GROUP BY 1 ORDER BY top DESC LIMIT 3`,
    `SELECT l.size, count(*) FROM facts f JOIN labels l ON f.label = l.label WHERE l.size < ${n + 3} GROUP BY 1`,
    `SELECT * FROM facts WHERE amount >= ${n} ORDER BY kind, amount DESC LIMIT 5`,
    `INSERT INTO live FROM facts LIMIT 2 OFFSET ${n}`,
  ];
}

export function* warmUpScript(): Generator<string> {
  yield TABLES;
  for (let round = 0; round < ROUNDS; round++) {
    yield* queries(round);
    yield* brushedViews(round);
  }
}
