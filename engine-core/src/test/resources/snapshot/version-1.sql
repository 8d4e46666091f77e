-- Made version-1.warpsql, which every release must open. Change neither file: add to later.sql.

CREATE TABLE integers (b BOOLEAN, i1 TINYINT, i2 SMALLINT, i4 INTEGER, i8 BIGINT, i16 HUGEINT,
  u1 UTINYINT, u2 USMALLINT, u4 UINTEGER, u8 UBIGINT, u16 UHUGEINT, d4 DECIMAL(4, 1), d38 DECIMAL(38, 10));
INSERT INTO integers VALUES
  (false, '-128', '-32768', '-2147483648', '-9223372036854775808', '-170141183460469231731687303715884105728',
    0, 0, 0, 0, 0, -999.9, '-9999999999999999999999999999.9999999999'),
  (true, 127, 32767, 2147483647, 9223372036854775807, '170141183460469231731687303715884105727',
    255, 65535, 4294967295, '18446744073709551615', '340282366920938463463374607431768211455',
    999.9, '9999999999999999999999999999.9999999999'),
  (true, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0.1, '0.0000000001');
INSERT INTO integers (b) VALUES (NULL);

-- Codes of each width from 1 to 8 bytes.
CREATE TABLE widths AS
SELECT i + (i // 2) * 100 AS w1, i + (i // 2) * 60000 AS w2, i + (i // 2) * 16000000 AS w3,
  i + (i // 2) * 4000000000 AS w4, i + (i // 2) * 1000000000000 AS w5, i + (i // 2) * 200000000000000 AS w6,
  i + (i // 2) * 70000000000000000 AS w7, i + (i // 2) * 9000000000000000000 AS w8,
  i * 600 - 7 AS stepped, 5 AS constant, NULL::INTEGER AS absent
FROM range(3) AS r(i);

CREATE TABLE reals (short_float FLOAT, any_float FLOAT, short_double DOUBLE, any_double DOUBLE, absent DOUBLE);
INSERT INTO reals VALUES
  ('1.25', '3.4028235e38', '-12.34', '1.7976931348623157e308', NULL), ('-0.1', '1e-45', '0', '5e-324', NULL),
  (NULL, 'nan', '99999.01', 'nan', NULL), ('7', '-inf', NULL, '-inf', NULL), ('0', '-0.0', '1', '-0.0', NULL),
  ('0', NULL, '1', 'inf', NULL), ('0', '0.1', '1', NULL, NULL);

CREATE TABLE times (d DATE, t TIME, t_ns TIME_NS, t_tz TIMETZ, ts_s TIMESTAMP_S, ts_ms TIMESTAMP_MS,
  ts TIMESTAMP, ts_ns TIMESTAMP_NS, ts_tz TIMESTAMPTZ, span INTERVAL);
INSERT INTO times VALUES
  ('0001-01-01', '00:00:00', '00:00:00.000000001', '00:00:00+15:59:59', '1969-12-31 23:59:59',
    '2024-02-29 01:02:03.456', '9999-12-31 23:59:59.999999', '2262-04-11 23:47:16.854775', '2024-06-01 12:00:00+02',
    '1 year 2 months 3 days 04:05:06.789'),
  ('infinity', '24:00:00', '23:59:59.999999999', '24:00:00-15:59:59', 'infinity', 'infinity', 'infinity', 'infinity',
    'infinity', '-1 month'),
  ('-infinity', '12:34:56.789', '12:00:00', '12:34:56.5+05:30', '-infinity', '-infinity', '-infinity',
    '1970-01-01 00:00:00.000000001', '-infinity', '-30 days');
INSERT INTO times (d) VALUES (NULL);

CREATE TYPE mood AS ENUM ('sad', 'it''s fine', 'happy');
CREATE TYPE amount AS DECIMAL(12, 2);
CREATE TABLE texts (v VARCHAR, b BLOB, j JSON, u UUID, bits BIT, big BIGNUM, m mood, absent VARCHAR);
INSERT INTO texts VALUES
  ('zebra', '\x00\xFF\x80', '{"a": [1, null]}', 'ffffffff-0000-4000-8000-00000000abcd', '101',
    '-123456789012345678901234567890123456789012345', 'happy', NULL),
  ('', '', 'null', '00000000-0000-0000-0000-000000000000', '000000001', '0', 'sad', NULL),
  ('é漢😀' || chr(0) || chr(1), 'abc', '"x"', '00000000-0000-0000-0000-000000000000', '1', '7', 'it''s fine', NULL);
INSERT INTO texts (v) VALUES (NULL), ('zebra');

-- A dictionary that is too large to be sorted again.
CREATE TABLE many_texts AS SELECT to_base(i * 7 % 2100, 36) AS code FROM range(2100) AS r(i);

CREATE TABLE nested (l INTEGER[], a DOUBLE[2], s STRUCT(n INTEGER, "a b" VARCHAR[]), m MAP(VARCHAR, DATE),
  u UNION(n INTEGER, t VARCHAR));
INSERT INTO nested VALUES
  ([1, NULL, 3], [1.5, NULL], {n: 1, 'a b': ['x', NULL]}, MAP {'k': DATE '2024-01-01', '': NULL}, union_value(n := 1)),
  ([], [0, -1], {n: NULL, 'a b': NULL}, MAP {}, union_value(t := 'one')),
  (NULL, NULL, NULL, NULL, NULL);
CREATE TABLE nested_integers AS SELECT [integers] AS v FROM integers;
CREATE TABLE nested_reals AS SELECT [reals] AS v FROM reals;
CREATE TABLE nested_times AS SELECT [times] AS v FROM times;
CREATE TABLE nested_texts AS SELECT [texts] AS v FROM texts;
CREATE TABLE nested_twice AS SELECT MAP {1: nested} AS v, [nested.m] AS w FROM nested;
CREATE TABLE "no rows; an ""odd"" name" (n INTEGER, "select" VARCHAR, l INTEGER[]);

CREATE SCHEMA shop;
CREATE SCHEMA "Empty";
CREATE SEQUENCE ids START 10 INCREMENT 5;
CREATE SEQUENCE shop.turns MINVALUE -2 MAXVALUE 2 INCREMENT -2 CYCLE;
CREATE MACRO twice(x, factor := 2) AS x * factor;
CREATE MACRO shop.first_ids(n) AS TABLE SELECT id FROM customers ORDER BY id LIMIT n;
CREATE TABLE customers (
  id INTEGER PRIMARY KEY DEFAULT nextval('ids'),
  name VARCHAR NOT NULL CHECK (name NOT LIKE '%?' AND length(name) BETWEEN 1 AND 9),
  credit amount DEFAULT twice(1e1),
  shouted VARCHAR GENERATED ALWAYS AS (upper(name)),
  region VARCHAR COLLATE NOCASE DEFAULT 'it''s here',
  UNIQUE (name, region));
INSERT INTO customers (name) VALUES ('Ada'), ('Bo');
CREATE TABLE notes (customer INTEGER REFERENCES customers (id), note VARCHAR);
CREATE SEQUENCE note_ids;
ALTER SEQUENCE note_ids OWNED BY notes;
INSERT INTO notes VALUES (10, 'gone'), (15, 'kept');
DELETE FROM notes WHERE customer = 10;
CREATE TABLE shop.orders (number INTEGER, customer INTEGER);
CREATE UNIQUE INDEX by_number ON shop.orders (number);
CREATE INDEX by_customer ON shop.orders (customer);
INSERT INTO shop.orders VALUES (1, 10), (2, 15);
CREATE VIEW shop.old_name (who) AS SELECT name FROM orders JOIN main.customers ON id = customer; -- A comment.
ALTER VIEW shop.old_name RENAME TO buyers;
CREATE TABLE gone (n INTEGER);
CREATE VIEW broken AS SELECT n, NULL AS nothing, (1, NULL) AS pair FROM gone;
DROP TABLE gone;
