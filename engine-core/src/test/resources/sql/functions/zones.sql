-- Instants on both sides of changes of offset, and at the ends of months.
CREATE TABLE moments AS
SELECT start + to_minutes(step * 37) AS t
FROM (VALUES (TIMESTAMPTZ '2021-03-14 05:00:00Z'), (TIMESTAMPTZ '2021-11-07 04:00:10.5Z'),
  (TIMESTAMPTZ '2021-03-13 05:00:00Z'), (TIMESTAMPTZ '2021-11-08 04:00:00Z'),
  (TIMESTAMPTZ '2021-10-07 04:00:00Z'), (TIMESTAMPTZ '2021-03-31 02:00:00Z'),
  (TIMESTAMPTZ '2020-12-31 22:00:00Z'), (TIMESTAMPTZ '2021-04-03 13:30:00Z'),
  (TIMESTAMPTZ '2017-10-15 01:00:00Z'), (TIMESTAMPTZ '1969-04-27 05:00:00Z')) starts(start),
  range(7) steps(step);
CREATE VIEW parts AS
SELECT t, t::VARCHAR AS written, t::DATE AS d, t::TIMESTAMP AS local, t::TIMESTAMP::TIMESTAMPTZ AS back,
  t::DATE::TIMESTAMPTZ AS midnight, t::TIMESTAMP::VARCHAR::TIMESTAMPTZ AS reread,
  year(t), month(t), day(t), hour(t), minute(t), isodow(t), week(t), epoch(t), epoch_ms(t), julian(t),
  timezone(t), timezone_hour(t), timezone_minute(t), last_day(t), dayname(t), days_in_month(t),
  strftime(t, '%d %H:%M %z %Z') AS formatted, concat('at ', t) AS joined, format('{}', t) AS filled
FROM moments;
CREATE VIEW rounded AS
SELECT t, part, date_trunc(part, t), date_part(part, t)::BIGINT AS value
FROM moments, (VALUES ('second'), ('minute'), ('hour'), ('day'), ('week'), ('month'), ('year'), ('isoyear')) v(part);
CREATE VIEW moved AS
SELECT t, span, t + span, t - span, t + INTERVAL 90 MINUTE AS later, t - INTERVAL 1 HOUR AS sooner
FROM moments, (VALUES (INTERVAL 1 DAY), (INTERVAL 1 MONTH), (INTERVAL '1 month 1 day 3 hours'),
  (INTERVAL '-2 days 1 hour'), (INTERVAL 24 HOUR)) v(span);
CREATE VIEW apart AS
SELECT a.t AS a, b.t AS b, b.t - a.t AS span, date_diff('hour', a.t, b.t) AS hours,
  date_diff('day', a.t, b.t) AS days, date_diff('week', a.t, b.t) AS weeks,
  date_diff('month', a.t, b.t) AS months, date_diff('year', a.t, b.t) AS years,
  date_diff('quarter', a.t, b.t) AS quarters, date_diff('isoyear', a.t, b.t) AS iso_years,
  date_sub('minute', a.t, b.t) AS whole_minutes, date_sub('day', a.t, b.t) AS whole_days,
  date_sub('month', a.t, b.t) AS whole_months, date_sub('year', a.t, b.t) AS whole_years,
  age(b.t, a.t) AS age
FROM moments a, moments b WHERE epoch(b.t)::BIGINT // 60 % 3 = 0;
FROM parts;
FROM moved;
FROM apart;

