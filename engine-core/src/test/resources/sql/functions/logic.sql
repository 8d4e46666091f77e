-- Comparisons, three-valued logic, and what is evaluated for which rows.
CREATE TABLE truth AS SELECT * FROM (VALUES (true), (false), (NULL)) l(a), (VALUES (true), (false), (NULL)) r(b);
SELECT a, b, a AND b, a OR b, NOT a, a = b, a < b, a IS DISTINCT FROM b, a IN (b, true), a NOT IN (b, NULL) FROM truth;

CREATE TABLE reals AS FROM (VALUES ('nan'::DOUBLE), ('inf'), ('-inf'), ('-0.0'), (0), (1.5), (NULL)) v(x);
SELECT l.x, r.x, l.x = r.x, l.x <> r.x, l.x < r.x, l.x <= r.x, l.x > r.x, l.x >= r.x, greatest(l.x, r.x) FROM reals l, reals r;
SELECT x, x IN (0, 'nan'::DOUBLE, 2, 3, 4, 5, 6) FROM reals;
CREATE TABLE wholes AS FROM (VALUES (-2147483648), (-1), (0), (1), (2147483647), (9007199254740992), (9007199254740993)) v(x);
SELECT l.x, r.x, l.x < r.x, l.x = r.x, TRY_CAST(l.x AS INTEGER) < TRY_CAST(r.x AS INTEGER) FROM wholes l, wholes r;
SELECT x FROM wholes WHERE x IN (9007199254740993, 1, 5, 6, 7, 8, 9);
SELECT INTERVAL 1 MONTH = INTERVAL 30 DAY, INTERVAL 25 HOUR > INTERVAL 1 DAY, INTERVAL 1 DAY IN (INTERVAL 24 HOUR);

CREATE TABLE t (n INTEGER, s VARCHAR, tiny TINYINT);
INSERT INTO t VALUES (1, '10', 1), (2, 'n/a', 2), (NULL, NULL, NULL), (2147483647, '7', 3), (1, '10', 4);
SELECT CASE WHEN s <> 'n/a' THEN s::INTEGER ELSE -1 END, CASE WHEN n < 100 THEN n * 2 END FROM t;
SELECT coalesce(n, s::INTEGER), ifnull(n, 0), nullif(n, 1), if(n = 2, 0, s::BIGINT) FROM t;
SELECT CASE WHEN n = 0 THEN 'x'::INTEGER ELSE 1 END FROM t;
SELECT CASE WHEN n = 0 THEN error('never') ELSE n END FROM t;
SELECT CASE WHEN n = 2 THEN error('now') ELSE n END FROM t;
SELECT CASE n WHEN 1 THEN 'one' WHEN 2 THEN s END, least(n, tiny, NULL), greatest(s, '5') FROM t;

-- A bare literal adapts to the other side. A column does not.
SELECT coalesce(tiny, 1), coalesce(tiny, 1000), coalesce(1, 2, tiny), coalesce(n, '1'), coalesce(n, 1.5) FROM t;
SELECT n = '1.4', n > '1', n BETWEEN '1' AND 2.5, n IN ('1', 2.5), typeof(NULL), typeof(tiny + 1) FROM t;
SELECT s = 10 FROM t WHERE n = 1;
SELECT s = 10 FROM t;
SELECT s > 10 FROM t;
SELECT coalesce(s, 1) FROM t;
SELECT length(n) FROM t;
SELECT year('2020-01-01');
