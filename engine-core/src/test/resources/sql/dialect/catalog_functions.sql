CREATE SCHEMA shop;
CREATE TABLE shop.goods(id INTEGER PRIMARY KEY, name VARCHAR DEFAULT 'none' NOT NULL, price DECIMAL(6, 2) CHECK (price > 0),
  "order" DOUBLE, UNIQUE (name, price));
INSERT INTO shop.goods VALUES (1, 'nail', 2, NULL);
CREATE INDEX by_name ON shop.goods(name);
CREATE TEMP TABLE kinds(a BOOLEAN, b TINYINT, c SMALLINT, d BIGINT, e HUGEINT, f UTINYINT, g USMALLINT, h UINTEGER, i UBIGINT,
  j FLOAT, k BLOB, l DATE, m TIME, n TIMESTAMP, o TIMESTAMP_NS, p TIMESTAMPTZ, q INTERVAL, r JSON);
CREATE VIEW cheap(label) AS SELECT name, price FROM shop.goods WHERE price < 5;
SELECT COLUMNS(c -> c NOT LIKE '%oid' AND c <> 'tags') FROM duckdb_tables();
SELECT COLUMNS(c -> c NOT LIKE '%oid' AND c <> 'tags') FROM duckdb_views() WHERE NOT internal;
SELECT COLUMNS(c -> c NOT LIKE '%oid') FROM duckdb_columns;
SELECT t.table_name, count(*) FROM duckdb_tables t JOIN duckdb_columns() USING (table_oid) GROUP BY ALL;
SELECT database_name, schema_name, internal FROM duckdb_schemas() WHERE database_name <> 'system';
SELECT schema_name FROM duckdb_schemas;
FROM information_schema.schemata WHERE catalog_name <> 'system';
PRAGMA table_info('shop.goods');
PRAGMA table_info(cheap);
CALL pragma_table_info('kinds');
SELECT name FROM pragma_table_info('shop.goods') WHERE pk;
PRAGMA table_info('absent');
PRAGMA show_tables;
SHOW DATABASES;
SHOW SCHEMAS;
SET VARIABLE size = 3;
FROM duckdb_variables();
PRAGMA default_order = 'desc';
SELECT current_setting('default_order');
-- unsupported
PRAGMA database_size;
-- unsupported
FROM duckdb_extensions();
SHOW VARIABLES;
