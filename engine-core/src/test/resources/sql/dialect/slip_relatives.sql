-- ORDER BY after a set operation: names of any branch first, then what a branch selects.
CREATE TABLE s AS FROM (VALUES (1, 9), (2, 8)) v(a, b);
CREATE TABLE u AS FROM (VALUES (3, 7)) v(a, d);
SELECT b AS a, a AS b FROM s UNION ALL SELECT 7, 3 ORDER BY missing.a;
SELECT b AS a, a AS b FROM s UNION ALL SELECT 7, 3 ORDER BY a;
SELECT * FROM s UNION ALL SELECT 7, 3 ORDER BY s.b;
SELECT s.b AS x, s.a AS y FROM s UNION SELECT 7, 3 ORDER BY a;
SELECT b + 1 AS x, a AS y FROM s UNION ALL SELECT 7, 3 ORDER BY s.b + 1;
SELECT s.b + 1 AS x, a AS y FROM s EXCEPT SELECT 7, 3 ORDER BY b + 1;
SELECT a, b FROM s UNION ALL SELECT b, a FROM s ORDER BY s.a;
SELECT a, b FROM s UNION ALL SELECT d, a FROM u ORDER BY u.a;
SELECT a, b FROM s UNION ALL SELECT a AS c, d FROM u UNION ALL SELECT 4 AS d, 0 AS c ORDER BY d;
SELECT a, b FROM s UNION ALL BY NAME SELECT d, a FROM u ORDER BY u.d, a;
SELECT a, b FROM s UNION ALL BY NAME SELECT d - 1 AS b, a FROM u ORDER BY d - 1;
SELECT a, count(*) AS n FROM s GROUP BY a UNION ALL SELECT 9, 0 ORDER BY count(*), a;
SELECT a, (SELECT max(d) FROM u) AS m FROM s UNION ALL SELECT 9, 0 ORDER BY (SELECT max(d) FROM u), a;
SELECT 1 AS x, 5 AS y UNION ALL VALUES (2, 3) ORDER BY col1;
SELECT 1 AS x, 5 AS y UNION ALL (WITH c AS (SELECT 2 AS p, 3 AS q) SELECT * FROM c) ORDER BY q;
SELECT 1 AS x, 5 AS y UNION ALL (SELECT 2 AS p, 3 AS q UNION ALL SELECT 3 AS r, 1 AS z LIMIT 5) ORDER BY z;
SELECT 1 AS x, 5 AS y UNION ALL SELECT 2, 3 ORDER BY y + 1;
(SELECT a FROM s LIMIT 2) ORDER BY s.a DESC;
VALUES (1, 2), (0, 3) ORDER BY -col1;

-- A subquery reads a grouping key by its alias, but not by its spelling.
SELECT a + 1 AS k FROM s GROUP BY k HAVING EXISTS (SELECT 1 FROM u WHERE u.a = k);
SELECT a + 1 AS k, k * 2 AS twice, (SELECT d + twice FROM u) FROM s GROUP BY k;
SELECT b + 1 AS k, sum(a) AS total, (SELECT d + total + k FROM u) FROM s GROUP BY 1;
SELECT b + 1 AS k, k + 1 IN (SELECT d + k - 6 FROM u) FROM s GROUP BY k;
SELECT b + 1 AS k, (SELECT (SELECT d + k) FROM u) FROM s GROUP BY k;
SELECT b + 1 AS k, (SELECT d + (b + 1) FROM u) FROM s GROUP BY k;
SELECT b + 1 AS k, (SELECT d + k + b FROM u) FROM s GROUP BY k;

-- COLUMNS.
SELECT a, COLUMNS('typo') FROM s;
SELECT a, COLUMNS('(') FROM s;
SELECT a, COLUMNS(* EXCLUDE (a, b)) FROM s;
SELECT COLUMNS('(?i)[\x{80}-\x{FFFF}A]') FROM s;

