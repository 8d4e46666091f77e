-- Heaps and radix sorts, over enough segments for several threads.
CREATE TABLE t AS
SELECT
  i::INTEGER AS id,
  (270000 - i)::INTEGER AS falling,
  CASE WHEN i % 11 > 0 THEN i * 7 % 254 - 100 END::INTEGER AS small,
  CASE WHEN i % 13 > 0 THEN i * 104729 % 140009 * 30011 END AS large,
  CASE WHEN i % 17 > 0 THEN (i * 7907 % 1009 - 500) * 9007199254740993 END + i % 2 AS wide,
  CASE WHEN i % 19 > 0 THEN -((i % 4001 - 2000) / 7.0) END AS ratio,
  CASE WHEN i % 7 > 0 THEN 'k' || i % 200 END AS name,
  'user' || i * 7919 % 270001 AS unique_text
FROM range(270001) AS r(i);

SELECT * FROM t ORDER BY id DESC LIMIT 3;
SELECT id FROM t ORDER BY falling LIMIT 1;
SELECT id FROM t WHERE name <> 'k1' ORDER BY small DESC NULLS FIRST, large, id LIMIT 100;
SELECT id FROM t ORDER BY small, name DESC, falling LIMIT 64 OFFSET 4000;
SELECT id FROM t ORDER BY wide DESC, ratio NULLS FIRST, id DESC LIMIT 10;
SELECT id FROM t WHERE ratio >= 0 ORDER BY ratio, id LIMIT 200;
SELECT unique_text FROM t ORDER BY unique_text DESC LIMIT 5;
SELECT id FROM t ORDER BY length(name) DESC, small * 2 + id, id LIMIT 5;
SELECT id FROM t WHERE id % 100000 = 7 ORDER BY small, id LIMIT 100;

SELECT id FROM t ORDER BY name, id LIMIT 20 OFFSET 150000;
SELECT id FROM t ORDER BY large DESC, falling OFFSET 269990;
SELECT id FROM t WHERE small = 5 ORDER BY wide NULLS FIRST, ratio DESC, id;
SELECT id FROM t WHERE small > 152 ORDER BY unique_text;
SELECT id FROM t WHERE small * 2 = 3 OR name = 'absent' ORDER BY id DESC;
