-- Statements that are easy to get wrong. Each comment names the mistake that the statements after it catch.

-- A qualified name in ORDER BY after a set operation sorts by another column.
SELECT s.b AS a, s.a AS b FROM (VALUES (1, 9), (2, 8)) s(a, b) UNION ALL SELECT 7, 3 ORDER BY s.a;
-- A logarithm computed as a quotient is off in the last digit, which moves a row into another bin.
SELECT floor((log(108::DOUBLE) - 2.03342375548695) * 770);
-- A pattern that matches no column is dropped.
SELECT g, sum(COLUMNS('typo')) FROM (VALUES (1, 2)) t(g, v) GROUP BY ALL;
-- TRY_CAST raises an error.
SELECT TRY_CAST(s AS INTERVAL) FROM (VALUES ('3000000000 days')) t(s);
-- Valid SQL is called the user's mistake.
SELECT x + 1 AS k, (SELECT y + k FROM (VALUES (10)) u(y)) FROM (VALUES (1), (2)) t(x) GROUP BY k;
SELECT * FROM (VALUES (3)) s(a) UNION ALL SELECT * FROM (VALUES (2)) t(b) ORDER BY b;
-- Edges of functions and casts.
SELECT format('{:.4}', x) FROM (VALUES (1.5::DOUBLE)) t(x);
SELECT printf('%x', x) FROM (VALUES ((-255)::HUGEINT)) t(x);
SELECT regexp_extract(s, '[0-9]+', NULL) FROM (VALUES ('ab12')) t(s);
SELECT TRY_CAST(x AS HUGEINT) FROM (VALUES (-pow(2, 127))) t(x);
SELECT TRY_CAST(s AS DOUBLE) FROM (VALUES ('2e1_0')) t(s);
-- RE2/J is not RE2: it merges branches that differ in case folding, and its Unicode tables are old.
SELECT regexp_full_match(s, 'Y|[Yy]es') FROM (VALUES ('yes')) t(s);
SELECT regexp_matches(s, '\p{Sc}') FROM (VALUES ('₽')) t(s);
-- The search for a bin's edges treats -0.0 and 0.0 as one value.
CREATE TABLE readings AS SELECT (i - 2500) / 7 AS level FROM range(5000) r(i);
SELECT bin::VARCHAR AS label, n FROM (SELECT floor(level / 200) * 200 AS bin, count(*) AS n FROM readings GROUP BY 1) ORDER BY bin;
CREATE TABLE drifts AS SELECT (i - 2500) * 100003 AS drift FROM range(5000) r(i);
SELECT count(*) FROM drifts WHERE round(drift / 1e8)::VARCHAR LIKE '-%';
-- Calendar arithmetic at the ends of months.
CREATE TABLE visits AS SELECT DATE '2024-02-27' + (i % 6)::INTEGER AS seen FROM range(5000) r(i);
SELECT time_bucket(INTERVAL 1 MONTH, seen, INTERVAL 12 HOUR)::VARCHAR AS bucket, count(*) FROM visits GROUP BY 1 ORDER BY 1;
CREATE TABLE renewals AS SELECT TIMESTAMPTZ '2024-04-30 00:00:00+00' + to_hours(i % 24) AS due FROM range(4800) r(i);
SELECT date_sub('month', due, TIMESTAMPTZ '2024-03-31 11:00:00+00') AS months, count(*) FROM renewals GROUP BY 1 ORDER BY 1;
