-- What DuckDB rejects fails with the same kind of error. What only DuckDB can do is refused.
CREATE TABLE t (a INTEGER, b INTEGER, s VARCHAR);
INSERT INTO t VALUES (1, 10, 'x'), (1, 20, 'y'), (2, NULL, 'x'), (3, 30, NULL), (NULL, 40, 'z'), (4, 10, 'y');
CREATE TABLE u (a INTEGER, c BIGINT, s VARCHAR);
INSERT INTO u VALUES (1, 10, 'x'), (2, 15, 'w'), (2, 20, NULL), (5, NULL, 'y'), (NULL, 30, 'z');

SELECT nope FROM t;
SELECT x.a FROM t;
SELECT a FROM t, u;
SELECT t.a FROM t, t;
SELECT * FROM t JOIN u USING (b);
SELECT * FROM t NATURAL JOIN (SELECT 1 AS other);
SELECT * FROM t x(p, q, r, s);
SELECT *;
SELECT * EXCLUDE (nope) FROM t;
SELECT * EXCLUDE (a, b, s) FROM t;
SELECT x + 1, a AS x FROM t;
SELECT b FROM t GROUP BY a;
SELECT a + sum(b) FROM t GROUP BY ALL;
SELECT a + 1 AS x FROM t GROUP BY x + 1;
SELECT sum(a) AS a FROM t ORDER BY -a;
SELECT count(*) AS n FROM t WHERE n > 1;
SELECT count(*) FROM t GROUP BY 1;
SELECT sum(sum(a)) FROM t;
SELECT grouping(b) FROM t GROUP BY a;
SELECT a FROM t ORDER BY 2;
SELECT a FROM t ORDER BY 'a';
SELECT a FROM t LIMIT -1;
SELECT nope(a) FROM t;
SELECT lower(DISTINCT s) FROM t;
VALUES (1), (1, 2);
FROM range(1, 2, 0);
SELECT 1 = 1 = true;
SELECT 1 value;
SELECT a FROM t WHERE;
SELECT a FROM t JOIN u;
SELECT 1 IN ();
SELECT "";

SELECT [1, 2];
SELECT {'a': 1};
SELECT NULL::INTEGER[];
SELECT NULL::STRUCT(a INTEGER);
SELECT list(a) FROM t;
SELECT unnest(a) FROM t;
SELECT t FROM t;
-- unsupported
SELECT s[1:3:2] FROM t;
SELECT now() AT TIME ZONE 'Europe/Nowhere';
SELECT s COLLATE NOCASE FROM t;
PIVOT t ON s USING sum(nothing);
FROM t UNPIVOT (v FOR n IN (a, nothing));

SUMMARIZE nothing;
SELECT (a, b) NOT IN (SELECT a, c FROM u) FROM t;
-- unsupported
FROM duckdb_memory();
ALTER TABLE t ADD COLUMN a INTEGER;
CREATE MACRO m(x) AS;
SELECT * LIKE 'nothing%' FROM t;
FROM t WHERE COLUMNS(*) IS NULL;

FROM t LIMIT (SELECT 1);
SELECT count(DISTINCT (a, b)) FROM t;
-- unsupported
EXPLAIN (FORMAT JSON) FROM t;
SELECT unnest([a, b]) AS n FROM t WHERE n > 1;
INSERT INTO t (a) DEFAULT VALUES;
