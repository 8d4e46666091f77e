-- Weeks in strptime, lists of formats and of parts, the flags of printf, TRY and hash.
SELECT y, w, strptime(y || ' ' || w || ' 3', '%Y %U %w'), strptime(y || ' ' || w, '%Y %W'), try_strptime(y || ' ' || w || ' 7', '%G %V %u')
FROM range(2017, 2025) AS years(y), (VALUES (0), (1), (30), (53)) AS weeks(w);
SELECT strptime('2021 100 3', '%Y %j %m'), strptime('2021 2019 5', '%Y %G %d'), try_strptime('2021 5', '%Y %V'), try_strptime('4 5', '%U %W');
SELECT strptime(s, ['%d/%m/%Y', '%Y-%m-%d %H', '%b %Y']) FROM (VALUES ('29/02/2024'), ('2001-02-03 04'), ('May 1999'), ('epoch'), (NULL)) AS t(s);
SELECT try_strptime('2021-02-30', ['%Y-%m-%d', '%Y-%H-%M']), try_strptime('x', ['%Y']), strptime('2020', ['%Y %n', '%Y']);
SELECT strptime('x', ['%Y', '%d']);
SELECT strptime('2020', []::VARCHAR[]);
SELECT strftime(TIMESTAMPTZ '2024-02-29 10:00:00+00', f) FROM (VALUES ('%Y'), ('%H:%M %z'), (NULL)) AS t(f);

SELECT date_part(['year', 'DOW', 'epoch'], t) FROM (VALUES (TIMESTAMP '2024-02-29 10:00:00.5'), ('infinity'), (NULL)) AS v(t);
SELECT date_part(['hour', 'timezone'], TIMETZ '10:00:00+02'), date_part(['year', 'month'], INTERVAL 14 MONTH), date_part('timezone', TIME '10:00:00');
SELECT date_part(['year', 'YEAR'], DATE '2024-02-29');
SELECT date_part([], DATE '2024-02-29');

SELECT printf('%#x %#o %#b %#08X %#5.0f', 255, 8, 5, 255, 1.0), format('{:#x} {:#B} {:#o} {:#x}', -255, 5, 8, 0);
SELECT printf('%*d|%*d|%.*f|%.d|%.f', 5, 1, -5, 1, 2, 1.234, 1234567, 2.5), format('{:{}}|{:.{}f}', 1, 5, 1.234, 2);
SELECT format('{:t.}|{:t }|{:t..2f}', 1234567, 1234567, 1234567.5);
SELECT printf('%*d', 'wide', 1);

CREATE TABLE readings AS SELECT i, CASE WHEN i % 10 = 0 THEN 'n/a' ELSE (i % 300 - 5)::VARCHAR END AS text FROM range(3000) AS t(i);
SELECT i, TRY(ln(text::INTEGER)) > 3, TRY(text::TINYINT + 100::TINYINT), TRY(i), TRY(1 + 'x'::INTEGER) FROM readings;
SELECT hundreds, count(*) FROM (SELECT TRY(text::INTEGER // 100) AS hundreds FROM readings WHERE TRY(ln(text::INTEGER)) IS NULL) GROUP BY ALL;
SELECT TRY(random());
SELECT TRY(no_such_column);

SELECT hash([1, NULL]), hash([]::INTEGER[]), hash(1, {'a': 'x', 'b': [{'c': 1.5}]}), hash(MAP {1: 2}), hash(INTERVAL '14 months -100 days 300 hours');
SELECT replace_type({'a': [1.5::FLOAT]}, NULL::FLOAT, NULL::DOUBLE), setseed(0.5);
SELECT setseed(2);
SELECT alias(TEXT), alias(COLUMNS(*)) FROM readings LIMIT 1;
SELECT arg_min_nulls_last(a, b), arg_max_nulls_last(a, b), arg_min_nulls_last(a, b) FILTER (b IS NULL) FROM (VALUES (1, NULL), (NULL, 1), (3, 2)) AS t(a, b);

-- The calendar of TIMESTAMPTZ counts years within an era, and carries over what is too large.
CREATE TABLE instants AS SELECT t::TIMESTAMPTZ AS t
FROM (VALUES ('0044-03-15 (BC) 12:00:00+00'), ('0001-06-01 (BC) 00:00:00+00'), ('0007-06-01 00:00:00+00'), ('2020-01-01 00:00:00.0009+00')) AS v(t);
SELECT decade(t), date_trunc('decade', t), date_trunc('era', t), date_diff('century', t, TIMESTAMPTZ '2020-05-05 00:00:00+00'),
  date_sub('day', t, TIMESTAMPTZ '2020-01-02 00:00:00.0001+00') FROM instants;
SELECT year(t) FROM instants WHERE t > '0002-01-01 (BC) 00:00:00+00';
-- unsupported
SELECT year(t) FROM instants;
SELECT make_timestamptz(2021, 13, 32, 25, 61, 61.5), make_timestamptz(-44, 3, 15, 0, 0, 0), make_timestamptz(2021, -1, 0, -1, 0, -1.5, 'Asia/Tokyo');
SET TimeZone = 'Asia/Kathmandu';
SELECT year(t), date_trunc('century', t)::VARCHAR, strftime(t, '%z'), make_timestamptz(2021, 2, 30, 0, 0, 0)::VARCHAR FROM instants;
-- unsupported
SELECT TIMESTAMPTZ '290000-01-01 00:00:00+00' + INTERVAL 1 MILLISECOND;
