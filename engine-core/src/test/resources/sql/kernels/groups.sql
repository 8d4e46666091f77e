-- Every way of keeping groups and accumulators, over enough segments for several threads.
CREATE TABLE t AS
SELECT
  i::INTEGER AS id,
  (i % 3)::INTEGER AS three,
  CASE WHEN i % 11 > 0 THEN i * 7 % 254 - 100 END::INTEGER AS small,
  (i * 7919 % 65000)::INTEGER AS medium,
  CASE WHEN i % 13 > 0 THEN i * 104729 % 140009 * 30011 END AS large,
  CASE WHEN i % 17 > 0 THEN (i * 7907 % 1009 - 500) * 9007199254740993 END + i % 2 AS wide,
  (i % 7 - 3)::HUGEINT * 1000000000000000000000000000 + i % 5 AS huge,
  (i % 100000) / 100.0 AS price,
  (i % 11) / 100.0 AS discount,
  CASE WHEN i % 19 > 0 THEN (i % 4001 - 2000) / 7.0 END AS ratio,
  (i % 9973 * 1.25)::DECIMAL(15, 2) AS money,
  (i % 9 * 0.01)::DECIMAL(15, 2) AS tax,
  CASE WHEN i % 7 > 0 THEN 'k' || i % 200 END AS name,
  TIMESTAMP '2023-12-25 00:00:30' + to_seconds(i * 13) AS by_second,
  TIMESTAMP '1969-12-01' + to_microseconds(i * 31000007) AS moment
FROM range(270001) AS r(i);

SELECT count(*), count(small), sum(small), min(small), max(small), avg(medium) FROM t;
SELECT three, sum(large), sum(wide), sum(huge), min(wide), max(huge), min(huge) FROM t GROUP BY three;
SELECT name, sum(ratio), avg(ratio), min(ratio), max(moment) FROM t WHERE medium > 9 GROUP BY name;
SELECT three, sum(price * (1 - discount)), sum(money * (1 - tax) * (1 + tax)) FROM t GROUP BY three;
SELECT three, sum(small * medium - id), avg(money * small), sum(large * small) FROM t GROUP BY three;
SELECT three, sum(CASE WHEN name LIKE '%1%' THEN money ELSE 0 END), sum(coalesce(small, three)) FROM t GROUP BY three;
SELECT three, count(*) FILTER (small > 0), max(name) FILTER (id < 0), sum(id) FILTER (ratio < 0) FROM t GROUP BY three;
SELECT three, sum(abs(small)), sum(sqrt(medium)), max(length(name)), sum((small > id % 50)::INTEGER) FROM t GROUP BY three;
SELECT three, count(DISTINCT name), count(DISTINCT small), avg(medium), count(*) FROM t GROUP BY three;
SELECT count(DISTINCT medium), sum(DISTINCT small) FILTER (three = 1) FROM t;
SELECT count(DISTINCT name), count(*), min(id) FROM t WHERE id < 0;

-- Hash tables: wide keys, a table that has to grow, and keys that arrive in order.
SELECT wide, count(*), sum(small) FROM t GROUP BY wide;
SELECT ratio, huge, max(id) FROM t WHERE small = 5 GROUP BY ALL;
SELECT count(*), sum(n), sum(total) FROM (SELECT count(*) n, sum(id) total FROM t GROUP BY medium, name);
SELECT count(*), sum(n) FROM (SELECT count(*) n FROM t GROUP BY CASE WHEN id % 3 = 0 THEN id ELSE 0 END, large % 2);
SELECT count(*), max(n) FROM (SELECT count(*) n FROM t GROUP BY id, three);
SELECT small + three AS total, small > three AS above, count(*) FROM t GROUP BY ALL;

-- Only the first groups are wanted.
SELECT medium, name, count(*) n FROM t GROUP BY ALL ORDER BY n DESC, medium DESC, name LIMIT 5 OFFSET 2;
SELECT name, small, count(small) n FROM t GROUP BY ALL ORDER BY n, name DESC NULLS FIRST, small LIMIT 7;
SELECT name, large FROM t GROUP BY ALL ORDER BY name NULLS FIRST, large DESC LIMIT 300;
SELECT moment, count(*) FROM t GROUP BY ALL ORDER BY moment DESC LIMIT 3;
SELECT wide, count(*) FROM t GROUP BY ALL ORDER BY wide DESC NULLS FIRST LIMIT 3;

-- Keys by lookup table, by calendar cell and by bin edge.
SELECT upper(substr(name, 1, 2)) AS prefix, small // 50 AS band, count(*) FROM t GROUP BY ALL;
SELECT hour(by_second) AS h, count(*) FROM t GROUP BY h;
SELECT dayofweek(moment) AS d, hour(moment) AS h, count(*) FROM t GROUP BY ALL;
SELECT date_trunc('month', moment) AS m, by_second::DATE AS d, count(*) FROM t GROUP BY ALL;
SELECT 10 * floor(ratio / 10) AS bin, count(*) FROM t GROUP BY bin;
SELECT wide // 100000000000000000 % 3 AS bin, count(*) FROM t GROUP BY bin;

