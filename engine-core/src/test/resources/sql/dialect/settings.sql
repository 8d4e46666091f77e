CREATE TABLE t AS FROM (VALUES (1, 'a'), (NULL, 'b'), (3, 'c')) v(n, s);
SELECT current_setting('default_order'), current_setting('default_null_order'), current_setting('Calendar');
SET default_null_order = 'nulls_first';
SELECT n FROM t ORDER BY n;
SELECT n FROM t ORDER BY ALL DESC;
SELECT n FROM t UNION SELECT 7 ORDER BY 1;
SELECT s, row_number() OVER (ORDER BY n), (SELECT string_agg(s ORDER BY n) FROM t) FROM t;
SET GLOBAL default_order = 'desc';
SET default_null_order TO postgres;
SELECT n FROM t ORDER BY n;
SELECT n FROM t ORDER BY n ASC;
SELECT n FROM t ORDER BY n NULLS LAST;
SELECT current_setting('default_order'), current_setting('null_order');
RESET default_order;
RESET default_null_order;
SELECT n FROM t ORDER BY n;
SET default_order = 'sideways';
SELECT n FROM t ORDER BY 'n', s;
SET order_by_non_integer_literal = true;
SELECT n FROM t ORDER BY 'n', s;
SELECT (SELECT 5 FROM t);
SET scalar_subquery_error_on_multiple_rows = false;
SELECT (SELECT 5 FROM t), (SELECT 6 FROM t u WHERE u.s > t.s) FROM t;
RESET scalar_subquery_error_on_multiple_rows;
-- unsupported
SET Calendar = 'japanese';
-- unsupported
SET old_implicit_casting = true;

SET VARIABLE least = 2;
SET VARIABLE Label = 'x' || 'y';
SET VARIABLE most = (SELECT max(n) FROM t);
SELECT getvariable('least'), getvariable('label'), getvariable('most'), getvariable('absent');
SELECT s FROM t WHERE n >= getvariable('least');
CREATE VIEW above AS SELECT s FROM t WHERE n >= getvariable('least');
SET VARIABLE least = getvariable('least') - 1;
FROM above;
RESET VARIABLE least;
FROM above;
SET VARIABLE many = (SELECT n FROM t);

-- A subquery that gives a constant runs before the statement is planned.
SELECT s FROM t ORDER BY s LIMIT (SELECT count(n) FROM t) OFFSET (SELECT min(n) FROM t);
WITH bounds AS (SELECT max(n) AS n FROM t) FROM range((SELECT n FROM bounds));
SELECT (SELECT count(*) FROM range(t.n)) FROM t;
