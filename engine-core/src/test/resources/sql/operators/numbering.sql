-- Keys of every density, at a size where tasks, threads and segments divide the work.
CREATE TABLE t AS SELECT i::INTEGER AS id,
  CASE WHEN i % 97 > 0 THEN (i * 7919 % 30011 - 15000) * 307445734561825 + i * 7919 % 30011 % 7 END AS wide,
  (i * 104729 % 70001 - 35000) * 131762457669353 + i * 104729 % 70001 % 3 AS once,
  CASE WHEN i % 89 > 0 THEN TIMESTAMP '1969-12-10' + to_microseconds(i * 59999999 + i % 13) END AS at_time,
  CASE WHEN i % 11 > 0 THEN 'kind ' || i % 23 END AS kind, (i * 31 % 1000)::INTEGER AS small,
  CASE WHEN i % 17 > 0 THEN 1e9 + sqrt(i * 37 % 9973) END AS real FROM range(70001) r(i);
CREATE TABLE u AS SELECT (i - 9000) * 307445734561825 + (i + 6000) % 7 AS wide, i % 5 AS tag FROM range(20000) r(i);

-- Groups: few, many, and as many as rows.
SELECT kind, count(DISTINCT wide), count(DISTINCT small), count(DISTINCT real), median(small) FROM t GROUP BY kind;
SELECT count(DISTINCT wide), count(DISTINCT once), count(DISTINCT kind) FILTER (small < 0), median(id) FROM t;
SELECT n, count(*), sum(s) FROM (SELECT count(*) AS n, sum(id) AS s FROM t GROUP BY real, wide % 3) GROUP BY n;
SELECT once, small, count(*) AS n, sum(id) FROM t GROUP BY ALL ORDER BY n DESC, once DESC LIMIT 7;
SELECT id FROM (SELECT *, count(*) OVER (PARTITION BY small % 2) AS n FROM t) ORDER BY n, real DESC, once LIMIT 5;

-- Moments far from zero, where sums of squares would cancel.
SELECT kind, round(var_samp(real), 2), round(corr(real, id), 5), round(regr_slope(real, small), 5) FROM t GROUP BY kind;
SELECT small % 3 AS k, var_pop(small % 3 * 0.1::DOUBLE), stddev(id) FROM t GROUP BY k;

