CREATE TABLE t(n INTEGER PRIMARY KEY);
CREATE SCHEMA kept;
CREATE TABLE kept.u AS SELECT 1 AS n;
CREATE SEQUENCE ids;
COMMIT;
BEGIN;
INSERT INTO t VALUES (nextval('ids')), (nextval('ids'));
ALTER TABLE t ADD s VARCHAR DEFAULT 'x';
DROP SCHEMA kept CASCADE;
CREATE SCHEMA made;
CREATE TABLE made.v AS FROM t;
CREATE MACRO one() AS 1;
SELECT absent FROM t;
FROM made.v;
ROLLBACK;
FROM t;
FROM kept.u;
FROM made.v;
SELECT one();
SELECT nextval('ids');

START TRANSACTION;
INSERT INTO t VALUES (1);
CREATE TABLE began AS SELECT now() AS moment;
SELECT count(*) FROM range(100000) WHERE range % 7 = 0;
SELECT moment = now() AS same FROM began;
COMMIT;
FROM t;

-- After a failure in its rows, a transaction can only be undone.
BEGIN TRANSACTION;
INSERT INTO t VALUES (2);
INSERT INTO t VALUES (1);
FROM t;
COMMIT;
FROM t;
BEGIN;
BEGIN;
ABORT;
ROLLBACK;

CREATE SEQUENCE IF NOT EXISTS ids START 50;
CREATE SEQUENCE ids;
CREATE SEQUENCE kept.dial INCREMENT BY -2 MINVALUE -5 MAXVALUE 0 START WITH -1 CYCLE;
SELECT currval('kept.dial');
-- ordered
SELECT nextval('kept.dial') FROM range(6);
SELECT currval('KEPT.dial'), nextval(NULL);
CREATE SEQUENCE short MAXVALUE 2 NO CYCLE NO MINVALUE;
SELECT nextval('short') FROM range(3);
CREATE SEQUENCE still INCREMENT 0;
CREATE SEQUENCE outside START 0;
CREATE SEQUENCE twice START 1 START 2;
SELECT nextval('absent');
CREATE TABLE numbered(id BIGINT DEFAULT nextval('ids'), s VARCHAR);
INSERT INTO numbered(s) VALUES ('a'), ('b');
INSERT INTO numbered(s) SELECT 'c' FROM range(3000);
ALTER TABLE numbered ADD other BIGINT DEFAULT nextval('ids');
SELECT s, count(DISTINCT id), min(id), max(id), count(DISTINCT other) FROM numbered GROUP BY s;
SELECT sequence_name, schema_name, start_value, min_value, max_value, increment_by, cycle FROM duckdb_sequences();
SELECT last_value, sql FROM duckdb_sequences() WHERE sequence_name = 'ids';
DROP SEQUENCE ids;
DROP SEQUENCE ids CASCADE;
DROP SEQUENCE IF EXISTS ids;
SHOW TABLES;
-- The database is closed with this one open, and must still give back all its memory.
BEGIN;
DELETE FROM t;
