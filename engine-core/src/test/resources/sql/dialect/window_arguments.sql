-- ORDER BY among the arguments of a window function, and fill.
CREATE TABLE t AS SELECT i::INTEGER AS i, i % 2 AS side, nullif(i * 7 % 5, 3) AS v, 's' || (i * 3 % 11) AS s FROM range(14) r(i);

SELECT i, row_number(ORDER BY v, i) OVER w, rank(ORDER BY v) OVER w, percent_rank(ORDER BY v DESC) OVER w,
  cume_dist(ORDER BY v NULLS FIRST) OVER w, ntile(2 ORDER BY s, i) OVER w
FROM t WINDOW w AS (ORDER BY i ROWS BETWEEN 3 PRECEDING AND 1 FOLLOWING);
SELECT i, rank(ORDER BY v) OVER (PARTITION BY side ORDER BY i), row_number(ORDER BY s, i) OVER () FROM t;
SELECT i, lag(i ORDER BY v, i) OVER w, lead(s, 2, 'none' ORDER BY v DESC, i) OVER w
FROM t WINDOW w AS (PARTITION BY side ORDER BY i ROWS BETWEEN 2 PRECEDING AND 2 FOLLOWING);
SELECT i, first_value(v ORDER BY s, i) OVER w, last_value(v ORDER BY s, i IGNORE NULLS) OVER w, nth_value(s, 2 ORDER BY i DESC) OVER w
FROM t WINDOW w AS (ORDER BY i ROWS BETWEEN 4 PRECEDING AND 1 PRECEDING);
SELECT i, first_value(i ORDER BY v, i) OVER (ORDER BY i ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING EXCLUDE CURRENT ROW) FROM t;
SELECT sum(r) FROM (SELECT rank(ORDER BY i * 31 % 977) OVER (ORDER BY i ROWS 700 PRECEDING) AS r FROM range(5000) r(i));
SELECT dense_rank(ORDER BY v) OVER () FROM t;
-- unsupported
SELECT lag(i ORDER BY v) OVER (ORDER BY i ROWS BETWEEN 3 PRECEDING AND 1 PRECEDING) FROM t;

CREATE TABLE gaps AS FROM (VALUES (1, 0, NULL), (1, 1, 10), (1, 2, NULL), (1, 4, 15), (1, 5, NULL), (1, NULL, NULL), (1, NULL, 3),
  (2, 1, NULL), (2, 2, 7), (3, 1, NULL), (4, 0, 20), (4, 1, NULL), (4, 3, 15)) v(g, k, v);
SELECT g, k, fill(v) OVER w, fill(v::DOUBLE) OVER w, fill(v::DECIMAL(6, 1)) OVER w, fill(DATE '2024-01-01' + v) OVER w
FROM gaps WINDOW w AS (PARTITION BY g ORDER BY k);
SELECT k, fill(v ORDER BY TIMESTAMP '2024-01-01' + to_hours(k)) OVER () FROM gaps WHERE g = 1 AND k IS NOT NULL;
SELECT k, fill(v::TINYINT) OVER (ORDER BY k) FROM (VALUES (1, 0), (2, 100), (3, NULL)) v(k, v);
SELECT fill(v) OVER () FROM gaps;
SELECT fill(s) OVER (ORDER BY i) FROM t;
