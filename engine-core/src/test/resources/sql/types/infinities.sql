-- Infinite dates and timestamps, in columns that are long enough for every compiled way.
CREATE TABLE spans AS
SELECT i, d, CASE WHEN isinf(d) THEN d::TIMESTAMP ELSE d + INTERVAL (i * 37) MINUTE END AS t, DATE '2020-06-01' + (i % 50)::INTEGER AS finite
FROM (
  SELECT i, CASE i % 97 WHEN 0 THEN DATE 'infinity' WHEN 1 THEN DATE '-infinity' WHEN 2 THEN NULL ELSE DATE '2020-01-01' + (i % 400)::INTEGER END AS d
  FROM range(6000) AS r(i));
CREATE TABLE endless AS SELECT d, t FROM spans WHERE d = 'infinity';
CREATE TABLE last_days AS
SELECT CASE WHEN i % 5 = 0 THEN TIMESTAMP 'infinity' ELSE TIMESTAMP '294247-01-10 04:00:00' - INTERVAL (i) SECOND END AS t FROM range(5000) AS r(i);

SELECT 'inf'::DATE, ' -Infinity '::TIMESTAMP, 'infinity'::TIMESTAMPTZ, 'infinity'::TIMESTAMP_S, '-infinity'::TIMESTAMP_NS::DATE;
SELECT TRY_CAST('infinity' AS TIME), TRY_CAST('+infinity' AS DATE), to_json(DATE 'infinity');
SELECT TIMESTAMP 'infinity'::TIME;
SELECT min(d), max(d), min(t), max(t), count(DISTINCT d), count(DISTINCT t), quantile_disc(t, 0.999), median(t) FROM spans;
SELECT count(*) FILTER (d > '9999-01-01'), count(*) FILTER (t < 'infinity'), count(*) FILTER (t = '-infinity'),
  count(*) FILTER (d >= finite), count(*) FILTER (t > d), count(*) FILTER (isfinite(t)), count(*) FILTER (isinf(d)) FROM spans;
SELECT i, t FROM spans ORDER BY t DESC, i LIMIT 70;
SELECT i, d FROM spans ORDER BY d, i LIMIT 70;

SELECT year(d) AS y, year(t), count(*) FROM spans GROUP BY ALL;
SELECT hour(t) AS h, count(*) FROM spans GROUP BY ALL;
SELECT date_trunc('month', t) AS m, monthname(t), count(*) FROM spans GROUP BY ALL;
SELECT t::DATE AS day, count(*) FROM spans GROUP BY ALL;
SELECT strftime(t, '%Y') AS y, count(*) FROM spans GROUP BY ALL;
SELECT time_bucket(INTERVAL 30 DAY, t) AS b, count(*) FROM spans GROUP BY ALL;
SELECT count(*) FROM spans WHERE year(t) >= 2021;
SELECT count(*) FROM spans WHERE year(d) IS NULL;
SELECT count(*) FROM spans WHERE epoch(t) < 1.6e9;
SELECT count(*) FROM spans WHERE date_trunc('day', t) > '2021-01-01';
SELECT count(*) FROM spans WHERE t::DATE = 'infinity' OR d::TIMESTAMP = '-infinity';
SELECT count(*) FROM spans WHERE t - INTERVAL 3 DAY > '2021-01-01';
SELECT count(*) FROM spans WHERE d - 3 = 'infinity';
SELECT sum(d - finite), sum(date_diff('day', finite, d)), sum(date_diff('hour', finite::TIMESTAMP, t)), sum(epoch_ms(t)) FROM spans;
SELECT d + i::INTEGER, d - i::INTEGER, t + INTERVAL 1 HOUR, t - INTERVAL 1 MONTH, d + TIME '10:00', greatest(d, finite), least(t, d), last_day(d),
  age(t, finite), date_trunc('hour', t), coalesce(t, 'infinity') FROM spans;
