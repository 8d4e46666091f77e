-- ENUM, and the names that CREATE TYPE gives.
CREATE TYPE size AS ENUM ('small', 'medium', 'large', 'it''s huge', '');
CREATE TABLE shirts AS
SELECT i, (CASE i % 7 WHEN 0 THEN 'large' WHEN 1 THEN 'small' WHEN 2 THEN NULL WHEN 3 THEN '' ELSE 'medium' END)::size AS s,
  (CASE WHEN i % 3 = 0 THEN 'medium' ELSE 'small' END)::size AS other, CASE WHEN i % 2 = 0 THEN 'small' ELSE 'tiny' END AS word
FROM range(5000) AS t(i);
DESCRIBE shirts;
SELECT typeof(s), s::VARCHAR, 'large'::size, NULL::main.size, 'b'::ENUM('b', 'a'), size 'small' FROM shirts WHERE i < 4;

-- Values of one type go by the order of its labels, and beside anything else they are text.
SELECT s, count(*), min(other), max(other) FROM shirts GROUP BY s ORDER BY s;
SELECT i, s FROM shirts ORDER BY s DESC, i LIMIT 9;
SELECT min(s), max(s), median(s), mode(s), count(DISTINCT s), arg_max(i, s) % 7, quantile_disc(s, 0.2) FROM shirts;
SELECT count(*) FILTER (s < other), count(*) FILTER (s > 'medium'::size), count(*) FILTER (s > 'medium') FROM shirts;
SELECT count(*) FROM shirts WHERE s = 'large' OR s IN ('small', 'no such label') OR s LIKE 'med%';
SELECT count(*) FROM shirts WHERE s <> 'no such label' AND s = word;
SELECT s < 'medium'::ENUM('medium', 'small'), coalesce(s, 'none'), coalesce(s, other), greatest(s, other), upper(s), length(s) FROM shirts WHERE i < 7;
SELECT s, count(*) FROM shirts JOIN (VALUES ('small'), ('tiny')) AS v(s) USING (s) GROUP BY ALL;
SELECT a.s, count(*) FROM shirts AS a JOIN (SELECT DISTINCT other FROM shirts) AS b ON a.s = b.other GROUP BY ALL;
SELECT DISTINCT s, dense_rank() OVER (ORDER BY s) FROM shirts;
SELECT s FROM shirts UNION SELECT other FROM shirts ORDER BY 1;
SELECT s FROM shirts UNION SELECT word FROM shirts ORDER BY 1;
SELECT count(*) FROM shirts WHERE s IN (SELECT word FROM shirts);
SELECT string_agg(DISTINCT s, '|' ORDER BY s::VARCHAR), to_json(min(s)) FROM shirts WHERE s = 'small';
SELECT sum(s) FROM shirts;
SELECT column_type, min, max FROM (SUMMARIZE shirts);
SELECT from_json('{"a": ["large"]}', '{"a": ["size"]}') AS parsed, '[small, large]'::size[] AS list, histogram(s) FROM shirts;
CREATE TYPE stocked AS ENUM ('medium', 'large', 'vast');
PIVOT shirts ON s IN stocked USING count(*) GROUP BY word ORDER BY word;

SELECT 'tiny'::size;
SELECT 'SMALL'::size;
SELECT word::size FROM shirts;
SELECT TRY_CAST(word AS size) AS s, count(*) FROM shirts GROUP BY ALL;
SELECT TRY_CAST(s AS ENUM('large', 'small')) AS s, count(*) FROM shirts GROUP BY ALL ORDER BY ALL;
SELECT '12'::ENUM('12')::INTEGER, '2024-02-29'::ENUM('2024-02-29')::DATE, '"large"'::JSON::size;
SELECT 1::size;

SELECT enum_first(s), enum_last(NULL::size), enum_code(s), enum_range(s) FROM shirts WHERE i < 4;
SELECT enum_range_boundary(s, NULL), enum_range_boundary(NULL, s), enum_range_boundary(other, s) FROM shirts WHERE i = 0;
SELECT enum_first('small');
SELECT enum_range_boundary(NULL, NULL);

CREATE TYPE code AS ENUM (SELECT nullif(i // 2, 3) FROM range(700) AS t(i) ORDER BY i DESC);
SELECT enum_first(NULL::code), enum_code('0'::code), '10'::code < '9'::code;
CREATE TYPE pair AS ENUM (SELECT 'a', 'b');
CREATE TYPE twice AS ENUM ('a', 'a');
CREATE TYPE nothing_at_all AS ENUM ();
SELECT TRY_CAST('a' AS nothing_at_all);

CREATE TABLE orders (s size PRIMARY KEY, fallback size DEFAULT 'small', note VARCHAR);
INSERT INTO orders (s, note) VALUES ('large', 'medium'), ('small', 'large');
INSERT INTO orders (s) VALUES ('large');
INSERT INTO orders (s) VALUES ('tiny');
UPDATE orders SET fallback = note WHERE s = 'large';
ALTER TABLE orders ALTER note TYPE size;
ALTER TABLE orders ADD COLUMN spare size DEFAULT 'medium';
SELECT * FROM orders ORDER BY note;
SELECT data_type, data_type_id FROM duckdb_columns() WHERE table_name = 'orders';

-- A name is only a short way to write its type.
CREATE TYPE money AS DECIMAL(9, 2);
CREATE TYPE price AS money;
CREATE TYPE money AS INTEGER;
CREATE TYPE IF NOT EXISTS money AS INTEGER;
CREATE TYPE "int" AS VARCHAR;
CREATE TYPE broken AS no_such_type;
CREATE MACRO doubled(x price) AS x * 2;
SELECT 1.005::price, typeof(1::MONEY), doubled(2::price);
SELECT 1::price(3);
CREATE SCHEMA shop;
CREATE TYPE shop.id AS USMALLINT;
SELECT 7::shop.id, 7::memory.shop.id;
SELECT 7::id;
DROP SCHEMA shop;
CREATE TYPE brief AS ENUM ('x');
CREATE TABLE kept AS SELECT 'x'::brief AS b;
DROP TYPE brief;
DROP TYPE brief;
DROP TYPE IF EXISTS brief;
SELECT b, typeof(b) FROM kept;
SELECT 'x'::brief;
BEGIN;
CREATE TYPE brief AS INTEGER;
ROLLBACK;
SELECT 1::brief;
