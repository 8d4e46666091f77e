-- Each width of code, with and without NULLs, over three segments and a last tile that is not full.
CREATE TABLE t AS
SELECT
  i::INTEGER AS id,
  CASE WHEN i % 11 > 0 THEN i * 7 % 254 - 100 END::INTEGER AS one_byte,
  (i * 7919 % 65000)::INTEGER AS two_bytes,
  CASE WHEN i % 13 > 0 THEN i * 104729 % 140009 * 30011 END AS four_bytes,
  CASE WHEN i % 17 > 0 THEN (i * 7907 % 1009 - 500) * 9007199254740993 + i % 3 END AS wide,
  (i % 97 - 48)::HUGEINT * 1000000000000000000000000000 + i % 5 AS huge,
  (i % 1000 - 500) / 100.0 AS short_double,
  CASE WHEN i % 19 > 0 THEN (i % 4001 - 2000) / 7.0 END AS long_double,
  (i % 313 - 150) / 3.0 AS other_double,
  (i % 200 * 0.25)::DECIMAL(9, 2) AS money,
  CASE WHEN i % 7 > 0 THEN 'k' || i % 200 END AS few,
  'k' || i * 3 % 900 AS more,
  'user' || i * 7919 % 131111 || '@é.example' AS unique_text,
  DATE '2020-01-01' + (i % 700)::INTEGER AS day,
  DATE '2020-02-01' + (i * 3 % 650)::INTEGER AS other_day,
  TIMESTAMP '1969-12-01' + to_microseconds(i * 61000007) AS moment,
  i % 3 = 0 AS flag
FROM range(131111) AS r(i);

SELECT count(*) FROM t WHERE one_byte = 153 OR one_byte = -100 OR one_byte = 154;
SELECT count(*) FROM t WHERE one_byte <> 154 AND one_byte NOT BETWEEN -3 AND 140;
SELECT count(*) FROM t WHERE one_byte IS NOT DISTINCT FROM 5 OR two_bytes >= 64990;
SELECT count(*) FROM t WHERE one_byte % 3 = 1 OR two_bytes % 1000 = 7;
SELECT count(*) FROM t WHERE two_bytes IN (0, 64999, 65000, -1) OR one_byte NOT IN (1, 2, 3);
SELECT count(*) FROM t WHERE two_bytes IN (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 99999);
SELECT count(*) FROM t WHERE four_bytes > 2147483648 AND four_bytes <= 4000000000;
SELECT count(*) FROM t WHERE four_bytes = 30012 OR four_bytes = 60022;
SELECT count(*) FROM t WHERE wide > 9007199254740993 AND wide <> 18014398509481987;
SELECT count(*) FROM t WHERE NOT (wide <= -9007199254740992);
SELECT count(*) FROM t WHERE wide IN (1, 9007199254740994) OR wide IS NULL;
SELECT count(*) FROM t WHERE huge BETWEEN 2 AND 1000000000000000000000000003;
SELECT id FROM t WHERE id BETWEEN 65534 AND 65537 OR id > 131108;
SELECT count(*) FROM t WHERE flag AND NOT one_byte > 0;

-- Ranges are found by evaluating the expression itself, rounding and all.
SELECT count(*) FROM t WHERE short_double * 3 = 0.3;
SELECT count(*) FROM t WHERE short_double >= 0.07 AND 1 - short_double > -2.5;
SELECT count(*) FROM t WHERE floor(long_double / -0.1) <= 30;
SELECT count(*) FROM t WHERE long_double = 0 OR long_double <> 1 / 7.0;
SELECT count(*) FROM t WHERE money > 10.125 AND money::INTEGER < 30;
SELECT count(*) FROM t WHERE moment::DATE = '1969-12-31' OR year(day) > 2020;
SELECT count(*) FROM t WHERE hour(moment) BETWEEN 9 AND 17 AND dayofweek(moment) IN (0, 6);

-- Column against column.
SELECT count(*) FROM t WHERE day < other_day;
SELECT count(*) FROM t WHERE one_byte * 100 >= two_bytes - id;
SELECT count(*) FROM t WHERE one_byte IS DISTINCT FROM two_bytes % 100;
SELECT count(*) FROM t WHERE money = one_byte;
SELECT count(*) FROM t WHERE long_double <= other_double;
SELECT count(*) FROM t WHERE short_double > money;
SELECT count(*) FROM t WHERE few = more OR few > upper(more);
SELECT count(*) FROM t WHERE few < more;
SELECT count(*) FROM t WHERE CASE WHEN flag THEN few LIKE 'k1%' ELSE one_byte > 7 END;
SELECT count(*) FROM t WHERE one_byte + four_bytes IS NULL;

-- A search of the dictionary's bytes must not match across two entries.
SELECT count(*) FROM t WHERE unique_text LIKE '%exampleuser%';
SELECT count(*) FROM t WHERE unique_text LIKE '%11@é%';
SELECT count(*) FROM t WHERE unique_text LIKE '%7%';
SELECT count(*) FROM t WHERE unique_text NOT LIKE '%0@é.example';
SELECT count(*) FROM t WHERE unique_text LIKE 'user13%' OR unique_text > 'user9';
SELECT count(*) FROM t WHERE few NOT LIKE '%9%' AND contains(more, '1') AND ends_with(more, '2');
SELECT count(*) FROM t WHERE contains(few, '%') OR starts_with(few, 'k_') OR few LIKE '%longer than any%';
SELECT id FROM t WHERE id < 50 AND regexp_matches(unique_text, '[13]@');

-- A computed operand keeps its table when the literal changes.
CREATE TABLE minutes AS
SELECT CASE WHEN i % 9 > 0 THEN TIMESTAMP '1969-12-29 07:43:00' + to_minutes(i % 9001) END AS at_minute
FROM range(30000) AS r(i);
SELECT count(*) FROM minutes WHERE hour(at_minute) >= 17 AND hour(at_minute) < 22;
SELECT count(*) FROM minutes WHERE hour(at_minute) IS DISTINCT FROM 7 AND dayofweek(at_minute) NOT IN (0, 6);
SELECT day(at_minute) AS d, hour(at_minute) AS h, count(*), min(at_minute) FROM minutes GROUP BY ALL;
