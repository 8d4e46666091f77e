-- Queries that the server alone would answer differently.

-- Overflow is an error, but only in a row that is reached.
SELECT tiny + tiny FROM w.t;
SELECT max(edge + 1) FROM w.t;
SELECT count(*) FROM w.t WHERE edge * i > 0;
SELECT abs(tiny) FROM w.t;
SELECT edge // -1 FROM w.t;
SELECT u - 2::USMALLINT FROM w.t;
SELECT y::INTEGER FROM w.t;
SELECT i::UTINYINT FROM w.t;
SELECT id, TRY_CAST(i AS UTINYINT), CASE WHEN edge = 1 THEN edge + 1 END FROM w.t;
SELECT code, sum(edge), sum(ub), avg(ub), sum(wide) FROM w.t GROUP BY code;

-- A number past 64 bits is no error here, and a guard must notice it even if a range decides the test.
SELECT count(*) FROM w.t WHERE edge::HUGEINT * 4 > 10000000000000000000;
SELECT count(*) FROM w.t WHERE edge::HUGEINT + edge IN (18446744073709551614, 20000000000000000000);
SELECT code FROM w.t GROUP BY code HAVING sum(ub) > 99999999999999999999;
SELECT count(*) FROM w.t WHERE (x * 1e15)::BIGINT > 1000000000000000000;

SELECT upper(s), count(*) FROM w.t GROUP BY ALL;
SELECT id FROM w.t WHERE lower(s) = 'é' AND i > 0;
SELECT code, median(n), quantile_disc(i, 0.9), stddev(x), string_agg(s, '' ORDER BY id) FROM w.t GROUP BY code;
SELECT id, rank() OVER (PARTITION BY code ORDER BY n) FROM w.t;
SELECT * FROM w.t ORDER BY id;
SELECT count(*) FROM w.t a, w.dim b WHERE a.i < b.i;
SELECT code, n, count(*) FROM w.t GROUP BY ROLLUP (code, n);
SELECT i FROM w.t EXCEPT SELECT n FROM w.dim;

CREATE TABLE june AS FROM w.t WHERE ts >= '2001-06-01';
INSERT INTO june FROM w.main.dim;
DELETE FROM june WHERE i IN (SELECT n FROM w.dim WHERE id < 4);
FROM june;
CREATE VIEW recent AS SELECT code, count(*) AS c FROM w.t GROUP BY code;
FROM recent WHERE c > 30;
DESCRIBE w.t;
SHOW TABLES FROM w;
SELECT table_catalog, table_schema, table_name, column_name, data_type FROM information_schema.columns WHERE table_catalog = 'w';

SET TimeZone = 'America/New_York';
SELECT hour(ts::TIMESTAMPTZ AT TIME ZONE 'UTC'), count(*) FROM w.t WHERE ts >= TIMESTAMPTZ '2001-06-01 04:00:00+00' GROUP BY ALL;
SET TimeZone = 'UTC';

WITH RECURSIVE reach(i) AS (SELECT 0 UNION SELECT t.n FROM reach JOIN w.t USING (i)) FROM reach;
SELECT a.id, b.id FROM w.t a ASOF LEFT JOIN w.dim b ON a.code = b.code AND a.id >= b.id;
SELECT id, (SELECT max(b.n) FROM w.dim b WHERE b.i < a.i) FROM w.t a;
SELECT s COLLATE NOCASE = 'a', count(*), max(ns COLLATE NOCASE) IS NULL FROM w.t GROUP BY ALL;
SELECT ceil(i / 1000) + 1, count(DISTINCT -(i / 10) * 0), count(DISTINCT floor(i / 10) * -1) FROM w.t GROUP BY ALL;
SELECT count(*) FROM w.t USING SAMPLE 10 ROWS;
PIVOT (SELECT code, mood, i FROM w.t) ON mood USING sum(i);
SELECT id, INTERVAL 1 DAY AS span FROM w.t;

USE w;
CREATE TEMP TABLE few AS SELECT code, count(*) AS c FROM t GROUP BY code;
FROM few;
USE memory;

SELECT list_transform([1, 2], lambda e: e + i + n), count(*) FROM w.t GROUP BY ALL;
SELECT e, count(*), max([n, i]) FROM (SELECT unnest([i, n]) AS e, n, i FROM w.t) GROUP BY e;
