-- Queries that one request must answer: the server sends just the rows of the result.

SELECT code, avg(n), count(*), min(ns), max(y) FROM w.t WHERE i BETWEEN 0 AND 50 GROUP BY code;
SELECT count(*), count(n), sum(i), avg(i), min(s), max(d), bool_or(i > 0) FROM w.t WHERE id < 0;
SELECT sum(price), avg(cost), sum(big), sum(x * i), count(DISTINCT ns) FROM w.t;
SELECT DISTINCT ncode, n FROM w.t;
SELECT id, n FROM w.t ORDER BY n DESC NULLS FIRST, y, id LIMIT 7 OFFSET 2;
SELECT 10 * floor(i / 10) AS bin, count(*) FROM w.t GROUP BY bin;
SELECT hour(ts), date_trunc('month', ts), year(nd), count(*) FROM w.t GROUP BY ALL;
SELECT lower(substr(code, 1, 2)), count(*) FROM w.t GROUP BY ALL;
SELECT length(s), count(*) FROM w.t GROUP BY ALL HAVING count(*) > 15;
SELECT id FROM w.t WHERE ts >= '2001-06-01' AND d < '2020-01-01' AND ns ILIKE '%A%';
SELECT id, i // n, i % n FROM w.t WHERE NOT (n > 0 OR ns = 'a');
SELECT s, count(*) AS c FROM w.t GROUP BY s ORDER BY c DESC, s LIMIT 3;

-- On the server an alias would hide the column of the same name.
SELECT sum(i) AS i, max(i) AS n, min(n) AS x FROM w.t WHERE i > 0 AND n > 0;

-- The missing side of an outer join is NULL, and a NULL key matches nothing.
SELECT a.id, b.i, b.s, b.d FROM w.t a LEFT JOIN w.dim b ON a.n = b.n WHERE a.id < 20;
SELECT b.code, count(*), sum(a.i) FROM w.t a JOIN w.dim b ON a.ns = b.ns GROUP BY ALL;
SELECT count(*) FROM w.t WHERE i IN (SELECT n FROM w.dim);
SELECT count(*) FROM w.t WHERE i > (SELECT avg(n) FROM w.dim);

-- The keys of a local table are sent as a filter, and the server groups before the join.
SELECT t.id FROM w.t JOIN (VALUES (3), (17), (999)) chosen(id) USING (id);
SELECT label, count(*), avg(n) FROM w.t JOIN (VALUES ('ORD', 'Chicago'), ('SFO', 'San Francisco')) cities(code, label) USING (code) GROUP BY label;

-- A key that only runs here is computed from the server's groups.
SELECT md5(code), count(*), sum(n) FROM w.t GROUP BY ALL;
SELECT dayname(ts), count(*) FROM w.t WHERE ts::DATE = '2001-06-01' GROUP BY ALL;
SELECT time_bucket(INTERVAL 1 WEEK, ts + INTERVAL 5 HOUR), count(*) FROM w.t GROUP BY ALL;

-- No rows make no group, even if every key is constant.
SELECT s IS NOT NULL, count(*) FROM w.t WHERE i = 7 GROUP BY ALL;
SELECT id, code IN ('ORD', 'none'), ncode IN ('ORD', 'none') FROM w.t;
