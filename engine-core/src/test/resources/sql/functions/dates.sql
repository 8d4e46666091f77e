CREATE TABLE t AS SELECT ts, ts::DATE AS day FROM (VALUES (TIMESTAMP '2024-02-29 23:59:59.999999'), ('2021-01-03 12:00:00'), ('2018-12-31 00:00:00.5'),
  ('1969-12-31 23:59:59.25'), ('2000-01-01'), ('1900-03-31 06:07:08'), ('9999-12-31 23:59:59.999999'), ('0001-01-01 01:02:03'), (NULL)) v(ts);
SELECT ts, p, date_part(p, ts), date_part(p, day), date_trunc(p, ts), date_trunc(p, day) FROM t, (VALUES ('millennium'), ('century'), ('decade'), ('YEAR'),
  ('quarter'), ('mon'), ('week'), ('day'), ('hour'), ('minute'), ('second'), ('ms'), ('us'), ('dow'), ('isodow'), ('doy'), ('isoyear'), ('yearweek')) v(p);
SELECT l.ts, r.ts, p, date_diff(p, l.ts, r.ts), date_sub(p, l.ts, r.ts) FROM t l, t r,
  (VALUES ('century'), ('year'), ('quarter'), ('month'), ('week'), ('day'), ('hour'), ('second'), ('us')) v(p);
SELECT l.ts, r.ts, l.ts - r.ts, l.day - r.day, age(l.ts, r.ts) FROM t l, t r;
SELECT ts, extract(epoch FROM ts), epoch(day), epoch_ms(ts), epoch_ms(day), epoch_us(ts), epoch_ms(epoch_ms(ts)), make_timestamp(epoch_us(ts)), julian(ts),
  dayname(ts), monthname(day), last_day(ts), dayofweek(day), make_date(year(ts), month(ts), day(ts)), ts::TIME FROM t;
SELECT ts, i, ts + i, day - i, ts::TIME + i FROM t, (VALUES (INTERVAL 1 MONTH), (INTERVAL '-1 year'), (INTERVAL '1 month 1 day 25 hours'), (INTERVAL 1 MICROSECOND)) v(i);
SELECT ts, w, time_bucket(w, ts), time_bucket(w, day), time_bucket(w, ts, INTERVAL 90 MINUTE), time_bucket(w, ts, TIMESTAMP '2020-05-15 10:00:00')
FROM t, (VALUES (INTERVAL 7 SECOND), (INTERVAL 5 HOUR), (INTERVAL 1 WEEK), (INTERVAL 5 MONTH), (INTERVAL 10 YEAR)) v(w);
SELECT INTERVAL 1 MONTH * 1.11, INTERVAL 1 MONTH / 7, 3 * INTERVAL 90 MINUTE, -INTERVAL 1 DAY, INTERVAL (2 + 3) DAY, epoch(INTERVAL 13 MONTH);
SELECT DATE '2024-01-31' + 30, DATE '2024-01-31' + TIME '10:00', to_timestamp(1.5), make_time(1, 2, 3.5), make_timestamp(2020, 1, 2, 3, 4, 5.25);
SELECT now() = now(), current_date = now()::DATE, now() > TIMESTAMP '2024-01-01', timezone('UTC', TIMESTAMP '2020-01-01');
SELECT make_date(2023, 2, 29);
SELECT date_trunc('fortnight', ts) FROM t;
SELECT day + 2147483647 FROM t;
SELECT ts + INTERVAL 300000 YEAR FROM t;
SELECT timezone('Europe/Paris', ts) FROM t;

SELECT strftime(ts, '%a|%A|%w|%u|%d|%-d|%b|%B|%m|%-m|%y|%Y|%G|%H|%-H|%I|%p|%M|%S|%f|%g|%z|%j|%-j|%U|%W|%V|%c|%T|%%'), strftime('%x', day) FROM t;
SELECT strptime(strftime(ts, '%d %B %Y, %I:%M:%S.%f %p'), '%d %B %Y, %I:%M:%S.%f %p') FROM t;
SELECT strptime('5 mar 69', '%-d %b %y'), strptime('20240102', '%Y%m%d'), strptime('2024 60', '%Y %j'), strptime('2024-01-01 +02:30', '%Y-%m-%d %z'), strptime('1.5', '%S.%g');
SELECT s, try_strptime(s, '%Y-%m-%d') FROM (VALUES (' 2024-1-2 '), ('2024-02-30'), ('2024-13-01'), ('2024-01-02x'), ('')) v(s);
SELECT strptime('x', '%Y');
SELECT strftime(ts, '%Q') FROM t;
SELECT strptime('2024 10 1', '%Y %W %w');
