-- Writing nested values, their types and names, casts, and how they compare.

SELECT [1, 2.5, NULL], [], [NULL], ARRAY['a', 'b'], [[1], [], NULL], array_value(1, 2), [DATE '2024-02-29'];
SELECT {'a': 1, b: 'x', 'c d': [1.5]}, (1, 'a'), row(NULL), {'z': NULL}, struct_pack(k := 1);
SELECT MAP {'a': 1, 'b': NULL}, MAP {}, map(), map([[1], [2]], ['x', 'y']), union_value(n := 2);
SELECT typeof([]), typeof({'select': 1, 'Ab': [NULL]}), typeof(MAP {1: (1, 2)}), typeof(array_value([1]));
SELECT [170141183460469231731687303715884105727, -9223372036854775808, 9007199254740993, 0];
SELECT [-0.0::DOUBLE, 'nan', 'inf', 1e-300], [INTERVAL '1 month -2 days 3 us'], ['\x00\x01\xFF'::BLOB], [chr(0) || chr(1) || '😀'];
SELECT [1, 'x'];
SELECT [1, DATE '2024-01-01'];
SELECT {'a': 1, 'A': 2};
SELECT MAP {1: 'a', 1: 'b'};
SELECT MAP {NULL: 1};
SELECT map([1, 2], [3]);

-- Text
SELECT ['a', 'a b', ' a', '', 'NULL', 'a,b', 'it''s', 'x\y', '[', 'k=v', NULL]::VARCHAR;
SELECT {'a''b': 'x y', 't': TIMESTAMP '2020-01-01 10:00:00', 'm': MAP {'a b': 'c=d'}, 'r': (1, 'a,b')}::VARCHAR;
SELECT '[1, 2 , NULL]'::INT[], ' [ [1], [] ,null] '::INT[][], '[a, ''b, c'', "d\"e", '''', ''NULL'', (x, y)]'::VARCHAR[];
SELECT '{b: [x], "a": 1}'::STRUCT(a INT, b VARCHAR[], c DATE), '(1, x)'::STRUCT(a INT, b TEXT), '{k=1, l=NULL}'::MAP(TEXT, INT);
SELECT '[1, 2'::INT[];
SELECT '{z: 1}'::STRUCT(a INT);
SELECT TRY_CAST('[1, x]' AS INT[]), TRY_CAST('1' AS INT[]), TRY_CAST('{a: x}' AS STRUCT(a INT)), TRY_CAST('[1]' AS INT[2]);

-- Casts
SELECT [1, 2]::DOUBLE[], [1, 2]::TEXT[2], array_value(1)::BIGINT[], {a: 1, b: 2}::STRUCT(b TEXT, c INT), (1, 2)::STRUCT(x INT, y DOUBLE);
SELECT MAP {1: 2}::MAP(TEXT, DOUBLE), {a: 1, b: 2}::MAP(TEXT, BIGINT), 1::UNION(n INT, t TEXT), 'a'::UNION(n INT, t TEXT);
SELECT union_value(n := 1)::UNION(t TEXT, n BIGINT), [1]::INT ARRAY, NULL::STRUCT(a INT)[];
SELECT [300]::TINYINT[];
SELECT [1]::INT[2];
SELECT {a: 1}::STRUCT(b INT);
SELECT (1, 2)::STRUCT(b INT);
SELECT [1]::INT;
SELECT 1::INT[];
SELECT coalesce([1], [2.5]), coalesce({a: 1}, {b: 'x'}), CASE WHEN true THEN [] ELSE [['x']] END;
SELECT [1] AS l UNION ALL SELECT ['x'];

-- Instants inside nested values follow the time zone.
SET TimeZone = 'Asia/Tokyo';
SELECT [TIMESTAMPTZ '2024-01-01 20:00:00+00']::VARCHAR, '[2024-01-01 09:00:00]'::TIMESTAMPTZ[]::VARCHAR, {t: TIMESTAMPTZ '2024-01-01 20:00:00+00'}::STRUCT(t DATE);
SET TimeZone = 'UTC';

-- Comparison, in which a NULL inside is a value, and the greatest
SELECT [1, NULL] = [1, NULL], [1, NULL] > [1, 2], [] < [NULL], [-1] < [0], ['a'] < ['a', ''], ['ab'] > ['a', 'z'], [1] = NULL;
SELECT (1, 2) < (1, 3), {a: 1, b: 2} = {b: 2, a: 1}, MAP {1: 2, 3: 4} = MAP {3: 4, 1: 2}, [1] IN ([2], [1]), [2] BETWEEN [1] AND [3];
SELECT [0.0::DOUBLE] = [-0.0::DOUBLE], [INTERVAL 1 MONTH] = [INTERVAL 30 DAY], greatest([1, 2], [1, 10], NULL);

CREATE TABLE t AS
SELECT i, CASE WHEN i % 7 > 0 THEN [i % 3, nullif(i % 2, 0)] END AS l, {n: i % 4 - 2, s: 'k' || i % 3, d: i / 8} AS s,
  [(i % 3 - 1) * 0.0::DOUBLE, i % 2] AS zeros, [if(i % 2 = 0, INTERVAL 1 MONTH, INTERVAL 30 DAY)] AS spans, MAP {i % 2: [i]} AS m
FROM range(60) r(i);
DESCRIBE t;
SELECT l, count(*) FROM t GROUP BY l ORDER BY l DESC NULLS FIRST;
SELECT i FROM t ORDER BY s, i LIMIT 9;
SELECT s.s, sum(s.n), max(s), min(l), count(DISTINCT (s.n, l)), arg_max(m, i) FROM t GROUP BY ALL;
SELECT count(*) FROM t a JOIN t b ON a.l = b.l AND a.s < b.s;
SELECT count(*) FROM t WHERE l = [1, NULL] OR l > [2];
SELECT l FROM t EXCEPT SELECT [1, 1];
SELECT i, lag(l) OVER (PARTITION BY s.s ORDER BY i), rank() OVER (ORDER BY l) FROM t;
SELECT count(DISTINCT zeros), count(DISTINCT spans), count(*) FILTER (zeros = [0, 1]), count(*) FILTER (zeros IN ([0, 0], [7, 7])) FROM t;
SELECT count(*) FROM t a JOIN t b USING (zeros, spans);
SELECT count(*) FROM t GROUP BY zeros;
SELECT i FROM t ORDER BY zeros, i;
SELECT s.*, t.s.n, s['d'], m[1], m[1][1], t FROM t WHERE i < 3;
SELECT s.* EXCLUDE (d), struct_pack(*COLUMNS(['i', 'l'])) FROM t WHERE i = 1;
SELECT s.missing FROM t;
SELECT i.x FROM t;
UPDATE t SET l = list_append(l, 9), s = struct_update(s, n := 0) WHERE i < 5;
INSERT INTO t (i, l, s) VALUES (99, '[4]', (1, 'z', 2)), (100, [], {s: 'y'});
SELECT i, l, s FROM t WHERE i < 6 OR i > 90;
CREATE TABLE untyped AS SELECT [] AS a, {x: NULL} AS b;
DESCRIBE untyped;
CREATE TABLE unnamed AS SELECT (1, 2) AS a;
SELECT ['a,b', '', NULL]::VARCHAR[3] AS bare, bare::VARCHAR AS text, bare::VARCHAR[] AS quoted;
