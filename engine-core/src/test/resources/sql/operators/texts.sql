-- Texts that are made or tested from several columns, which no single dictionary decides.
CREATE TABLE t AS
SELECT i, i * 7919 % 1013 - 500 AS n, if(i % 11 = 0, NULL, 'a' || i % 997 || repeat('é', i % 3)) AS a,
  if(i % 13 = 0, NULL, if(i % 5 = 0, '', 'a' || i % 89)) AS b, if(i % 17 = 0, NULL, (i - 3000) * 3000000000000007) AS wide
FROM range(6000) r(i);

SELECT i, a || '-' || b, concat(a, n, NULL, b || a, i / 4), n::VARCHAR, wide::VARCHAR || a, (wide::HUGEINT * wide)::VARCHAR FROM t;
SELECT i, a < b, a >= b, a = b, a <> b, contains(a, b), starts_with(a, b), ends_with(a || b, b) FROM t;
SELECT count(*) FROM t WHERE a > b OR contains(b || n, a);
SELECT i, coalesce(a, b), coalesce(b, a, 'neither'), CASE WHEN n > 0 THEN a WHEN n < -99 THEN 'low' WHEN n < -9 THEN b END FROM t;
SELECT coalesce(b, a) AS either, count(*) FROM t GROUP BY either;
SELECT n % 7 AS g, string_agg(a, '; ' ORDER BY i), string_agg(b ORDER BY i DESC) FILTER (n > 0), string_agg(wide, '' ORDER BY i) FROM t GROUP BY g;
SELECT i // 2 AS g, string_agg(a, '|' ORDER BY i), list(wide ORDER BY i), list({a: a, n: -n / 8, l: [b]} ORDER BY i) FILTER (n > 0) FROM t GROUP BY g;
