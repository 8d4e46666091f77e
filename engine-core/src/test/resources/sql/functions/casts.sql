-- Text to every type and back. TRY_CAST shows which spellings are refused.
CREATE TABLE numbers AS FROM (VALUES ('1'), (' 1 '), ('+1'), ('-0'), ('1.'), ('.5'), ('2.5'), ('-2.5'), ('-0.4'), ('1e2'), ('15e-1'), ('1E+2'),
  ('1_000'), ('1__0'), ('_1'), ('1_'), ('0x1F'), ('0b11'), ('-0x1'), (''), ('.'), ('-'), ('1e'), ('1 2'), ('1,5'), ('abc'), ('007'), ('127.49'), ('127.5'),
  ('9007199254740993'), ('9223372036854775808'), ('99999999999999999999999999999999999999'), ('1e400'), ('1e-400'), ('inf'), ('-Infinity'),
  ('NaN'), ('0.1234567890123456789012345'), ('１')) v(s);
SELECT s, TRY_CAST(s AS TINYINT), TRY_CAST(s AS UTINYINT), TRY_CAST(s AS BIGINT), TRY_CAST(s AS HUGEINT), TRY_CAST(s AS DECIMAL(5, 1)),
  TRY_CAST(s AS DECIMAL(38, 20)), TRY_CAST(s AS DOUBLE), TRY_CAST(s AS FLOAT) FROM numbers;
SELECT s, TRY_CAST(s AS BOOLEAN) FROM (VALUES ('t'), ('TRUE'), ('Yes'), ('n'), ('0'), ('2'), ('on'), (' t'), ('')) v(s);
SELECT x::VARCHAR, TRY_CAST(x AS FLOAT)::VARCHAR, TRY_CAST(x AS BIGINT), TRY_CAST(x AS DECIMAL(18, 2))
FROM (VALUES (0e0), (2.5), (3.5), (-0.5), (1.005), (0.1), (1e-4), (1e-5), (1e15), (1e16), (123456789.125), (5e-324), (1.7976931348623157e308),
  (9223372036854775807), (16777217), ('-0.0'), ('nan'), ('-inf')) v(x);
SELECT (k / 7)::VARCHAR, (k / 7)::FLOAT::VARCHAR, (k * 1e9 / 3)::FLOAT::VARCHAR FROM range(-100, 100) AS r(k);
SELECT (k * 977 / 64)::FLOAT::VARCHAR, (k * 16777259)::FLOAT::VARCHAR, (2 ** (k % 120))::FLOAT::VARCHAR FROM range(-150, 150) AS r(k);
SELECT 0.5::DECIMAL(1, 1)::VARCHAR, (-0.05)::DECIMAL(3, 2)::VARCHAR, 2.5::INTEGER, (-2.5)::INTEGER, 9.95::DECIMAL(3, 1), true::DECIMAL(4, 1);
SELECT 12345678901234567.891::DOUBLE, 1234567.891::FLOAT, 170141183460469231731687303715884105727::DOUBLE;
SELECT 'x'::INTEGER;
SELECT 128::TINYINT;
SELECT 9.95::DECIMAL(2, 1);
SELECT 1e40::FLOAT;
SELECT 1::DATE;

CREATE TABLE moments AS FROM (VALUES ('2020-1-2'), ('2020/01/02'), ('2020 01 02'), ('2020-01/02'), ('20200102'), (' 20-01-02'), ('2020-02-30'),
  ('1900-02-29'), ('2000-02-29'), ('0000-01-01'), ('-0001-01-01'), ('0044-03-15 (BC)'), ('12345-01-01'), ('epoch'), ('2020-01-02x'), ('2020-01-023'),
  ('2020-01-02 10'), ('2020-01-02 10:1'), ('2020-01-02T10:01:02.1234567Z'), ('2020-01-02 10:01:02+02'), ('2020-01-02 23:01:02-02:30'),
  ('2020-01-02 10:01:02 UTC'), ('2020-01-02 24:00:00'), ('2020-01-02 10:01:60'), ('2020-01-02  1:2:3'), ('9999-12-31 23:59:59.999999'),
  ('300000-01-01'), ('1969-12-31 23:59:59.9999996'), ('10:30'), ('24:00:00'), ('25:00:00'), ('1:02:03.5'), ('')) v(s);
SELECT s, TRY_CAST(s AS DATE), TRY_CAST(s AS TIMESTAMP), TRY_CAST(s AS TIMESTAMP_NS), TRY_CAST(s AS TIME) FROM moments;
SELECT '2020-01-02 10:01:02+02'::TIMESTAMPTZ, '2020-01-02'::TIMESTAMPTZ::DATE, TIMESTAMP '1969-12-31 23:00:00'::DATE;
SELECT (DATE '1970-01-01' + (k * 7919)::INTEGER)::VARCHAR::DATE FROM range(-150, 150) AS r(k);
SELECT s, TRY_CAST(s AS INTERVAL) FROM (VALUES ('1 year 2 mons 3 d 04:05:06.7'), ('1.5 years'), ('1.5 months'), ('1.11 month'), ('1.5 weeks'), ('1.5h'),
  ('-1 day 2 hours ago'), ('5'), ('1.5'), ('-10:00'), ('100:00:00'), ('@ 1 day'), ('1 quarter 1 decade'), ('1.5 quarter'), ('-13 months -1 day'),
  ('1.7 us'), ('2 Centuries'), ('1 day, 2 hours'), ('+1 day'), ('P1D'), ('1 parsec'), ('')) v(s);
SELECT s, TRY_CAST(s AS BLOB) FROM (VALUES ('a\x00\xfF''"'), ('é'), ('a\b'), ('\x1'), ('')) v(s);
SELECT 'infinity'::DATE;
SELECT '2020-01-02 10:01:02 CET'::TIMESTAMPTZ;
-- unsupported
SELECT INTERVAL 3000000 HOUR;
