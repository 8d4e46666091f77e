-- INSERT, UPDATE and DELETE. One that fails changes nothing, and rows keep their order.
CREATE TABLE t (a INTEGER, b INTEGER, s VARCHAR);
INSERT INTO t VALUES (1, 10, 'x'), (1, 20, 'y'), (2, NULL, 'x'), (3, 30, NULL), (NULL, 40, 'z'), (4, 10, 'y');
CREATE TABLE u (a INTEGER, c BIGINT, s VARCHAR);
INSERT INTO u VALUES (1, 10, 'x'), (2, 15, 'w'), (2, 20, NULL), (5, NULL, 'y'), (NULL, 30, 'z');

INSERT INTO t (s, a) VALUES ('new', '7'), (8, 8.6);
INSERT INTO t SELECT a, c, s FROM u WHERE a > 1;
INSERT INTO t (b) (SELECT max(b) + 1 FROM t);
INSERT INTO t BY NAME SELECT 'named' AS s, 9 AS a;
INSERT INTO t VALUES (1, 1, 'fine'), ('bad', 2, 'no');
INSERT INTO t VALUES (1);
INSERT INTO t (a, a) VALUES (1, 1);
INSERT INTO t (nope) VALUES (1);
-- ordered
FROM t;
UPDATE t SET a = b, b = a WHERE s = 'x';
UPDATE t SET s = s || '!' WHERE b > 15;
UPDATE t SET b = b * 100000000;
UPDATE t SET b = 0, b = 1;
UPDATE t SET a = 0 WHERE false;
-- ordered
FROM t;
UPDATE t x SET b = (SELECT max(c) FROM u WHERE u.a = x.a) WHERE a IN (SELECT a FROM u);
UPDATE t SET s = u.s, b = u.c FROM u WHERE u.a = t.a AND u.c = 15;
-- ordered
FROM t;
DELETE FROM t WHERE b > 35;
DELETE FROM t WHERE s::INTEGER > 0;
DELETE FROM t WHERE NOT EXISTS (FROM u WHERE u.a <= t.a);
DELETE FROM t USING u WHERE u.c = t.b AND u.a = 2;
-- ordered
FROM t;
TRUNCATE t;
FROM t;

CREATE TABLE k (
  id INTEGER PRIMARY KEY, code VARCHAR UNIQUE, n INTEGER NOT NULL DEFAULT 5 + 1 CHECK (n > 0),
  x INTEGER, y INTEGER, CONSTRAINT pair UNIQUE (x, y));
INSERT INTO k (id) VALUES (1), (2);
INSERT INTO k VALUES (3, 'a', DEFAULT, 1, NULL), (4, 'b', 1, 1, NULL), (5, NULL, 2, 1, 1);
INSERT INTO k (id) VALUES (6), (1);
INSERT INTO k (id) VALUES (6), (6);
INSERT INTO k (id) VALUES (NULL);
INSERT INTO k (id, code) VALUES (6, 'a');
INSERT INTO k (id, n) VALUES (6, NULL);
INSERT INTO k (id, n) VALUES (6, 0);
INSERT INTO k (id, x, y) VALUES (6, 1, 1);
INSERT INTO k DEFAULT VALUES;
UPDATE k SET id = 1 WHERE id = 2;
UPDATE k SET n = n - 1;
UPDATE k SET n = DEFAULT WHERE id = 5;
FROM k;
DESCRIBE k;
DESCRIBE SELECT id, n + 1, code AS c FROM k WHERE x > 0;
CREATE UNIQUE INDEX by_a ON u (a);
CREATE UNIQUE INDEX by_c ON u (c DESC);
INSERT INTO u VALUES (9, 10, 'again');
DROP INDEX by_c;
INSERT INTO u VALUES (9, 10, 'again');
FROM u;

CREATE TABLE prices (id INTEGER UNIQUE, price INTEGER, note VARCHAR DEFAULT 'none');
INSERT INTO prices VALUES (1, 10, 'a'), (2, 20, 'b');
INSERT OR IGNORE INTO prices VALUES (2, 0, 'old stays'), (3, 30, 'c'), (3, 31, 'second');
INSERT OR REPLACE INTO prices (id, price) VALUES (4, 40), (1, 11), (NULL, 50);
INSERT OR REPLACE INTO prices SELECT id + 1, price, 'moved' FROM prices WHERE id IN (3, 4);
FROM prices;
INSERT OR REPLACE INTO u VALUES (1, 1, 'no key');
