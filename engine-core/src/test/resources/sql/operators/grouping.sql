-- Grouping by every layout of key, in tables that grow from direct slots to hashing and back.
CREATE TABLE t AS SELECT i::INTEGER AS id, CASE WHEN i % 13 > 0 THEN (i * 7919 % 3001 - 1500)::INTEGER END AS k,
  (i % 1200 * 1789569 - 1073741900)::INTEGER AS sparse, i % 77 * 119304647111111111 AS big, i % 50 / 4 AS x,
  CASE WHEN i % 11 > 0 THEN 'text ' || i % 700 END AS s FROM range(7000) r(i);

SELECT k, count(*) FROM (FROM t LIMIT 7000) GROUP BY k;
SELECT -id AS falling, count(*) FROM (FROM t LIMIT 7000) GROUP BY ALL;
SELECT sparse, min(id) FROM (FROM t LIMIT 7000) GROUP BY sparse;
SELECT big, x, max(s) FROM (FROM t LIMIT 7000) GROUP BY big, x;
SELECT s, count(k) FROM (FROM t LIMIT 7000) GROUP BY s;
SELECT s, count(*) FROM (SELECT s FROM t UNION ALL SELECT 'text ' || id FROM t UNION ALL SELECT s FROM t) GROUP BY s;
SELECT to_days(id % 40) AS span, count(*) FROM t GROUP BY ALL;
SELECT count(*) FROM (SELECT DISTINCT x FROM (VALUES (0.0::DOUBLE), ('-0'), ('nan'), ('nan'), (NULL), ('inf')) v(x));
SELECT id % 3 AS part, count(DISTINCT s), sum(DISTINCT k), count(*) FILTER (k > 0) AS positive,
  count(DISTINCT x) FILTER (s IS NULL) AS both_ways FROM t GROUP BY ALL;
SELECT id % 3 AS part, string_agg(s, ',' ORDER BY k DESC NULLS FIRST, id) FILTER (id % 100 = 0) AS listed,
  first(id ORDER BY x DESC, id) AS best FROM t GROUP BY ALL;
SELECT string_agg(DISTINCT s, ',' ORDER BY s) AS listed FROM t;
SELECT count(*), sum(k), count(DISTINCT s), string_agg(s, ',' ORDER BY id) AS listed FROM t WHERE id < 0;
SELECT k, count(*) FROM t WHERE id < 0 GROUP BY k;
SELECT count(*), sum(n * n) FROM (SELECT count(*) AS n FROM range(700000) r(i) GROUP BY i % 500000 * 4001);

-- Numbered groups come in the order of their first rows, which settles a tie above them.
SELECT arg_min(k, m - m) FROM (SELECT (i * 7 + 5) % 11 AS k, median(i) AS m FROM range(50) r(i) GROUP BY k);

-- Mosaic describes such a query, and goes on when that fails.
SELECT sum(a) + b, b FROM (VALUES (1, 2)) t(a, b) GROUP BY ALL;
