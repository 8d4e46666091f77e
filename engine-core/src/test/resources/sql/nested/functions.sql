-- The functions of lists, structs, maps and unions, lambdas, and aggregates that give lists.

CREATE TABLE t (id INT, l INT[], w VARCHAR);
INSERT INTO t VALUES (1, [3, 1, NULL, 2, 3], 'a,b,,c'), (2, [], ''), (3, NULL, NULL), (4, [7], 'é😀');

SELECT l[1], l[-1], l[0], l[9], l[2:], l[:2], l[-3:-2], l[:], l[4:2], l[:-:2], l[:-:-1], l[4:2:-1], l[NULL], l[id:id + 1] FROM t;
SELECT l[1:2:0] FROM t;
SELECT len(l), l || [0], list_concat(l, NULL, [1.5]), list_append(l, id), list_prepend(NULL, l), list_reverse(l), repeat(l, 2), concat(l, l) FROM t;
SELECT 3 IN l, 3 NOT IN l, list_position(l, NULL), list_position(l, 2), l && [7, NULL], l @> [3, 2], l <@ [7], 2 = ANY (l), 5 > ALL (l) FROM t;
SELECT list_sort(l), list_sort(l, 'DESC', 'NULLS FIRST'), list_reverse_sort(l), list_grade_up(l), list_sort(list_distinct(l)), list_unique(l) FROM t;
SELECT list_resize(l, 2), list_resize(l, 3, id), list_select(l, [2, 9]), list_where(l, [true, false]), array_pop_front(l), array_pop_back(l) FROM t;
SELECT list_zip(l, [w]), list_zip(l, [w], true), flatten([l, NULL, l]), list_sort(list_intersect(l, [2, 3])), array_to_string(l, '-') FROM t;
SELECT list_sum(l), list_avg(l), list_max(l), list_count(l), list_median(l), list_first(l), list_aggregate(l, 'string_agg', '|'), list_histogram(l) FROM t;
SELECT range(id), generate_series(id, -2, -2), range(9223372036854775805, 9223372036854775807) FROM t;
SELECT generate_series(TIMESTAMP '2024-01-31', TIMESTAMP '2024-04-30', INTERVAL 1 MONTH), range(DATE '2024-01-03', DATE '2024-01-01', -INTERVAL 1 DAY);
SELECT [3, 4] <-> [0, 0], list_inner_product([1, 2], [3, 4]), list_cosine_similarity([1, 0], [2, 0]), array_cross_product([1, 0, 0]::FLOAT[3], [0, 1, 0]::FLOAT[3]);
SELECT list_distance([1], [1, 2]);

-- Lambdas
SELECT list_transform(l, lambda x: x + id), list_transform(l, (x, i) -> x * i), list_filter(l, x -> x > id), [w || x FOR x IN l IF x < 3] FROM t;
SELECT list_reduce(l, lambda a, b: a + coalesce(b, id), 100), list_reduce(l || [1], lambda a, b, i: coalesce(a + b * i, 0)) FROM t;
SELECT list_transform([l, [id]], x -> list_transform(x, id -> id + len(x))), list_transform([{a: id}], s -> s.a), list_transform(l, x -> NULL) FROM t;
SELECT id % 2 AS k, list_transform(list(id ORDER BY id), x -> x + count(*)) FROM t GROUP BY k;
SELECT list_transform(l, x -> x + 1), count(*) FROM t GROUP BY list_transform(l, x -> x + 1);
SELECT list_reduce(l, lambda a, b: a + b) FROM t;
SELECT list_transform(l, x -> sum(x)) FROM t;
SELECT list_transform(l, x -> (SELECT x)) FROM t;
SELECT list_filter(l, 1) FROM t;
CREATE MACRO scaled(list, x) AS list_transform(list, y -> y * x);
SELECT scaled(l, id) FROM t;

-- Text
SELECT string_split(w, ','), string_split(w, ''), string_split(w, NULL), string_split_regex(w, ',+'), regexp_extract_all(w, '[a-z]|$') FROM t;
SELECT regexp_extract('2024-05', '(\d+)-(\d+)', ['y', 'm']), regexp_extract_all('a1 b', '(\w)(\d)?', 2), parse_path('/a/b\c');

