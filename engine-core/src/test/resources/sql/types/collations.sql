-- COLLATE. Where a group's spelling is open, upper() hides it.
CREATE TABLE people (id INTEGER, name VARCHAR COLLATE NOCASE, town VARCHAR NOT NULL COLLATE noaccent.nocase, plain VARCHAR);
INSERT INTO people
SELECT i, n, CASE i % 4 WHEN 0 THEN 'Malmö' WHEN 1 THEN 'MALMO' WHEN 2 THEN 'Århus' ELSE 'arhus' END, n
FROM (SELECT i, CASE i % 7 WHEN 0 THEN 'bo' WHEN 1 THEN 'Ada' WHEN 2 THEN 'ada' WHEN 3 THEN 'BO' WHEN 4 THEN 'Émile' WHEN 5 THEN 'Cy' END AS n FROM range(3000) AS r(i));
DESCRIBE people;
SELECT name COLLATE nocase, plain COLLATE noaccent.nocase, 'a' COLLATE NOCASE = 'A', typeof(name) FROM people WHERE id = 1;

SELECT count(*) FROM people WHERE name = 'ADA';
SELECT count(*) FROM people WHERE town = 'malmo' AND name <> 'bO' AND name < 'c';
SELECT count(*) FILTER (name IN ('ADA', 'cy')), count(*) FILTER (name BETWEEN 'B' AND 'D'), count(*) FILTER (plain = 'ADA'),
  count(*) FILTER (plain = 'ADA' COLLATE nocase), count(*) FILTER (plain COLLATE noaccent = 'Emile'), count(*) FILTER (name COLLATE "binary" = 'ada'),
  count(*) FILTER (name IS DISTINCT FROM 'Bo'), count(DISTINCT name) FROM people;
SELECT 'e' || chr(769) = 'é' COLLATE nfc;
SELECT name LIKE 'b%', name NOT LIKE 'b%', name GLOB 'b*', town ILIKE '%MÖ', starts_with(name, 'b'), contains(town, 'Å'), instr(name, 'o'),
  ends_with(name, 'o'), replace(name, 'b', 'x'), regexp_matches(name, 'b') FROM people WHERE id < 7;

-- The collation follows the text through expressions, subqueries and new tables.
SELECT name || '!' = 'bo!', upper(name) = 'bo', name::TEXT = 'bo', coalesce(plain, name) = 'bo', CASE WHEN id > 0 THEN plain ELSE name END = 'bo',
  CASE name WHEN 'bo' THEN 1 END, nullif(name, 'bo'), greatest(name, 'a'), (SELECT name) = 'bo', name IN (SELECT 'bo'), 'bo' IN (SELECT name),
  CASE WHEN id > 0 THEN plain END COLLATE nocase = 'bo' FROM people WHERE id = 3;
CREATE VIEW named AS SELECT id, plain COLLATE nocase AS n FROM people;
CREATE TABLE copied AS SELECT * FROM named;
CREATE TABLE bare (n VARCHAR);
INSERT INTO bare SELECT name FROM people;
INSERT INTO copied SELECT id, plain FROM people;
UPDATE copied SET n = 'ADA' WHERE id = 0;
UPDATE bare SET n = n COLLATE nocase;
DELETE FROM copied WHERE n = 'CY';
SELECT (SELECT count(*) FROM copied WHERE n = 'aDa'), (SELECT count(*) FROM bare WHERE n = 'aDa'), (SELECT count(*) FROM copied);
ALTER TABLE bare ALTER n TYPE VARCHAR COLLATE nocase;
ALTER TABLE bare ADD COLUMN m VARCHAR COLLATE noaccent DEFAULT 'é';
SELECT count(*) FROM bare WHERE n = 'aDa' AND m = 'e';
SELECT sql FROM duckdb_tables() WHERE table_name = 'bare';

SELECT id, name FROM people ORDER BY name DESC, id LIMIT 900;
SELECT plain AS p, id FROM people WHERE id < 14 ORDER BY p COLLATE nocase, id;
SELECT plain, id FROM people WHERE id < 14 ORDER BY 1 COLLATE noaccent.nocase DESC, 2;
SELECT name, id FROM people WHERE id < 14 ORDER BY ALL;
SELECT plain, id FROM people WHERE id < 7 UNION ALL SELECT 'b', 9 ORDER BY plain COLLATE nocase, id;
SELECT upper(name), count(*) FROM people GROUP BY name HAVING name <> 'CY' ORDER BY name;
SELECT upper(name), length(town), grouping(name), count(*) FROM people GROUP BY CUBE (name, town);
SELECT upper(n), count(*) FROM (SELECT DISTINCT name AS n FROM people) GROUP BY ALL;
SELECT DISTINCT ON (name) name, id FROM people ORDER BY name, id DESC;
SELECT upper(min(name)), max(name) = 'éMILE', min(plain), upper(arg_max(plain, name)), string_agg(name ORDER BY name, id) FROM people WHERE id < 7;
SELECT id, rank() OVER (ORDER BY name), count(*) OVER (PARTITION BY town), upper(max(name) OVER (ORDER BY id ROWS 1 PRECEDING)) FROM people WHERE id < 30;
SELECT count(*) FROM people AS a JOIN (VALUES ('ADA'), ('bO')) AS b(name) USING (name);
SELECT count(*) FROM people WHERE EXISTS (FROM (VALUES ('ADA')) AS v(n) WHERE n = name);
SELECT upper(n) FROM (SELECT 'CY' AS n UNION SELECT name FROM people);
SELECT upper(name) FROM (SELECT name FROM people EXCEPT SELECT 'ADA');
SELECT upper(name) FROM (SELECT name FROM people INTERSECT ALL SELECT * FROM (VALUES ('ADA'), ('aDa')));

SELECT [name][1] = 'bo', list_transform([name], x -> x = 'bo'), [name] = ['bo'], (name, 1) = ('bo', 1) FROM people WHERE id = 3;
-- unsupported
PIVOT people ON name USING count(*);

SELECT name = town FROM people;
SELECT name || town FROM people;
SELECT id COLLATE nocase FROM people;
SELECT name COLLATE backward FROM people;
CREATE TABLE wrong (n INTEGER COLLATE nocase);
-- unsupported
SELECT name COLLATE sv FROM people;
