-- Filters and groupings of columns with long runs. A column's first scan goes row by row.
CREATE TABLE t AS SELECT i::INTEGER AS id, (i // 9000)::INTEGER AS sorted,
  CASE WHEN i // 2500 % 7 > 0 THEN 'state ' || i // 2500 % 40 END AS state,
  CASE WHEN i // 3001 % 5 > 0 THEN (i // 3001 % 9 - 4) * 2305843009213693951 END AS big,
  ((i // 4096 % 11 - 5) * 1999999999999999.99)::DECIMAL(18, 2) AS price,
  i // 5000 % 6 / 10 AS ratio, DATE '2024-01-01' + (i // 7000 % 50)::INTEGER AS day,
  (i * 7919 % 1000)::INTEGER AS noise FROM range(262144) r(i);
CREATE TABLE names AS SELECT i::INTEGER AS sorted, 'name ' || i % 4 AS name FROM range(25) r(i);
SELECT min(sorted), min(state), min(big), min(price), min(ratio), min(day), min(noise) FROM t;

-- All that is read has runs.
SELECT sorted, count(*) FROM t GROUP BY sorted;
SELECT state, count(*), count(state), count(big), sum(sorted), min(day), max(ratio) FROM t GROUP BY state;
SELECT sorted, sum(big), sum(price), min(big), max(state) FROM t GROUP BY sorted;
SELECT month(day) AS m, state IS NULL AS unknown, sum(sorted * 2), sum(1) FROM t GROUP BY ALL;
SELECT count(*) FILTER (state = 'state 3') AS a, sum(sorted) FILTER (big < 0) AS b, count(big) FILTER (sorted > 99) AS c FROM t;
SELECT count(*), sum(price), max(day) FROM t WHERE state IN ('state 1', 'state 12') OR big IS NULL;
SELECT count(*), count(big), sum(sorted) FROM t WHERE state = 'state 1' AND ratio = 0.4;
SELECT count(*) FROM t WHERE state LIKE '%2%';
SELECT state, count(*) AS n FROM t WHERE sorted >= 3 GROUP BY state ORDER BY n DESC, state LIMIT 5;
SELECT sorted, count(DISTINCT state), count(*) FROM t GROUP BY sorted;
SELECT name, count(*), sum(price) FROM t JOIN names USING (sorted) GROUP BY name;
SELECT name, count(*), count(name) FROM t LEFT JOIN names USING (sorted) GROUP BY name;
SELECT sorted, avg(sorted), sum(ratio) FROM t GROUP BY sorted;

-- Only the filter has runs.
SELECT count(*), sum(noise), avg(id) FROM t WHERE state = 'state 5' AND ratio < 0.45;
SELECT noise % 3 AS part, sum(id) FROM t WHERE noise < 500 AND state = 'state 9' GROUP BY ALL;
SELECT count(*), sum(id) FROM t WHERE noise = 7 AND state <> 'state 9';
SELECT id FROM t WHERE state = 'state 11' AND noise < 9;
SELECT median(id), count(*) FROM t WHERE state IS NULL;
SELECT median(id), count(*) FROM t WHERE state = 'state 1' AND ratio = 0.4;
SELECT median(id), count(*) FROM t WHERE coalesce(state, '') <> 'state 1' OR ratio <> 0.4;

-- Changes: a short flat segment at the end, then runs that are cut, moved and merged.
INSERT INTO t SELECT 270000 + i, i % 3, 'added ' || i % 2, NULL, i, 0, NULL, i FROM range(150) r(i);
SELECT state, count(*), sum(sorted) FROM t GROUP BY state;
SELECT state, count(*), sum(sorted) FROM t GROUP BY state;
SELECT median(id), count(*) FROM t WHERE state IN ('added 1', 'state 2');
UPDATE t SET state = NULL, sorted = -1 WHERE id IN (0, 65535, 65536, 100000, 270149);
SELECT state, count(*), sum(sorted) FROM t GROUP BY state;
SELECT state, count(*), sum(sorted) FROM t GROUP BY state;
UPDATE t SET state = 'state 4' WHERE state = 'state 6';
DELETE FROM t WHERE id > 261000;
SELECT state, count(*), sum(sorted) FROM t GROUP BY state;
SELECT state, count(*), sum(sorted) FROM t GROUP BY state;
DELETE FROM t WHERE state = 'state 33';
SELECT state, count(*), sum(sorted) FROM t GROUP BY state;
SELECT state, count(*), sum(sorted) FROM t GROUP BY state;
UPDATE t SET sorted = noise WHERE id BETWEEN 140000 AND 150000;
SELECT count(*), sum(sorted) FROM t WHERE state <> 'state 4';
SELECT count(*), sum(sorted) FROM t WHERE state <> 'state 4';
