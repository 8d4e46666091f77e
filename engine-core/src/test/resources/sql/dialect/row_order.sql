-- What goes by the order or the position of rows: ASOF and POSITIONAL joins, samples, limits in percent, ordinality and rowid.
CREATE TABLE trades AS FROM (VALUES ('x', 1), ('x', 4), ('x', 5), ('x', -3), ('y', NULL), ('y', 9), (NULL, 3), ('z', 2)) v(item, moment);
CREATE TABLE prices AS FROM (VALUES ('x', 0, 1.5), ('x', 4, 2.5), ('x', 9, 3.5), ('y', NULL, 4.5), ('y', 7, 5.5), (NULL, 1, 6.5)) v(item, moment, price);

FROM trades t ASOF JOIN prices p ON t.item = p.item AND t.moment >= p.moment;
FROM trades t ASOF JOIN prices p ON t.item = p.item AND t.moment > p.moment;
FROM trades t ASOF LEFT JOIN prices p ON p.moment >= t.moment AND p.item = t.item;
FROM trades t ASOF LEFT JOIN prices p ON t.moment < p.moment;
FROM (FROM trades WHERE moment > -9) t ASOF RIGHT JOIN prices p ON t.item = p.item AND t.moment > p.moment;
FROM (FROM trades WHERE moment > -9) ASOF FULL JOIN prices USING (item, moment);
FROM trades ASOF SEMI JOIN prices USING (item, moment);
FROM trades ASOF ANTI JOIN prices USING (item, moment);
FROM trades ASOF JOIN prices USING (item, moment) WHERE price < 2;
FROM trades t ASOF LEFT JOIN (FROM prices WHERE false) p USING (item, moment);
FROM trades t ASOF LEFT JOIN (FROM prices LIMIT 1) p USING (moment);
FROM trades t ASOF JOIN prices p ON t.moment >= p.moment AND p.price < 2;
FROM trades t ASOF JOIN prices p ON t.moment / 2 >= p.price;
FROM trades t ASOF JOIN prices p ON t.moment::HUGEINT >= p.moment AND t.item = p.item;
FROM trades t ASOF JOIN prices p ON to_days(t.moment) <= to_days(p.moment) AND t.item = p.item;
FROM trades t ASOF JOIN prices p ON t.moment::VARCHAR >= p.moment::VARCHAR;

SELECT count(*), count(b.t), sum(a.t - b.t)
FROM (SELECT i % 7 AS k, i * 37 % 9001 AS t FROM range(9000) r(i)) a ASOF LEFT JOIN (SELECT i % 6 AS k, i * 3 + 50 AS t FROM range(2500) r(i)) b USING (k, t);
FROM trades t ASOF JOIN prices p ON t.item = p.item;
FROM trades t ASOF JOIN prices p ON t.item >= p.item AND t.moment >= p.moment;

-- ordered
FROM trades POSITIONAL JOIN prices;
-- ordered
FROM range(2) POSITIONAL JOIN prices POSITIONAL JOIN (FROM trades WHERE false);
FROM trades t POSITIONAL JOIN prices p WHERE p.price > 3;

SELECT count(*), count(DISTINCT i) FROM range(5000) r(i) USING SAMPLE 70;
SELECT count(*) FROM range(100) USING SAMPLE reservoir(15%) REPEATABLE (3);
SELECT count(*) FROM range(9) r TABLESAMPLE 4 ROWS, range(3);
SELECT count(*) < 60 FROM range(100) r(i) WHERE i < 59 USING SAMPLE 60;
SELECT count(*) BETWEEN 800 AND 1200 FROM range(5000) USING SAMPLE 20 PERCENT (bernoulli);
SELECT count(*) BETWEEN 800 AND 1200, avg(i) BETWEEN 2200 AND 2800 FROM range(5000) r(i) USING SAMPLE 20% (bernoulli, 11);
SELECT avg(i) BETWEEN 2000 AND 3000 FROM range(5000) r(i) USING SAMPLE 500;
(FROM range(900) USING SAMPLE reservoir(9) REPEATABLE (5)) EXCEPT (FROM range(900) USING SAMPLE reservoir(9) REPEATABLE (5));
WITH some_rows AS (FROM range(900) USING SAMPLE 9) FROM some_rows EXCEPT FROM some_rows;
FROM trades USING SAMPLE 100%;
FROM trades USING SAMPLE 0%;
FROM trades USING SAMPLE 50;
SELECT (SELECT count(*) FROM trades TABLESAMPLE 50 USING SAMPLE 100% (bernoulli, 3));
FROM trades USING SAMPLE 101%;
FROM trades USING SAMPLE 3 (system);
FROM trades USING SAMPLE lottery(3);

FROM range(10) ORDER BY 1 DESC LIMIT 25%;
-- ordered
FROM range(10) LIMIT 59.9 PERCENT OFFSET 2;
FROM range(10) LIMIT (SELECT 30)%;
FROM range(3) LIMIT NULL%;
FROM range(10) LIMIT 7 % 4;
FROM range(3) UNION ALL FROM range(5) ORDER BY 1 LIMIT 50%;
FROM range(3) LIMIT 101%;

FROM range(5, 8) WITH ORDINALITY;
FROM generate_series(9, 1, -4) WITH ORDINALITY AS s(value, place) WHERE place > 1;

FROM trades, range(moment) WITH ORDINALITY AS s(value, place) WHERE item = 'x';
FROM prices, unnest([price, 0]) WITH ORDINALITY AS s(value, place);
SELECT moment, (SELECT sum(n) FROM generate_series(1, moment, 2) s(n)) AS total FROM trades;

SELECT rowid, * FROM trades WHERE moment > 2;
SELECT t.*, p.rowid FROM trades t JOIN prices p USING (item) WHERE t.rowid = 1;
SELECT item, (SELECT count(*) FROM prices WHERE prices.rowid < trades.rowid) AS earlier FROM trades;
SELECT rowid FROM trades, prices;
SELECT rowid FROM (FROM trades);
CREATE TABLE own AS SELECT 'mine' AS rowid;
SELECT rowid FROM own;
SELECT rowid FROM own, prices;
UPDATE trades SET moment = rowid * 10 WHERE rowid > 5;
DELETE FROM trades WHERE rowid NOT IN (SELECT max(rowid) FROM trades GROUP BY item);
DELETE FROM trades WHERE rowid = (SELECT min(rowid) FROM trades);
FROM trades ORDER BY rowid DESC;
-- unsupported
SELECT rowid FROM trades;

SELECT p.price FROM p: prices, r: range(1), s: (SELECT 1);