-- A value on the edge of a logarithmic bin is in that bin.
SELECT x, floor((log10(x) - edge) * 770) FROM (VALUES (108, 2.03342375548695::DOUBLE), (1000, 3), (11, 1.041392685158225)) t(x, edge);
SELECT x, floor((log2(x) - edge) * 770) FROM (VALUES (108, 6.754887502163468::DOUBLE), (8, 3), (536870912, 29)) t(x, edge);
SELECT count(*) FROM range(-300, 300) r(i) WHERE floor(log10(('1e' || i)::DOUBLE)) = i AND log2(pow(2, i)) = i;

-- Casts.
SELECT s, TRY_CAST(s AS INTERVAL) FROM (VALUES ('3000000000 months'), ('300000000 years'), ('99999999999 hours'),
  ('99999999999999999999999 us'), ('2147483647 days 1 day'), ('2147483647 days')) t(s);
SELECT s::INTERVAL FROM (VALUES ('99999999999 hours')) t(s);
SELECT TRY_CAST(x AS TINYINT), TRY_CAST(x AS SMALLINT), TRY_CAST(x AS INTEGER), TRY_CAST(x AS BIGINT),
  TRY_CAST(x::FLOAT AS HUGEINT), TRY_CAST(x AS UTINYINT)
FROM (VALUES (-128.4::DOUBLE), (-128), (-32768.4), (-2147483648.4), (-0.4), (-pow(2, 63)), (-pow(2, 127))) t(x);
SELECT s, TRY_CAST(s AS DOUBLE), TRY_CAST(s AS FLOAT), TRY_CAST(s AS INTEGER), TRY_CAST(s AS DECIMAL(18, 2))
FROM (VALUES ('2e0_1'), ('2e-0_1'), ('2e_1'), ('2e1_'), ('2e1__0'), ('2_0.0_1')) t(s);

-- Formats.
SELECT format('{:.1}|{:.2}|{:.4}|{:.10}|{:8.3}|{:,.7}|{:.4g}', x, x, x, x, x, x, x)
FROM (VALUES (100::DOUBLE), (0), (0.5), (0.099999), (1234.5678), (1e-5), (0.0001234), (1e20), (12), (1), (9.9999), (-2.6)) t(x);
-- unsupported
SELECT format('{:.0}', 1.5);
SELECT format('{:.4}', 5);
SELECT printf('%X|%o|%b|%u', x, x, x, x), format('{:x}', x) FROM (VALUES ((-255)::HUGEINT), (255)) t(x);
SELECT printf('%x|%u', x, x) FROM (VALUES (-1), (1)) t(x);

-- NULL as the group or the options of a regular expression.
SELECT regexp_extract(s, '[0-9]+', NULL::INTEGER), regexp_extract(s, NULL, NULL) FROM (VALUES ('ab12'), (NULL)) t(s);
SELECT regexp_extract(s, '[0-9]+', 0, NULL) FROM (VALUES ('ab12')) t(s);
SELECT regexp_matches(s, 'a', NULL) FROM (VALUES ('ab12')) t(s);
SELECT regexp_full_match(s, 'a', NULL) FROM (VALUES ('ab12')) t(s);
SELECT regexp_replace(s, 'a', 'b', NULL) FROM (VALUES ('ab12')) t(s);

-- Case folding and Unicode classes.
CREATE TABLE words AS FROM (VALUES ('yes'), ('Y'), ('y'), ('YES'), ('Σς'), ('ΐ'), ('ᲀ'), ('в'), ('ſK'), ('ı'), ('İ'), ('ẞ'),
  ('ß'), ('Ა'), ('ა'), ('₿'), ('🥑'), ('𞤀'), ('𞤢'), ('ǅ'), ('a-]'), ('')) v(w);
SELECT p, w, regexp_extract(w, p) FROM words, (VALUES ('(?i)[\x{370}-\x{3FF}]+'), ('(?i)[\x{80}-\x{FFFF}]+'), ('(?i)ᲀ'),
  ('(?i)[^в]'), ('(?i)sk'), ('(?i)i'), ('(?i)ß'), ('(?i)ა'), ('(?i)𞤀'), ('(?i)ǆ'), ('(?i)\W'), ('(?i)\P{Lu}'),
  ('(?i)[[:^lower:]]'), ('^(?:(?:Y|y)es|Y)$'), ('^(Y|(?i:y)es)$'), ('^((?i)Yes|(?-i)Y)$'), ('(?i:y)(?-i:ES)'), ('\pS'),
  ('\p{Adlam}'), ('\p{^Greek}'), ('[\PL\d]'), ('\pC'), ('(?P<n>y)|(?P<n>Y)'), ('(?i)\QYE\E'), ('[]a-]+')) v(p);
