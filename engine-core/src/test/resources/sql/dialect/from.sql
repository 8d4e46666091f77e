-- Joins as the binder sees them: USING, NATURAL, LATERAL, aliases and table functions.
CREATE TABLE t (a INTEGER, b INTEGER, s VARCHAR);
INSERT INTO t VALUES (1, 10, 'x'), (1, 20, 'y'), (2, NULL, 'x'), (3, 30, NULL), (NULL, 40, 'z'), (4, 10, 'y');
CREATE TABLE u (a INTEGER, c BIGINT, s VARCHAR);
INSERT INTO u VALUES (1, 10, 'x'), (2, 15, 'w'), (2, 20, NULL), (5, NULL, 'y'), (NULL, 30, 'z');

SELECT * FROM t JOIN u USING (a);
SELECT * FROM t LEFT JOIN u USING (s, a);
SELECT a, t.a, u.a FROM t RIGHT JOIN u USING (a);
SELECT *, u.* FROM t FULL OUTER JOIN u USING (a);
SELECT * FROM t FULL JOIN u USING (a) FULL JOIN (SELECT 7::BIGINT AS a) USING (a);
SELECT a, count(*) FROM t FULL JOIN u USING (a) GROUP BY a;
SELECT * FROM t NATURAL JOIN u;
SELECT * FROM t NATURAL LEFT JOIN u;
SELECT * FROM t SEMI JOIN u USING (a);
SELECT * FROM t ANTI JOIN u ON t.a = u.a AND c > 10;
SELECT * FROM t CROSS JOIN u JOIN t v ON v.b = u.c;
SELECT * FROM t LEFT JOIN (u JOIN t v ON v.b = u.c) ON t.a = u.a;
SELECT * FROM t LEFT JOIN u JOIN t v ON v.b = u.c ON t.a = u.a;
SELECT j.b, j.c FROM (t JOIN u ON b = c) AS j;
SELECT * FROM t JOIN u ON t.a = u.a AND u.c IN (SELECT b FROM t v WHERE v.a >= t.a);
SELECT * FROM t LEFT JOIN u ON t.a = u.a AND u.c IN (SELECT b FROM t);
SELECT * FROM t x(p, q) WHERE x.q > 10;
SELECT * FROM (SELECT 1), (SELECT 2);
SELECT * FROM (VALUES (1, 'a'), (2.5, NULL)) v(n);
VALUES (1, NULL), ('2', NULL) ORDER BY col0 DESC;
VALUES ((SELECT max(a) FROM t)), (0);

SELECT * FROM t, LATERAL (SELECT a + 1 AS next) WHERE next > 2;
SELECT * FROM t, (SELECT c FROM u WHERE u.a = t.a);
SELECT * FROM t, (SELECT count(*) AS n, max(c) FROM u WHERE u.a = t.a);
SELECT * FROM t LEFT JOIN LATERAL (SELECT c FROM u WHERE u.a >= t.a ORDER BY c DESC LIMIT 2) ON true;
SELECT * FROM t, (VALUES (t.a), (t.b)) v(x);

FROM range(3);
SELECT i FROM range(10, 0, -3) r(i);
FROM generate_series(1, 10, 3), range(2, 2);
SELECT generate_series.generate_series FROM generate_series(2);
FROM range(NULL);
FROM range(9223372036854775805, 9223372036854775807);
FROM range(1000000000000) LIMIT 3;
FROM range(DATE '2020-01-01', DATE '2020-01-03', INTERVAL 12 HOUR);
FROM generate_series(TIMESTAMP '2020-01-31', TIMESTAMP '2020-04-29', INTERVAL 1 MONTH);
