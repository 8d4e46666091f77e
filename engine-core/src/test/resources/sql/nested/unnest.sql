-- unnest in the select list and in FROM.

CREATE TABLE t (id INT, l INT[], s STRUCT(a INT, b STRUCT(c VARCHAR)), ll VARCHAR[][]);
INSERT INTO t VALUES (1, [3, NULL, 2], {a: 1, b: {c: 'x'}}, [['a', NULL], [], ['b']]), (2, [], NULL, NULL), (3, NULL, {a: NULL, b: NULL}, [NULL]), (4, [7], {a: 4, b: {c: ''}}, [['']]);

SELECT id, unnest(l) FROM t;
SELECT id, unnest(l) + id AS x, unnest([id, -id]), unnest(ll), generate_subscripts(l, 1) FROM t;
SELECT id, unnest([id, 2 * id]), unnest([s.a]) FROM t;
SELECT id, unnest(ll, recursive := true), unnest(ll, max_depth := 1) FROM t;
SELECT unnest(s), unnest(s, recursive := true, keep_parent_names := true), unnest([s, s]) FROM t;
SELECT unnest([s], recursive := true), unnest((id, 1)) FROM t;
SELECT unnest(NULL), unnest([]), unnest([1]);
SELECT unnest(list(id ORDER BY id)), count(*) FROM t;
SELECT DISTINCT unnest(l) AS x FROM t ORDER BY x DESC LIMIT 2;
SELECT unnest((SELECT l FROM t WHERE id = 1)), regexp_split_to_table('a b', ' ');
SELECT unnest(l), count(*) FROM t;
SELECT unnest(unnest(ll)) FROM t;
SELECT unnest(s) + 1 FROM t;
SELECT unnest(id) FROM t;
SELECT id FROM t WHERE unnest(l) > 0;
SELECT sum(unnest(l)) FROM t;

SELECT * FROM unnest([1, NULL]);
SELECT id, x FROM t, unnest(l) u(x) WHERE id < 4 AND x > 2;
SELECT id, x FROM t LEFT JOIN unnest(l) u(x) ON true;
SELECT id, y FROM t, unnest(ll) u(x), unnest(x) v(y);
SELECT id, (SELECT sum(x) FROM unnest(l) u(x) WHERE x > id), EXISTS (SELECT 1 FROM (SELECT unnest(l) AS x) WHERE x = 7) FROM t;
SELECT id, x FROM t, LATERAL (SELECT unnest(l) AS x ORDER BY x LIMIT 1);

-- Every kind of element, over more rows than one piece holds
CREATE TABLE wide AS
SELECT i, range(i % 5) AS numbers, [i / 3, -i / 7, NULL] AS reals, string_split(repeat('t' || i % 9 || ',', i % 4), ',') AS tags,
  [i::HUGEINT << 80, -i] AS huge, [chr((i % 3)::INT)] AS escapes, [to_days(i::INT)] AS spans, [{k: i % 6, v: [i]}] AS structs
FROM range(5000) r(i);
SELECT x, count(*), sum(i) FROM wide, unnest(numbers) u(x) GROUP BY x;
SELECT tag, count(*) FROM (SELECT unnest(tags) AS tag FROM wide WHERE i % 2 = 1) GROUP BY tag;
SELECT min(x), max(x), count(x), count(*) FROM wide, unnest(reals) u(x);
SELECT sum(x), min(x) FROM wide, unnest(huge) u(x);
SELECT ascii(x), count(*) FROM wide, unnest(escapes) u(x) GROUP BY x;
SELECT max(x) FROM wide, unnest(spans) u(x);
SELECT x.k, sum(x.v[1]), sum(numbers[-1]), max(tags[2]), sum(len(numbers)) FROM wide, unnest(structs) u(x) GROUP BY ALL;
SELECT i, unnest(numbers) FROM wide WHERE i = 4321 OR i = 4;
SELECT i % 3 AS g, len(list(reals)), list_sum(list(i)), list_sort(list(DISTINCT tags[1]))[1:3], list(escapes[1] ORDER BY i)[2], list(i / 3 ORDER BY i)[-1] FROM wide GROUP BY g;
SELECT count(DISTINCT (i % 7, tags[1], reals[3], -i // 1000)), max({a: i / 2, b: escapes[1], c: huge[1]}) FROM wide;
