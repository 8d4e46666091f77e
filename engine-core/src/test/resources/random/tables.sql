-- The tables of the random queries. Both engines compute the same rows from the seed.
-- a to e are five streams of pseudo-random numbers below 1,000,003.
CREATE TABLE draws AS
SELECT i, (s * 7919 + r) % 1000003 AS a, (s * 104729 + r * 31) % 1000003 AS b,
  (s * r + 17) % 1000003 AS c, (s * s + r) % 1000003 AS d, (s * 611953 + r * 977) % 1000003 AS e
FROM (SELECT i, r, r * r % 999983 AS s
  FROM (SELECT i, (i * 48271 + $seed * 7907) % 1000003 AS r FROM range(1500 + $rows) AS numbers(i)));

-- One column for each storage width and encoding, with NULLs, skew and the extremes of each type.
CREATE TABLE large AS
SELECT
  i::INTEGER AS id,
  CASE WHEN a % 11 <> 0 THEN b % 3 = 0 END AS flag,
  CASE WHEN b % 13 <> 0 THEN c % 256 - 128 END::TINYINT AS tiny,
  (1 + a % 50)::INTEGER AS quantity,
  CASE WHEN c % 17 <> 0 THEN (d % 45) * (e % 45) * (a % 3) // 2 - b % 60 END::SMALLINT AS delay,
  CASE a % 97 WHEN 0 THEN NULL WHEN 1 THEN 2147483647 WHEN 2 THEN -2147483648
    ELSE (b - 500000) * 4001 END::INTEGER AS wide,
  (i // 400 * 5000 + 1000000000000)::BIGINT AS stepped,
  CASE b % 41 WHEN 0 THEN NULL WHEN 1 THEN 9223372036854775807 WHEN 2 THEN -9223372036854775807
    WHEN 3 THEN 9007199254740992 + a % 3 WHEN 4 THEN 4294967295 + a % 3
    ELSE (c - 500000) * d END::BIGINT AS big,
  CASE WHEN d % 19 <> 0 THEN (e % 100000) / 100 END AS price,
  CASE WHEN e % 23 <> 0 THEN (a - 400000) / 999983 END AS score,
  CASE c % 29 WHEN 0 THEN NULL WHEN 1 THEN 'nan'::DOUBLE WHEN 2 THEN 'inf'::DOUBLE
    WHEN 3 THEN '-inf'::DOUBLE WHEN 4 THEN '-0.0'::DOUBLE WHEN 5 THEN 0e0 WHEN 6 THEN 1e300
    WHEN 7 THEN 5e-324 WHEN 8 THEN 16777217e0 ELSE (d % 200 - 100) / 10 END AS odd,
  ((d % 4000 - 1000) / 7)::FLOAT AS single,
  CASE WHEN a % 31 <> 0 THEN (e - 200000) * 0.01 END::DECIMAL(12, 2) AS money,
  (b % 11 * 0.01)::DECIMAL(4, 2) AS discount,
  CASE WHEN e % 37 <> 0 THEN (c - 300000)::HUGEINT * a * 1000000000 * 0.0001 END::DECIMAL(30, 4) AS vast,
  CASE d % 16 WHEN 0 THEN NULL WHEN 1 THEN 'APAC' WHEN 2 THEN 'LATAM' WHEN 3 THEN 'NAM'
    WHEN 4 THEN 'NAM' ELSE 'EMEA' END AS region,
  CASE e % 18 WHEN 0 THEN NULL WHEN 1 THEN '' WHEN 2 THEN 'Germany' WHEN 3 THEN 'germany'
    WHEN 4 THEN 'Ger😀' WHEN 5 THEN 'Gerｚ' WHEN 6 THEN '100%' WHEN 7 THEN 'a_b' WHEN 8 THEN 'axb'
    WHEN 9 THEN 'O''Neil' WHEN 10 THEN 'ÉCOLE' WHEN 11 THEN 'école' WHEN 12 THEN 'EMEA'
    WHEN 13 THEN ' padded ' WHEN 14 THEN 'City 1' ELSE 'Ghana' END AS word,
  CASE WHEN b % 43 <> 0 THEN 'City ' || (a % 600) * (c % 4) // 3 END AS city,
  'user' || c || '@example.' || CASE WHEN d % 3 = 0 THEN 'org' ELSE 'com' END AS email,
  CASE WHEN c % 47 <> 0 THEN DATE '2023-11-01' + (b % 500)::INTEGER END AS day,
  TIMESTAMP '2024-01-01' + to_minutes(i * 3 + a % 200) AS minute,
  CASE WHEN d % 53 <> 0 THEN TIMESTAMP '1969-06-01' + to_microseconds(e * 1800000011 + a) END AS moment
FROM draws;
DROP TABLE draws;

CREATE TABLE facts AS SELECT * FROM large WHERE id < 1500;

-- Dimensions. Some keys of the facts are missing from them, and only tags repeats its keys.
CREATE TABLE cities AS
SELECT 'City ' || i * 2 // 3 AS name, 'State ' || i % 17 AS state, (i * 37 % 900 / 10) AS latitude,
  CASE WHEN i % 7 <> 0 THEN i * i % 1000 END::INTEGER AS size
FROM range(0, 700, 2) AS numbers(i);
INSERT INTO cities VALUES (NULL, 'State 0', 1.5, 1), ('Atlantis', NULL, NULL, 2);
CREATE TABLE packs AS
SELECT i::INTEGER AS amount, CASE WHEN i % 9 <> 0 THEN 'Pack ' || i % 4 END AS label,
  (i * 0.25)::DECIMAL(6, 2) AS weight
FROM range(5, 60) AS numbers(i);
CREATE TABLE tags AS
SELECT CASE WHEN i % 10 <> 0 THEN i * i % 41 END::INTEGER AS number, 'Tag ' || i % 6 AS tag,
  CASE i % 4 WHEN 0 THEN 'EMEA' WHEN 1 THEN 'NAM' WHEN 2 THEN 'Mars' END AS zone
FROM range(40) AS numbers(i);

-- The rarer types, and columns with one value or none.
CREATE TABLE others AS
SELECT
  id, region,
  (tiny + 128::SMALLINT)::UTINYINT AS byte,
  (wide::BIGINT + 2147483648)::UINTEGER AS counter,
  (big::HUGEINT + 9223372036854775808)::UBIGINT AS serial,
  big::HUGEINT * wide * 1000 AS huge,
  moment::TIME AS clock,
  make_timestamp_ns(epoch_us(moment) * 1000 + id) AS nano,
  minute::TIMESTAMPTZ AS zoned,
  to_hours(delay * 3) AS span,
  encode(word) AS bytes,
  7 AS same,
  NULL::INTEGER AS never,
  NULL::VARCHAR AS blank,
  CASE WHEN id % 5 = 0 THEN 'n/a' ELSE quantity::VARCHAR END AS digits
FROM facts WHERE id < 600;

-- This one changes between queries. It has the columns of the facts.
CREATE TABLE live AS SELECT * FROM facts WHERE id < 200;