-- Computed doubles that are whole, and those that only nearly are.
SELECT floor(real * small / 1e11) AS k, median(id) FROM t GROUP BY k;
SELECT ceil((id - small * 70) / 30000.0::DOUBLE) AS k, median(id) FROM t GROUP BY k;
SELECT floor(id / 9000.0::DOUBLE + small // 500) * 1e10 + 0.5 AS k, median(id) FROM t GROUP BY k;

-- Functions of a timestamp's day, hour or minute, on both sides of 1970.
SELECT strftime(at_time, '%Y-%m-%d %a') AS k, median(id) FROM t GROUP BY k;
SELECT strftime(at_time, '%-I %p') AS k, median(id) FROM t GROUP BY k;
SELECT strftime(at_time, '%%%M') AS k, median(id) FROM t GROUP BY k;
SELECT strftime(at_time, '%S') AS k, median(id) FROM t GROUP BY k;
SELECT date_trunc('week', at_time) AS k, dayname(at_time) AS d, median(id) FROM t GROUP BY ALL;
SELECT day(at_time) * 100 + hour(at_time) // 6 AS k, median(id) FROM t GROUP BY k;
SELECT date_diff('day', TIMESTAMP '1969-12-31 13:00', at_time) + small // 500 AS k, median(id) FROM t GROUP BY k;
SELECT CASE WHEN at_time > TIMESTAMP '1970-01-01 12:30' THEN at_time::DATE END AS k, median(id) FROM t GROUP BY k;

-- Joins on cached numberings. The second run of each finds what the first one kept.
SELECT count(*), sum(a.id - b.small) FROM t a JOIN t b USING (once) WHERE a.small > 10;
SELECT count(*), sum(a.id), count(b.id) FROM t a LEFT JOIN t b ON a.wide = b.wide AND b.small > 300;
SELECT tag, count(*), sum(id) FROM u JOIN t USING (wide) GROUP BY tag;
SELECT tag, count(*), sum(id) FROM u FULL JOIN t USING (wide) GROUP BY tag;
SELECT count(*) FROM u WHERE NOT EXISTS (FROM t WHERE t.wide = u.wide AND small > 100);
SELECT count(*) FROM u WHERE NOT EXISTS (FROM t WHERE t.wide = u.wide AND small > 600);
SELECT wide IN (SELECT wide FROM t WHERE small > 5) AS found, count(*) FROM u GROUP BY found;
SELECT count(*), count(wide) FROM (SELECT wide FROM t WHERE small < 700 INTERSECT SELECT wide FROM t WHERE id % 2 = 0);
SELECT count(*), count(wide) FROM (SELECT wide FROM t EXCEPT SELECT wide FROM u);
SELECT count(*) FROM t WHERE id IN (SELECT id * 3 FROM t WHERE kind = 'kind 4' AND small < 900);
DELETE FROM t WHERE id % 5 = 1;
INSERT INTO u VALUES (NULL, 9), (5, 9);
SELECT tag, count(*), sum(id) FROM u FULL JOIN t USING (wide) GROUP BY tag;
SELECT count(*) FROM u WHERE NOT EXISTS (FROM t WHERE t.wide = u.wide AND small > 100);

-- 64-bit values in sums, in bits and in results.
SELECT kind, sum(wide), avg(once), sum((once // 10)::DECIMAL(18, 0)), avg(wide) FILTER (small < 0), median(id) FROM t GROUP BY kind;
SELECT wide & 7 AS a, once >> 60 AS b, xor(small, -3) % 2 AS c, (wide | id) % 2 AS d, median(id) FROM t GROUP BY ALL;
SELECT wide, once, -once, greatest(wide, once), least(real, 1000000050, id * 20000.0::DOUBLE) FROM t WHERE small < 40;
SELECT sum(epoch_ms(at_time)), sum(epoch_us(at_time) % 1009), median(greatest(small, wide % 999, NULL)) FROM t;
SELECT round(log10(small + id + 1), 1) AS a, floor(log2(real - 999999999 + small)) AS b, median(id) FROM t GROUP BY ALL;
SELECT sum(log(id - small)) FROM t;

-- The evaluator is given the outcome of what is compiled, but not ahead of a guard.
SELECT CASE WHEN once > wide THEN kind ELSE '' END AS k, median(id) FROM t GROUP BY k;
SELECT kind || (once % 3) AS k, median(id) FROM t GROUP BY k;
SELECT CASE WHEN id < 2000 THEN 'n' || (id * 1000000) % 7 ELSE kind END AS k, median(once) FROM t GROUP BY k;
SELECT time_bucket(INTERVAL 50 MINUTE, at_time) AS k, hour(at_time) AS h, median(id) FROM t GROUP BY ALL;

-- Choices among the texts of one large dictionary, and among texts that it lacks.
CREATE TABLE pages AS SELECT id, small, CASE WHEN id % 7 = 0 THEN '' WHEN id % 7 > 1 THEN 'page ' || id % 3001 END AS page, kind FROM t;
SELECT CASE WHEN small < 9 THEN page WHEN small < 500 THEN '' END AS k, median(id) FROM pages GROUP BY k;
SELECT CASE WHEN small < 9 THEN page ELSE 'none' END AS k, median(id) FROM pages GROUP BY k;
SELECT CASE WHEN small < 0 AND id > 5 THEN page END AS k, median(id) FROM pages GROUP BY k;
SELECT coalesce(page, 'page 9') AS a, median(id) FROM pages WHERE small < 50 GROUP BY a;
SELECT coalesce(page, kind) AS a, median(id) FROM pages WHERE small < 50 GROUP BY a;
SELECT count(DISTINCT coalesce(before, page)), count(*) FILTER (before = page), count(*) FILTER (before < page)
  FROM (SELECT page, lag(page) OVER (PARTITION BY small ORDER BY id) AS before FROM pages);
