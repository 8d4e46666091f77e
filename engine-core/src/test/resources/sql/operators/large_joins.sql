-- Inputs large enough for several batches, for key filters, and for reading the left side first.
CREATE TABLE fact AS SELECT i::INTEGER AS id, CASE WHEN i % 97 > 0 THEN i * 7919 % 5003 END AS k,
  'name ' || i % 311 AS s, i * 1000003 % 20011 * 100000 AS wide, DATE '2020-01-01' + (i % 900)::INTEGER AS day,
  TIMESTAMP '2020-01-01' + to_hours(i % 500) AS moment, (i % 400 / 4)::DECIMAL(8, 2) AS price
FROM range(20000) t(i);
CREATE TABLE dim AS SELECT i::INTEGER AS k, i % 10 AS tag, 'name ' || i * 3 AS s FROM range(4500) t(i);
CREATE TABLE few AS SELECT * FROM fact WHERE id % 1940 = 0 OR id % 1777 = 5;

SELECT tag, count(*), sum(id) FROM fact JOIN dim USING (k) GROUP BY tag;
SELECT count(*), sum(id) FROM fact JOIN dim USING (k) WHERE tag = 3;
SELECT count(*), sum(id) FROM fact JOIN dim USING (s) WHERE dim.k < 20;
SELECT count(*), sum(a.id - b.id) FROM fact a JOIN few b USING (k);
SELECT count(*), sum(a.id - b.id) FROM fact a JOIN few b USING (wide);
SELECT count(*), sum(a.id - b.id) FROM fact a JOIN few b USING (day);
SELECT count(*), sum(a.id - b.id) FROM fact a JOIN few b USING (moment);
SELECT count(*), sum(a.id - b.id) FROM fact a JOIN few b USING (price);
SELECT count(*), sum(a.id - b.id) FROM fact a JOIN few b USING (s, day);
SELECT count(*), sum(a.id - b.id) FROM fact a JOIN few b ON a.k IS NOT DISTINCT FROM b.k;
SELECT count(*), sum(a.id - b.id) FROM fact a JOIN fact b USING (k) WHERE a.day < b.day;
SELECT count(*), sum(a.id) FROM fact a JOIN few b ON a.id BETWEEN b.id - 3000 AND b.id;
SELECT count(*), count(a.id), count(b.k) FROM fact a FULL JOIN dim b ON a.k = b.k + 1000;
SELECT count(*), count(a.id), sum(b.k) FROM fact a RIGHT JOIN dim b ON a.k = b.k AND a.id < 3000;

SELECT few.id, count(fact.id) AS partners FROM few LEFT JOIN fact USING (k) GROUP BY ALL;
SELECT id FROM few WHERE EXISTS (SELECT 1 FROM fact WHERE fact.k = few.k AND fact.id > few.id);
SELECT id FROM few WHERE NOT EXISTS (SELECT 1 FROM fact WHERE fact.k = few.k AND fact.day < few.day);
SELECT id FROM few ANTI JOIN fact ON fact.k IS NOT DISTINCT FROM few.k AND fact.id > few.id;
SELECT id, (SELECT max(price) FROM fact WHERE fact.s = few.s) AS top FROM few;
SELECT id, (SELECT count(*) FROM fact WHERE fact.k = few.k) AS partners FROM few;
SELECT id, price IN (SELECT price FROM fact WHERE fact.day = few.day AND fact.id <> few.id) AS found FROM few;
SELECT count(*) FROM fact WHERE k NOT IN (SELECT k FROM dim);
SELECT count(*) FROM fact WHERE price > ALL (SELECT price FROM few WHERE id < 9000);
SELECT count(*), sum(id) FROM fact WHERE price > (SELECT avg(price) FROM fact);

-- Key filters pass through joins, groupings and unions, but not through a limit or a padded side.
SELECT count(*), sum(total) FROM few JOIN (SELECT k, sum(id) AS total FROM fact GROUP BY k) USING (k);
SELECT count(*) FROM few JOIN (SELECT k FROM fact UNION ALL SELECT k FROM dim) USING (k);
SELECT count(*) FROM few JOIN (SELECT k FROM fact ORDER BY id LIMIT 9000) USING (k);
SELECT count(*) FROM few JOIN (SELECT dim.k FROM fact LEFT JOIN dim USING (s)) USING (k);
SELECT count(*), count(tag) FROM few JOIN (SELECT fact.k, tag FROM fact LEFT JOIN dim USING (k)) USING (k);
SELECT sum(place) FROM few JOIN (SELECT k, rank() OVER (ORDER BY id) AS place FROM fact) USING (k);
WITH totals AS MATERIALIZED (SELECT k, s, count(*) AS n FROM fact GROUP BY ALL)
SELECT count(*), sum(a.n + b.n) FROM totals a JOIN totals b ON a.k = b.k + 1 JOIN few ON few.k = a.k;

-- Inequalities, which search the sorted right side.
CREATE TABLE spans AS SELECT i AS id, i % 3 AS tag, CASE WHEN i % 17 > 0 THEN i * 37 % 5000 END AS low,
  CASE WHEN i % 19 > 0 THEN i * 37 % 5000 + i % 29 - 3 END AS high, CASE WHEN i % 2 = 0 THEN i::VARCHAR ELSE 'x' END AS s
FROM range(300) t(i);
SELECT count(*), sum(f.id * s.id) FROM fact f JOIN spans s ON f.k BETWEEN s.low AND s.high;
SELECT count(*), sum(f.id * s.id) FROM fact f JOIN spans s ON f.k < s.high AND f.k > s.low AND f.id % 3 = s.tag;
SELECT count(*), count(f.id), sum(s.id) FROM spans s LEFT JOIN fact f ON f.k >= s.low AND f.k < s.high;
SELECT count(*), count(f.id), sum(s.id) FROM fact f FULL JOIN spans s ON f.k >= s.low AND f.k < s.high;
SELECT count(*), sum(a.id * b.id) FROM spans a JOIN spans b ON a.low <= b.high AND a.high >= b.low;
SELECT count(*), sum(a.id * b.id) FROM spans a JOIN spans b ON a.low < b.low AND a.id < b.id;
SELECT count(*), sum(a.id * b.id) FROM spans a JOIN spans b ON a.s > b.s;
SELECT count(*) FROM fact f WHERE NOT EXISTS (SELECT 1 FROM spans s WHERE f.k > s.low AND f.k <= s.high);
SELECT count(*) FROM fact a JOIN fact b ON a.id > b.id AND a.id <= b.id + 2;
