CREATE TABLE sales AS FROM (VALUES ('Oslo', 2, 10, true), ('Oslo', 10, 20, false), ('Oslo', 2, 1, true),
  ('Rome', NULL, 5, NULL), ('Rome', 1, 7, true), (NULL, 1, NULL, false)) v(city, month, amount, paid);
PIVOT sales ON month USING sum(amount) GROUP BY city;
PIVOT sales ON month USING sum(amount);
PIVOT sales ON month GROUP BY city ORDER BY city LIMIT 2;
PIVOT sales ON month USING sum(amount), count(DISTINCT amount) AS kinds GROUP BY CITY;
PIVOT_WIDER sales ON city, paid USING max(amount) AS top;
PIVOT sales ON month IN (1 AS first, NULL, '2', 10.0, 99) GROUP BY city;
PIVOT sales ON city IN (Oslo, 'Rome') USING coalesce(sum(amount), 0) + 1 GROUP BY paid;
PIVOT sales ON month IN (SELECT month FROM sales ORDER BY month DESC) USING first(amount ORDER BY amount) GROUP BY city;
PIVOT sales ON city || '-' || month USING sum(amount);
-- unsupported
PIVOT sales ON city USING sum(amount) FILTER (WHERE paid);
PIVOT sales USING sum(amount), count(*) GROUP BY city;
PIVOT sales USING sum(amount);
PIVOT sales GROUP BY city;
PIVOT (FROM sales WHERE amount < 0) ON month USING sum(amount) GROUP BY city;
WITH big AS (FROM sales WHERE amount > 1) SELECT city, "2" FROM (PIVOT big ON month USING sum(amount) GROUP BY city);
SELECT p.* FROM sales PIVOT (sum(amount), count(*) FOR month IN (1, 2) paid IN (true) GROUP BY city) p;
FROM sales PIVOT (avg(amount) FOR city IN ('Oslo', 'Rome')) AS p(m, done) JOIN range(3) ON m = range;
PIVOT (SELECT range % 3 AS g, range % 40 AS k, range AS v FROM range(100)) ON k USING count(v) GROUP BY g;
PIVOT sales ON month USING amount;
PIVOT sales ON month USING sum(amount) + month;
PIVOT sales ON month IN (1, 1);
PIVOT sales ON absent;
PIVOT sales ON 1;
CREATE TABLE wide AS PIVOT sales ON month USING sum(amount) GROUP BY city;
FROM wide;

UNPIVOT wide ON "1", "2", "10";
UNPIVOT wide ON COLUMNS(* EXCLUDE (city)) INTO NAME month VALUE total;
UNPIVOT wide ON * EXCLUDE (city);
UNPIVOT sales ON month AS m, amount * 2, Paid::INTEGER;
UNPIVOT sales ON COLUMNS(*)::VARCHAR;
UNPIVOT sales ON (month, amount) AS straight, (amount, month) INTO NAME how VALUES a, b;
SELECT u.* FROM sales UNPIVOT INCLUDE NULLS (n FOR what IN (month, 'amount')) u;
FROM sales UNPIVOT ((a, b) FOR how IN ((month, amount), (amount, month)));
PIVOT (UNPIVOT wide ON "1", "2") ON city USING sum(value);
UNPIVOT sales ON city, month;
UNPIVOT sales ON month + amount;
UNPIVOT sales ON (month, amount);

-- Quantiles are approximate in DuckDB, so only those of one value are compared.
SELECT * EXCLUDE (q25, q50, q75, std), round(std::DOUBLE, 6) AS std FROM (SUMMARIZE sales);
-- ordered
SUMMARIZE SELECT 2 AS "it's", 2.5::DOUBLE AS real, DATE '2020-02-03' AS day, TIMESTAMP '2020-02-03 04:05:06' AS moment,
  TIME '01:02:03' AS clock, INTERVAL 1 DAY AS span, NULL AS nothing;
SUMMARIZE FROM sales WHERE false;
SUMMARIZE SELECT city FROM sales;
