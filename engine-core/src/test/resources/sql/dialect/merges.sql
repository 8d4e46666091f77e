-- RETURNING, ON CONFLICT and MERGE.
CREATE TABLE stock (item VARCHAR PRIMARY KEY, amount INTEGER CHECK (amount >= 0), note VARCHAR DEFAULT 'new');
INSERT INTO stock (item, amount) VALUES ('nut', 5), ('bolt', 7), ('pin', 1) RETURNING *;
INSERT INTO stock VALUES ('cog', 2, NULL) RETURNING stock.item AS what, amount * 2, NULL, COLUMNS('no.*');
INSERT INTO stock FROM stock WHERE false RETURNING item;
UPDATE stock SET note = note WHERE item = 'nut' RETURNING amount + 1, amount / 2, amount = 5, item || '!', upper(item), 1.5, true, -amount,
  note IS NOT NULL, amount IN (1, 2), coalesce(note, 'x'), CASE WHEN amount > 1 THEN item ELSE 'few' END, amount::VARCHAR, [amount, 1], {'k': item};
UPDATE stock SET amount = amount + 1 WHERE amount > 4 RETURNING item, amount, note;
UPDATE stock SET amount = 0 WHERE false RETURNING *;
DELETE FROM stock USING range(3) WHERE item = 'pin' RETURNING *;
DELETE FROM stock RETURNING item::INTEGER;
DELETE FROM stock RETURNING sum(amount);
DELETE FROM stock RETURNING (SELECT 1);
DELETE FROM stock WHERE false RETURNING missing;
FROM stock;

INSERT INTO stock VALUES ('nut', 1, 'a'), ('rod', 1, 'b') ON CONFLICT DO NOTHING RETURNING *;
INSERT INTO stock VALUES ('nut', 10, 'c'), ('bolt', 10, 'd'), ('key', 3, 'e'), ('nut', 99, 'f')
ON CONFLICT (item) DO UPDATE SET amount = amount + excluded.amount, note = DEFAULT WHERE stock.item <> 'bolt' RETURNING *;
INSERT INTO stock AS old (item) VALUES ('cog') ON CONFLICT DO UPDATE SET item = 'gear', note = old.item || excluded.note;
INSERT OR REPLACE INTO stock (item, amount) VALUES ('rod', 4), ('cam', 6) RETURNING item, amount;
INSERT INTO stock VALUES ('nut', 1, '') ON CONFLICT DO UPDATE SET amount = -1;
INSERT INTO stock VALUES ('nut', 1, '') ON CONFLICT (amount) DO NOTHING;
INSERT INTO stock VALUES ('nut', 1, '') ON CONFLICT DO UPDATE SET amount = (SELECT 1);
INSERT OR IGNORE INTO stock VALUES ('nut', 1, '') ON CONFLICT DO NOTHING;
FROM stock;

CREATE TABLE two (a INTEGER UNIQUE, b INTEGER UNIQUE, c INTEGER);
INSERT OR IGNORE INTO two VALUES (1, 1, 1), (1, 2, 2), (3, 3, 3);
INSERT INTO two VALUES (1, 8, 4), (8, 3, 5), (9, 9, 6) ON CONFLICT DO NOTHING;
INSERT INTO two VALUES (7, 9, 7) ON CONFLICT (b) DO UPDATE SET c = excluded.a;
INSERT INTO two VALUES (7, 9, 7) ON CONFLICT (a) DO NOTHING;
INSERT OR REPLACE INTO two VALUES (1, 1, 0);
FROM two;

CREATE TABLE moves AS FROM (VALUES ('nut', -16), ('bolt', 2), ('tap', 9), ('die', -1)) v(item, change);
MERGE INTO stock USING moves ON stock.item = moves.item
WHEN MATCHED AND amount + change = 0 THEN DELETE
WHEN MATCHED THEN UPDATE SET amount = amount + change
WHEN NOT MATCHED AND change < 0 THEN DO NOTHING
WHEN NOT MATCHED THEN INSERT (item, amount) VALUES (item, change)
WHEN NOT MATCHED BY SOURCE AND item < 'h' THEN DELETE
RETURNING merge_action, *;
FROM stock;
WITH fresh AS (SELECT 'tap' AS item, 1 AS amount, 'x' AS note UNION ALL SELECT 'awl', 2, 'y')
MERGE INTO stock USING fresh USING (item) WHEN MATCHED THEN UPDATE WHEN NOT MATCHED THEN INSERT;
MERGE INTO stock s USING (VALUES (8, 'awl'), (9, 'saw')) v(amount, item) USING (item)
WHEN MATCHED THEN UPDATE BY NAME WHEN NOT MATCHED THEN INSERT BY NAME;
MERGE INTO stock s USING moves m ON s.item = m.item
WHEN MATCHED AND change > (SELECT avg(change) FROM moves) THEN UPDATE SET amount = (SELECT count(*) FROM moves WHERE change < m.change);
FROM stock;
MERGE INTO stock USING moves USING (item) WHEN MATCHED THEN DELETE WHEN NOT MATCHED THEN ERROR 'unknown ' || item;
MERGE INTO stock USING moves USING (item) WHEN NOT MATCHED THEN INSERT VALUES (item, change, DEFAULT);
MERGE INTO stock USING moves USING (item) WHEN NOT MATCHED THEN INSERT;
MERGE INTO stock USING moves USING (item) WHEN MATCHED THEN DELETE WHEN MATCHED THEN DO NOTHING;
MERGE INTO stock USING moves USING (item) WHEN NOT MATCHED BY SOURCE THEN DELETE;
FROM stock;

MERGE INTO stock USING (SELECT 'tap' AS item) one USING (item) WHEN NOT MATCHED BY SOURCE THEN UPDATE SET note = 'idle';
FROM stock;

CREATE TABLE wide AS SELECT i AS k, 0 AS v FROM range(5000) r(i);
MERGE INTO wide USING range(3000, 8000, 2) r(i) ON k = i WHEN MATCHED AND i % 3 = 0 THEN DELETE
WHEN MATCHED THEN UPDATE SET v = i % 100 WHEN NOT MATCHED THEN INSERT VALUES (i, -1);
SELECT count(*), sum(k), sum(v), sum(k * v) FROM wide;
