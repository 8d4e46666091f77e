-- WITH RECURSIVE.
CREATE TABLE roads AS FROM (VALUES ('a', 'b', 4), ('b', 'c', 1), ('c', 'a', 2), ('a', 'c', 9), ('c', 'd', 3), ('e', NULL, 1)) v(source, target, km);
CREATE TABLE staff AS SELECT i::INTEGER AS id, nullif(i // 3, 0)::INTEGER AS boss, 'p' || i AS name FROM range(1, 5000) r(i);

-- Rounds, their order and their types
-- ordered
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 5) FROM r;
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1.6 FROM r WHERE n < 5) FROM r;
WITH RECURSIVE r(n) AS (SELECT NULL UNION ALL SELECT 7 FROM r WHERE n IS NULL) FROM r;
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT 2.5) FROM r;
WITH RECURSIVE r(n) AS (SELECT 1 UNION SELECT 1) FROM r;
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 2) FROM r;
WITH RECURSIVE r(n) AS (SELECT 1 WHERE false UNION ALL SELECT 1 FROM (SELECT count(*) AS c FROM r) WHERE c = 0) FROM r;
WITH RECURSIVE r AS (WITH two AS (SELECT 2 AS k) SELECT k AS n FROM two UNION ALL SELECT n * k FROM r, two WHERE n < 99) FROM r;
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 2500) SELECT count(*), sum(n) FROM r;
WITH RECURSIVE fib(a, b) AS (SELECT 0, 1 UNION ALL SELECT b, a + b FROM fib) SELECT a FROM fib LIMIT 12;
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n * 1000 FROM r) FROM r;
SELECT (WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 4) SELECT max(n) FROM r);

-- UNION ends on a cycle.
WITH RECURSIVE seen(place) AS (SELECT 'a' UNION SELECT target FROM seen JOIN roads ON source = place) FROM seen;
WITH RECURSIVE seen(place) AS (SELECT 'e' UNION SELECT target FROM seen LEFT JOIN roads ON source = place) FROM seen;
WITH RECURSIVE r(n, s) AS (SELECT 0, 'x' UNION SELECT (n * 7 + k) % 3001, 'x' || (n % 2) FROM r, range(3) t(k)) SELECT count(*), sum(n), min(s) FROM r;
WITH RECURSIVE r(n) AS (SELECT 0 UNION SELECT (n + 1) % 300 FROM r) SELECT count(*), sum(n) FROM r;
WITH RECURSIVE r(x, span) AS (SELECT 0.5::DOUBLE, INTERVAL 1 DAY UNION SELECT -x, INTERVAL 24 HOUR FROM r) SELECT x FROM r;

-- Steps of every shape
WITH RECURSIVE chain(id, depth, path) AS (SELECT id, 0, name FROM staff WHERE boss IS NULL
  UNION ALL SELECT s.id, depth + 1, path || '/' || name FROM chain c JOIN staff s ON s.boss = c.id)
SELECT depth, count(*), min(path), max(path) FROM chain GROUP BY depth;
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT a.n + b.n FROM r a, r b WHERE a.n < 40) FROM r;
WITH RECURSIVE r(n) AS (VALUES (1), (2) UNION ALL SELECT sum(n) FROM r HAVING count(*) > 1) FROM r;
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT id FROM staff WHERE id < 30 AND (boss IN (FROM r) OR id < 0)) FROM r;
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT (SELECT min(id) FROM staff WHERE id > n * 3) FROM r WHERE n < 200) FROM r;
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL (WITH top AS (SELECT max(n) AS m FROM r) SELECT a.m + b.m FROM top a, top b WHERE a.m < 9)) FROM r;
WITH RECURSIVE most AS MATERIALIZED (SELECT max(km) AS m FROM roads), r(n) AS (SELECT 1 UNION ALL SELECT n + 2 FROM r, most WHERE n < m) FROM r, most;
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 3) FROM r a, r b WHERE a.n < b.n;
WITH RECURSIVE big(n) AS (SELECT 1 UNION ALL (WITH RECURSIVE small(m) AS (SELECT n FROM big UNION ALL SELECT m + 1 FROM small WHERE m % 4 > 0)
  SELECT max(m) + 1 FROM small HAVING max(m) < 12)) FROM big;

-- One recursion for each outer row
SELECT km, (WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < km) SELECT sum(n) FROM r) AS total FROM roads;
FROM roads, (WITH RECURSIVE seen(place) AS (SELECT target UNION SELECT next.target FROM seen JOIN roads next ON next.source = place) FROM seen);

-- All rounds so far, and USING KEY
WITH RECURSIVE reach(a, b) AS (SELECT source, target FROM roads UNION SELECT x.a, y.b FROM recurring.reach x JOIN recurring.reach y ON x.b = y.a) FROM reach;
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT (SELECT sum(n) + 1 FROM recurring.r) FROM r WHERE n < 50) FROM r;
WITH RECURSIVE best(place, km) USING KEY (place) AS (SELECT 'a', 0 UNION ALL
  SELECT target, min(best.km + roads.km) FROM best JOIN roads ON source = best.place LEFT JOIN recurring.best known ON known.place = target
  WHERE best.km + roads.km < coalesce(known.km, 999) GROUP BY target) FROM best;
WITH RECURSIVE r(a, b) USING KEY (a) AS (VALUES (1, 1), (2, 3) UNION ALL SELECT a, NULL FROM r WHERE b = 1) FROM r;

CREATE TABLE counted (n INTEGER);
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 3) INSERT INTO counted FROM r;
FROM counted;
WITH RECURSIVE counted(n) AS (FROM counted UNION ALL SELECT n + 10 FROM counted WHERE n < 10) FROM counted;

CREATE RECURSIVE VIEW halves (n) AS VALUES (40) UNION ALL SELECT n // 2 FROM halves WHERE n > 1;
FROM halves;
WITH RECURSIVE walk(place, path) AS (SELECT 'a', ['a'] UNION ALL
  SELECT target, list_append(path, target) FROM walk JOIN roads ON source = place WHERE NOT list_contains(path, target)) FROM walk;

-- Mistakes
WITH RECURSIVE r(n) AS (SELECT 1 EXCEPT SELECT n FROM r) FROM r;
WITH RECURSIVE r(n) AS (SELECT n FROM r UNION ALL SELECT 1) FROM r;
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n, n FROM r) FROM r;
WITH RECURSIVE r(n) USING KEY (m) AS (SELECT 1 UNION ALL SELECT n FROM r WHERE false) FROM r;
WITH r(n) AS (SELECT 1) FROM recurring.r;