-- Structs, maps and unions
SELECT struct_insert({a: id}, b := w), struct_concat({a: 1}, {l: l}), struct_keys({a: 1, b: 2}), struct_values({a: id}), (id, w)[2], struct_position((1, id), 2) FROM t;
SELECT struct_insert({a: 1}, a := 2);
SELECT m['a'], m.b, map_extract(m, 'z'), map_keys(m), map_values(m), map_entries(m), cardinality(m), 'a' IN m, map_concat(m, MAP {'a': 0, 'c': 0}),
  map_from_entries(map_entries(m)), map_contains_value(m, 2)
FROM (SELECT CASE WHEN id < 4 THEN MAP {'a': id, 'b': NULL::INT} END AS m FROM t);
CREATE TABLE u (v UNION(n INT, t VARCHAR));
INSERT INTO u VALUES (1), ('x'), (NULL), (union_value(t := NULL::VARCHAR));
SELECT v::VARCHAR, v.n, union_extract(v, 't'), union_tag(v)::VARCHAR FROM u ORDER BY v;

-- Aggregates
CREATE TABLE n AS SELECT i % 3 AS g, nullif(i * 7 % 11, 3) AS x, 'v' || i AS v, i, i / 4 AS d FROM range(40) r(i);
SELECT g, list(x ORDER BY i), list(DISTINCT x ORDER BY x DESC), array_agg(v ORDER BY i DESC) FILTER (x > 8), list(d ORDER BY i), list({x: x} ORDER BY i) FROM n GROUP BY g;
SELECT g, histogram(x), histogram(x, [2, 5]), histogram_exact(x, [1, 99]), min(x, 3), max(v, 2), arg_max(v, i, 3), arg_min(x, d, 5) FROM n GROUP BY g;
SELECT g, quantile_cont(x, [0.25, 0.5]), quantile_disc(v, [0, 1]), percentile_cont([0.1]) WITHIN GROUP (ORDER BY d) FROM n GROUP BY g;
SELECT list(x), histogram(x), max(x, 2), quantile_cont(x, [0.5]) FROM n WHERE i < 0;
SELECT i, list(x) OVER (PARTITION BY g ORDER BY i ROWS 2 PRECEDING), quantile_disc(x, [0.5, 1]) OVER (ORDER BY i ROWS 3 PRECEDING) FROM n;
SELECT approx_top_k(x, 1) FROM (VALUES (1), (2), (2)) v(x);
SELECT max(x, 0) FROM n;
SELECT id, ARRAY(SELECT i FROM n WHERE x = id ORDER BY i DESC) AS a FROM t;

-- JSON
SELECT to_json({a: [1.5, NULL], m: MAP {1: 'x'}, u: union_value(k := DATE '2024-01-01')}), [1]::JSON, json_keys('{"a": 1, "b": 2}');
SELECT '[{"a": 1}, {"a": "x"}, {}]' -> '$[*].a', '{"a": {"b": 1}, "b": 2}' ->> '$..b', json_extract('{"a": 1}', ['a', 'z']), json_type('{"a": []}', '$.*');
SELECT json_transform('{"a": "x", "c": [1]}', '{"a": "INT", "c": ["DOUBLE"], "d": "JSON"}'), '{"a": [1]}'::JSON::STRUCT(a INT[]), '{"k": 1}'::JSON::MAP(TEXT, INT);
SELECT json_transform_strict('{"a": "x"}', '{"a": "INT"}');
SELECT '{"a": 1, "b": 2}'::JSON::STRUCT(a INT);
SELECT * FROM json_each('{"a": [1, {"b": 2}], "c": null}');
SELECT * FROM json_tree('{"a": [1, {"b": 2}], "c": null}');
SELECT id, e.key, e.value FROM t, json_each(to_json(l)) e;

-- Dates
SELECT date_part(['year', 'epoch'], d), make_date(date_part(['day', 'month', 'year'], d)) FROM (VALUES (DATE '2024-02-29'), (NULL)) v(d);
SELECT strptime('03/02/2024', ['%Y-%m-%d', '%d/%m/%Y']), try_strptime('x', ['%Y', '%m']);

-- Repeated bounds, and a truth value among numbers
SELECT histogram(n, [4, 4, 9]), histogram(n, [4, 9]), histogram_exact(n, [2, 2]) FROM range(12) t(n);
SELECT struct_position(row('1', 5, 1), true), struct_contains(row(false, true), 2), struct_contains(row(0.0, 7), false), struct_contains(row(1e0), true);
