-- Rows against subqueries, stars over USING, and table functions that take a value or a name.
CREATE TABLE t AS FROM (VALUES (1, 2, 'x'), (2, NULL, 'y'), (3, 4, NULL), (3, 5, 'x')) v(a, b, c);
CREATE TABLE u AS FROM (VALUES (1, 2), (3, 5), (7, NULL)) v(a, d);

SELECT a, b, (a, b) IN (FROM u), (a, b) NOT IN (FROM u WHERE d > 0), (a, b) IN (FROM u WHERE false) FROM t;
SELECT a, b, (a, b) <> ANY (FROM u LIMIT 1),  (a, b) IN (SELECT (a, d) FROM u) FROM t;
FROM t WHERE (a, b) NOT IN (FROM u WHERE d > 0);
FROM t WHERE (a, b, c) IN (FROM u);
-- unsupported
FROM t WHERE (a, b) < ANY (FROM u);

SELECT * EXCLUDE (t.a) FROM t JOIN u USING (a);
SELECT * EXCLUDE (u.a) FROM t FULL JOIN u USING (a);
SELECT * EXCLUDE (t.a, u.a) FROM t JOIN u USING (a);
SELECT * EXCLUDE (u.a, t.a) FROM t JOIN u USING (a);
SELECT a FROM t JOIN u USING (a), (SELECT 9 AS a) other;
SELECT c FROM t ORDER BY t.* DESC;
VALUES (1), (3), (2) ORDER BY -col0 LIMIT 2;
SELECT a FROM t GROUP BY ALL HAVING b > 2;
SELECT a + 1, count(*) FROM t GROUP BY ALL HAVING a + 1 > 2;

FROM t PIVOT (sum(b) FOR (a, c) IN ((1, 'x'), (3, 'x') AS late, (3, NULL)));
FROM t PIVOT (sum(b) FOR (a, c) IN (1, 3));
PIVOT t ON a > 1 USING sum(b) GROUP BY c;
SELECT (SELECT count(*) FROM u PIVOT (sum(d) AS s FOR a IN (1 AS one, 3)) p), (SELECT count(*) FROM (UNPIVOT u ON a, d));

FROM repeat('ab', 3);
FROM repeat(1, -1);
FROM repeat_row(1, 'a', num_rows = 2);
FROM query('SELECT sum(a) FROM t');
FROM query('DROP TABLE t');
FROM query('FROM missing');
CREATE MACRO size_of(name) AS TABLE SELECT count(*) FROM query_table(name);
FROM size_of('u'), size_of(t);
FROM query_table(['t', 'main.u'], true);
WITH near AS (SELECT 1) FROM query_table('near');
FROM query_table(NULL);
