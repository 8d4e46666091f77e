-- An expression that can fail is not moved ahead of the filter that guards it.
CREATE TABLE cells (kind INTEGER, text VARCHAR);
INSERT INTO cells VALUES (1, '10'), (2, 'ten'), (1, '3'), (2, 'three'), (1, NULL);
CREATE TABLE kinds (kind INTEGER, name VARCHAR);
INSERT INTO kinds VALUES (1, 'number'), (2, 'word');

SELECT text FROM cells WHERE kind = 1 AND text::INTEGER > 5;
SELECT n FROM (SELECT text::INTEGER AS n FROM cells WHERE kind = 1) WHERE n > 5;
SELECT text FROM (SELECT * FROM cells ORDER BY kind LIMIT 3) WHERE text::INTEGER > 5;
SELECT text FROM cells WHERE CASE WHEN kind = 1 THEN text::INTEGER > 5 ELSE false END;
SELECT a.text FROM cells a JOIN kinds b ON a.kind = 1 AND a.text::INTEGER = b.kind + 2;
SELECT CASE WHEN kind > 5 THEN 'x'::INTEGER ELSE kind END AS safe FROM cells;
SELECT text FROM cells WHERE text::INTEGER > 5;
SELECT count(*) FROM (SELECT max(kind) AS top FROM cells) WHERE false;
SELECT top FROM (SELECT max(kind) AS top FROM cells WHERE false);