-- Star joins, with one dimension reached through another.
CREATE TABLE names AS SELECT 'k' || i AS name, i % 5 AS kind FROM range(50, 300) AS r(i);
CREATE TABLE kinds AS SELECT i AS kind, 'kind ' || i % 2 AS label, i * 1.5 AS weight FROM range(4) AS r(i);
SELECT label, count(*), sum(weight * small) FROM t JOIN names USING (name) JOIN kinds USING (kind) GROUP BY label;
SELECT names.kind, count(*), count(names.name) FROM t LEFT JOIN names ON t.name = names.name GROUP BY ALL;
SELECT count(*) FROM t WHERE name IN (SELECT name FROM names WHERE kind < 2);
SELECT count(*) FROM t WHERE NOT EXISTS (SELECT 1 FROM names WHERE names.kind = t.small);
SELECT three, count(*) FROM t JOIN names ON t.three = names.kind GROUP BY three;
SELECT label, count(*) FROM t JOIN kinds ON t.three = kinds.kind AND t.small < kinds.kind GROUP BY label;

-- True doubles, computed as IEEE does.
SELECT three, sum(ratio * small), avg(ratio * (1 - discount) / 3), sum(price - ratio) FROM t GROUP BY three;
SELECT three, max(ratio * price), min(-ratio * discount), sum(coalesce(ratio, price) * 2) FROM t GROUP BY three;
SELECT count(*), sum(CASE WHEN ratio * 7 = small THEN ratio END) FROM t WHERE price * 3 <> discount * 300;
SELECT (ratio * three)::VARCHAR AS product, count(*) FROM t WHERE id IN (3, 7, 11, 19) GROUP BY ratio * three;

-- Overflow that the ranges cannot rule out is an error only where a row has it.
SELECT three, sum(id * medium) FROM t WHERE id < 30000 GROUP BY three;
SELECT three, sum(id * medium) FROM t GROUP BY three;
SELECT sum(CASE WHEN wide BETWEEN -1e18 AND 1e18 THEN wide * 9 ELSE 1 END), sum(wide * 2) FROM t;
SELECT sum(CASE WHEN wide < 1e18 THEN wide * 9 ELSE 1 END) FROM t;

-- The first groups by a sum, an average or an extreme.
SELECT medium, sum(small) s FROM t GROUP BY ALL ORDER BY s DESC, medium LIMIT 5;
SELECT large, avg(small * three) a FROM t GROUP BY ALL ORDER BY a NULLS FIRST, large DESC LIMIT 40 OFFSET 4000;
SELECT medium, min(name) m, max(wide) w FROM t GROUP BY ALL ORDER BY m DESC, w, medium LIMIT 9;
SELECT name, sum(ratio * id) s FROM t GROUP BY ALL ORDER BY s LIMIT 4;
SELECT three, count(DISTINCT id) FILTER (small > 0), count(DISTINCT wide) FROM t GROUP BY three;
SELECT name, count(DISTINCT medium) FILTER (small > 0) n FROM t GROUP BY name ORDER BY n DESC, name LIMIT 3;

-- Whole division of numbers with too many values for a table.
SELECT large % 7 AS r, sum(large // 1000), max((id + medium) % 9) FROM t WHERE id % 10 <> 3 GROUP BY r;
SELECT count(large % 0), count(id // NULL), sum((small - id) % 7) FROM t;
SELECT count(*) FROM t JOIN names USING (name)
WHERE (kind = 1 AND name LIKE '%6' AND small > 0) OR NOT (kind <> 2 OR length(name) = 3 OR three = 0);

-- Totals without keys, where nearly every code is the greatest that its width holds.
CREATE TABLE brim AS
SELECT
  i::INTEGER AS id,
  least(i, 253)::INTEGER AS byte,
  least(i, 65533)::INTEGER AS short,
  CASE WHEN i % 5 > 0 THEN i % 90 END::INTEGER AS gappy
FROM range(200003) AS r(i);
SELECT count(*), sum(byte), sum(short), avg(short), sum(gappy) FROM brim;
SELECT count(*), sum(byte), avg(short), sum(gappy) FROM brim WHERE id % 67 = 3;
SELECT sum(short), sum(byte) FROM brim WHERE id BETWEEN 65531 AND 131077;
SELECT count(*), sum(short) FROM brim WHERE gappy = 7 AND byte = 8;
-- Small tables of groups whose sums carry when the copies of a table are joined.
SELECT gappy, sum(id::BIGINT * short), max(id), min(short), avg(id / 7) FROM brim GROUP BY gappy;