SELECT w, regexp_matches(w, '[\x{80}-\x{FFFF}]', 'i'), regexp_replace(w, 'Y', '_', 'gil') FROM words;
SELECT regexp_matches('a', '\é');
SELECT regexp_matches('a', '(?<n>a)');
SELECT regexp_matches('a', '\p{Cn}');
SELECT regexp_matches('a', 'a)');
-- unsupported
SELECT regexp_matches('a', '\C');

-- Negative zero at the edge of a bin.
CREATE TABLE drifts AS SELECT (i - 2500) * 100003 AS drift, (i - 2500) / 7 AS level FROM range(5000) r(i);
SELECT ceil(drift / 1e8)::VARCHAR AS bin, count(*) FROM drifts GROUP BY 1;
SELECT trunc(-level / 200)::VARCHAR AS bin, count(*) FROM drifts GROUP BY 1;
SELECT count(*) FROM drifts WHERE 1 / round(level / 200) < 0;

-- Calendar arithmetic between the ends of months, in both directions.
CREATE TABLE ends AS SELECT month + to_days(back) + to_hours(hour) AS t, t::DATE AS d, t::TIMESTAMPTZ AS z
FROM (VALUES (TIMESTAMP '2023-03-01'), ('2024-02-01'), ('2024-03-01'), ('2024-04-01'), ('2024-05-01'), ('2028-03-01')) m(month),
  range(-3, 1) b(back), (VALUES (0), (11)) h(hour);
SELECT a.t, b.t, date_sub(part, a.t, b.t), date_sub(part, a.z, b.z), date_sub(part, a.d, b.d)
FROM ends a, ends b, (VALUES ('month'), ('quarter'), ('year'), ('week')) p(part);
SELECT a.t, b.t, age(a.t, b.t), age(a.z, b.z), a.z - b.z FROM ends a, ends b;
SELECT a.t, b.t, part, date_diff(part, a.t, b.t), date_diff(part, a.z, b.z)
FROM ends a, ends b, (VALUES ('month'), ('quarter'), ('year'), ('week'), ('day'), ('decade')) p(part);
SELECT t, width, shift, time_bucket(width, d, shift), time_bucket(width, t, shift), time_bucket(width, z, shift)
FROM ends, (VALUES (INTERVAL 1 MONTH), (INTERVAL 3 MONTH), (INTERVAL 2 DAY), (INTERVAL 5 HOUR)) w(width),
  (VALUES (INTERVAL 12 HOUR), (INTERVAL 36 HOUR), (INTERVAL '-12 hours'), (INTERVAL 1 MONTH), (INTERVAL '1 month 2 days'),
    (INTERVAL '1 month 13 hours')) o(shift);
SELECT a.t, b.t, time_bucket(INTERVAL 2 MONTH, a.t, b.t), time_bucket(INTERVAL 2 MONTH, a.d, b.d) FROM ends a, ends b;
SELECT a.t, b.t, time_bucket(INTERVAL 2 MONTH, a.z, b.z), time_bucket(INTERVAL 2 DAY, a.z, b.z) FROM ends a, ends b;
SELECT t, t + shift, z + shift, z - shift FROM ends, (VALUES (INTERVAL '1 month 1 day'), (INTERVAL '1 month 13 hours'),
  (INTERVAL '1 month -2 days'), (INTERVAL '-1 year 13 hours')) o(shift);
-- An offset in months does not keep the order of timestamps.
CREATE TABLE moments AS SELECT TIMESTAMP '2024-03-27' + to_seconds(i * 97) AS t FROM range(5000) r(i);
SELECT time_bucket(INTERVAL 6 HOUR, t, INTERVAL 1 MONTH) AS bucket, count(*) FROM moments GROUP BY 1;
SELECT count(*) FROM moments WHERE time_bucket(INTERVAL 6 HOUR, t, INTERVAL 1 MONTH) >= '2024-03-29 12:00:00';
