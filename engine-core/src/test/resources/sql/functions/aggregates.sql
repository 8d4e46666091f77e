CREATE TABLE t AS
SELECT k::INTEGER AS id, k % 4 AS g, CASE WHEN k % 7 <> 0 THEN k * k % 23 END::INTEGER AS n, (k * 37 % 101) / 8 + k AS x,
  (k * 0.35)::DECIMAL(9, 2) AS price, 9007199254740000 + k * k * 77 AS big, 'v' || k * k % 5 AS s, DATE '2024-01-01' + (k * k % 40)::INTEGER AS day
FROM range(1, 61) AS r(k);
INSERT INTO t (id, g) VALUES (61, 9);
INSERT INTO t VALUES (62, 8, 5, 1.5, 1, 1, 'only', '2024-01-01');

SELECT g, count(n), sum(n), avg(n), sum(big), avg(big), sum(price), avg(price), sum(x), sum(n > 5), min(s), max(day), avg(day) FROM t GROUP BY g;
SELECT g, var_samp(x), var_pop(n), stddev(price), stddev_pop(x), sem(x), skewness(n), kurtosis(n), kurtosis_pop(n), product(x), geomean(x), wavg(x, n), entropy(s) FROM t GROUP BY g;
SELECT g, corr(x, id), covar_pop(x, n), covar_samp(x, n), regr_slope(x, id), regr_intercept(x, n), regr_r2(x, id), regr_count(x, n), regr_avgx(x, n),
  regr_avgy(x, n), regr_sxx(x, n), regr_syy(x, n), regr_sxy(x, n) FROM t GROUP BY g;
SELECT g, median(n), median(price), median(s), median(day), quantile_cont(x, 0.25), quantile_cont(price, 0.9), quantile_disc(big, 0.4), quantile(s, 0.75),
  quantile_disc(n, -0.2), quantile_cont(n, -0.25), mad(n), mad(price) FROM t GROUP BY g;
SELECT quantile_disc(k, 0.3), quantile_disc(k, 0.7), quantile_disc(k, 0.3::DOUBLE), quantile_disc(k, 0), quantile_disc(k, 1) FROM range(10) AS r(k);
SELECT percentile_cont(0.25) WITHIN GROUP (ORDER BY x DESC), percentile_disc(0.5) WITHIN GROUP (ORDER BY s) FROM t;
SELECT g, arg_min(s, x), arg_max(n, x), arg_max_null(n, id), first(n ORDER BY id DESC), last(s ORDER BY x), any_value(n ORDER BY id), mode(s ORDER BY id),
  bool_and(n > 0), bool_or(n > 15), count_if(n > 5), bit_and(n), bit_or(big), bit_xor(id) FROM t GROUP BY g;
SELECT g, string_agg(s ORDER BY id), string_agg(DISTINCT s, ' | ' ORDER BY s DESC), string_agg(n, '' ORDER BY x) FILTER (WHERE n > 3) FROM t GROUP BY g;
SELECT g, sum(DISTINCT n), median(DISTINCT n), stddev(DISTINCT n) FILTER (WHERE id > 9), approx_count_distinct(g) FROM t GROUP BY g;
SELECT count(*), count(n), sum(n), avg(x), min(s), median(n), mode(s), stddev(x), corr(x, n), regr_count(x, n), string_agg(s), bool_or(true), entropy(s) FROM t WHERE id < 0;
SELECT sum(NULL), avg(NULL), min(NULL), count(NULL), median(NULL);

-- Window frames merge the states of parts of a partition.
SELECT id, sum(big) OVER w, avg(x) OVER w, var_pop(x) OVER w, regr_avgx(x, n) OVER w, covar_pop(x, id) OVER w, product(x) OVER w, arg_max(s, x) OVER w,
  last(n) OVER w, median(n) OVER w, quantile_disc(s, 0.3) OVER w, string_agg(s) OVER w
FROM t WINDOW w AS (ORDER BY id ROWS BETWEEN 20 PRECEDING AND 3 FOLLOWING);

-- A large offset must not swamp a small spread.
SELECT round(var_samp(1e9 + k % 3), 6) FROM range(3000) AS r(k);
SELECT sum(h) FROM (VALUES (170141183460469231731687303715884105727), (1)) v(h);
SELECT stddev(d) FROM (VALUES (1), ('nan'::DOUBLE)) v(d);
SELECT quantile_cont(x, 2) FROM t;
SELECT quantile_cont(x, x) FROM t;
SELECT string_agg(s, s) FROM t;
SELECT sum(s) FROM t;

-- These hold only if the compiler keeps the parentheses in floating-point arithmetic.
SELECT quantile_cont(x, 0.4), quantile_cont(x, 0.7) FROM (VALUES (45), (-32768), (-32768), (-7)) v(x);
SELECT max(n, 3) FROM t;
SELECT mad(day) FROM t;

-- Groups that are finished over many steps, and one with no rows.
SELECT i % 2 AS g, median(i * 7919 % 100003), mad(i * 31 % 9973), quantile_disc('k' || i * 13 % 40009, 0.3), median(i % 3)
FROM range(90000) AS r(i) GROUP BY g;
SELECT k, (SELECT median(i) FROM range(5) AS r(i) WHERE i = k * 3) AS m FROM range(3) AS o(k);