SET TimeZone = 'america/new_york';
SELECT current_setting('TimeZone');
FROM parts;
FROM rounded;
FROM moved;
FROM apart;
SELECT t, strftime('%H', t), date_diff('yearweek', t, t + INTERVAL 8 DAY) FROM moments;
SELECT t::DATE, count(*) FROM moments GROUP BY ALL;
SELECT hour(t), count(*) FROM moments GROUP BY ALL;
SELECT date_trunc('day', t), count(*) FROM moments GROUP BY ALL;
-- Few days with many instants, which a lookup table by days of UTC would misplace.
CREATE TABLE dense AS SELECT TIMESTAMPTZ '2021-03-10 00:00:00Z' + to_microseconds(i * 299999999 + i % 7) AS t FROM range(3000) r(i);
SELECT t::DATE, hour(t), count(*) FROM dense GROUP BY ALL;
SELECT count(*) FROM dense WHERE hour(t AT TIME ZONE 'Asia/Kathmandu') = 3;
-- Local time goes back in the hour that is repeated, so these are no ranges of instants.
SELECT t FROM moments WHERE t::TIMESTAMP BETWEEN '2021-11-07 01:10:00' AND '2021-11-07 01:35:00';
SELECT t FROM moments WHERE t + INTERVAL 1 DAY > '2021-03-14 03:10:00';
SELECT t FROM moments WHERE t >= '2021-11-07' AND t < DATE '2021-11-08';
SELECT string_agg(t, '|' ORDER BY t) FROM moments WHERE year(t) = 2020;
SELECT t, count(*) OVER (ORDER BY t RANGE INTERVAL 2 HOUR PRECEDING) FROM moments;
SELECT TIMESTAMPTZ '2022-03-13 02:15:00', TIMESTAMPTZ '2022-11-06 01:15:00', TIMESTAMPTZ '1850-06-01 12:00:00Z';
SELECT TIMESTAMPTZ 'epoch', TIMESTAMPTZ '2022-07-01', TIMESTAMPTZ '12000-07-01 10:00:00', TIMESTAMPTZ '280000-01-01 10:00:00';
SELECT TIMESTAMPTZ '2022-01-01 12:00:00 Asia/Tokyo', TIMESTAMPTZ '2022-07-01 12:00:00 CET', TIMESTAMPTZ '2022-07-01 12:00:00+03';
SELECT TIMESTAMPTZ '2022-01-01 12:00:00 Mars/Olympus';
SELECT TRY_CAST('2022-01-01 12:00:00 Mars/Olympus' AS TIMESTAMPTZ), TRY_CAST('noon' AS TIMESTAMPTZ), NULL::TIMESTAMPTZ::DATE;
SELECT make_timestamptz(2022, 7, 1, 8, 0, 0), make_timestamptz(2022, 7, 1, 8, 0, 0, 'Asia/Tokyo'), to_timestamp(0);
SELECT strptime('2022-01-01 12 Asia/Tokyo', '%Y-%m-%d %H %Z'), strptime('2022-01-01 12 +03', '%Y-%m-%d %H %z');
SELECT try_strptime('2022-01-01 12 Mars', '%Y-%m-%d %H %Z');
SELECT * FROM range(TIMESTAMPTZ '2022-03-11 02:30:00', TIMESTAMPTZ '2022-03-16', INTERVAL 1 DAY);
SELECT * FROM generate_series(TIMESTAMPTZ '2022-11-06', TIMESTAMPTZ '2022-11-06 03:00:00', INTERVAL 1 HOUR);
SELECT today() = now()::DATE, localtimestamp = now()::TIMESTAMP AS same;
SELECT t, time_bucket(INTERVAL 1 DAY, t), time_bucket(INTERVAL 1 MONTH, t) FROM moments;
CREATE TABLE visits(seen TIMESTAMPTZ CHECK (hour(seen) < 12), day DATE);
INSERT INTO visits VALUES ('2022-05-01 11:00:00', TIMESTAMPTZ '2022-05-02 01:00:00Z');
INSERT INTO visits VALUES ('2022-05-01 13:00:00', NULL);
FROM visits;

-- Half an hour of daylight saving, a change at midnight, and an offset of 45 minutes.
SET TIME ZONE 'Australia/Lord_Howe';
FROM parts;
FROM rounded;
FROM moved;
FROM apart;
SET timezone TO 'America/Sao_Paulo';
FROM parts;
FROM rounded;
FROM moved;
FROM apart;
SET TimeZone = 'Asia/Kathmandu';
FROM parts;
FROM rounded;
SET TimeZone = 'UTC+3';
SELECT current_setting('timezone'), seen FROM visits;
SET TimeZone = 'Mars/Olympus';
SET TimeZone = '+03:00';

SET TimeZone = 'UTC';
SELECT t, zone, t AT TIME ZONE zone, t::TIMESTAMP AT TIME ZONE zone, time_bucket(INTERVAL 5 HOUR, t, zone),
  time_bucket(INTERVAL 2 DAY, t, zone), time_bucket(INTERVAL 3 MONTH, t, zone)
FROM moments, (VALUES ('America/New_York'), ('Asia/Kolkata'), ('Etc/GMT+2'), ('UTC-05'), (NULL)) v(zone);
SELECT DATE '2022-01-01' AT TIME ZONE 'Europe/Oslo', '2022-01-01 12:00:00 Asia/Tokyo'::TIMESTAMPTZ;
SELECT '2022-01-01 12:00:00 Asia/Tokyo'::TIMESTAMP;
SELECT t AT TIME ZONE 'Mars/Olympus' FROM moments;

SELECT '10:00:00+02'::"TIME WITH TIME ZONE" AS t, '2020-01-01'::"TIMESTAMP WITH TIME ZONE" AS ts;