SELECT date_diff('day', finite, DATE 'infinity'), DATE 'infinity' - i::INTEGER, least(finite, 'infinity') FROM spans;
SELECT t - finite::TIMESTAMP FROM spans;
SELECT max(t - finite::TIMESTAMP) FROM spans WHERE isfinite(t);
SELECT year(d), month(t), t::DATE, d - 1, t - INTERVAL 1 DAY, count(*) FROM endless GROUP BY ALL;
SELECT hour(t), t::DATE, count(*) FROM last_days GROUP BY ALL;

-- With only one of the two infinities a column fits 64 bits, and compiled code computes with it.
CREATE TABLE open_ended AS SELECT i, finite, d, t FROM spans WHERE d IS DISTINCT FROM '-infinity';
CREATE TABLE open_started AS SELECT i, finite, d, t, t::TIMESTAMP_MS AS millis FROM spans WHERE d IS DISTINCT FROM 'infinity';
SELECT i, month(t) + i, t::DATE, date_trunc('hour', t), t + INTERVAL 3 DAY, d::TIMESTAMP > t, d + i::INTEGER, d - finite, epoch(t),
  date_diff('day', finite, d), date_diff('hour', t, finite::TIMESTAMP), greatest(t, finite) FROM open_ended;
SELECT i, day(t) + i, t::DATE, date_trunc('day', t - INTERVAL 1 HOUR), d - i::INTEGER, epoch_ms(t), minute(millis) + i FROM open_started;
SELECT epoch(t - finite::TIMESTAMP) FROM open_ended;
SELECT sum(CASE WHEN t < 'infinity' THEN epoch(t - finite::TIMESTAMP) END) FROM open_ended;

SELECT count(*) FROM spans AS a JOIN endless AS b USING (t);
SELECT count(*) FROM (SELECT DISTINCT d FROM spans) AS a JOIN (SELECT DISTINCT d FROM spans) AS b ON a.d < b.d;
SELECT i, count(*) OVER (ORDER BY t RANGE BETWEEN INTERVAL 2 DAY PRECEDING AND INTERVAL 1 HOUR FOLLOWING) FROM spans;
SELECT i, count(*) OVER (ORDER BY d DESC RANGE 3 PRECEDING) FROM spans;
CREATE TABLE marks AS SELECT DISTINCT t, d FROM spans WHERE i % 50 = 0 OR i < 3;
SELECT i, m.t FROM spans AS s ASOF LEFT JOIN marks AS m ON s.t >= m.t;
SELECT i, m.t FROM spans AS s ASOF JOIN marks AS m ON s.d = m.d AND s.t < m.t + INTERVAL 1 HOUR;
SELECT i, m.t FROM spans AS s ASOF JOIN marks AS m ON s.t < m.t;
SELECT i, fill(d) OVER (ORDER BY i) FROM (VALUES (1, DATE 'infinity'), (2, NULL), (3, '2020-01-01'), (4, NULL), (5, '2020-01-05')) AS v(i, d);
SELECT * FROM range(TIMESTAMP '2020-01-01', TIMESTAMP 'infinity', INTERVAL 1 DAY);
SELECT strptime('-infinity', '%Y-%m-%d'), make_date(2147483647);

UPDATE spans SET finite = 'infinity' WHERE i = 5;
INSERT INTO endless VALUES ('-infinity', '-infinity'), ('2020-01-01', '2020-01-01');
SELECT max(finite) FROM spans;
SELECT DISTINCT * FROM endless;

SET TimeZone = 'Asia/Kolkata';
SELECT z::VARCHAR, z::DATE, z::TIMESTAMP, year(z), (z + INTERVAL 1 DAY)::VARCHAR, date_trunc('month', z)::VARCHAR, strftime(z, '%H'),
  date_diff('day', z, TIMESTAMPTZ '2020-01-01'), z AT TIME ZONE 'Europe/Oslo', timezone_hour(z), isinf(z)
FROM (SELECT t::TIMESTAMPTZ AS z FROM spans WHERE i < 5 UNION ALL SELECT '-infinity'::VARCHAR::TIMESTAMPTZ);
