CREATE TABLE events(id INTEGER, body JSON);
INSERT INTO events VALUES
  (1, '{"kind": "click", "at": {"x": 10, "y": 2.50}, "tags": ["a", "b"], "ok": true}'),
  (2, '{"kind": "view", "at": {"x": -3}, "tags": [], "ok": null, "kind": "again"}'),
  (3, '{"kind": "click", "a.b": 1, "x/y": "é\u00e9\n\ud83d\ude00", "0": 9}'),
  (4, '[1, [2, 3], {"kind": "inner"}]'), (5, ' "plain" '), (6, 'null'), (7, NULL);
INSERT INTO events VALUES (8, '{"open": ');
FROM events;
DESCRIBE events;
SELECT id, body->'kind', body->>'kind', body->'$.at.x', body->>'$.at', body->'ok', body->>'ok' FROM events;
SELECT id, body->0, body->1->(-1), body->'$[#-1].kind', body->'$.tags[1]', body->'$.tags[-2]', body->'$[#]' FROM events;
SELECT id, body->'/at/y', body->'/1/0', body->'/1/01', body->>'/x~1y', body->'a.b', body->'$."a.b"', body->'0', body->'', body->'$' FROM events;
SELECT id, body.kind, body.at.x, events.body.at, body['kind'], body.tags[0], body[2].kind, (body).ok FROM events;
SELECT id, path, json_extract(body, path), json_extract_string(body, path), json_value(body, path),
  json_exists(body, path), json_type(body, path), json_array_length(body, path)
FROM events, (VALUES ('kind'), ('$.tags'), ('/ok'), ('$[1]'), (NULL)) v(path);
SELECT id, json(body), json_pretty(body), json_type(body), json_structure(body), json_array_length(body) FROM events;
SELECT body->>'kind' AS kind, count(*), sum((body->'at'->>'x')::INTEGER) FROM events GROUP BY ALL;
SELECT id FROM events WHERE body->>'kind' = 'click' AND (body->'$.at.x') > 5;
SELECT id FROM events WHERE body LIKE '%click%' ORDER BY body DESC;
SELECT count(DISTINCT body), min(body), max(length(body)), typeof(any_value(body || '')) FROM events;
SELECT id FROM events WHERE body = 'null';
SELECT '{"a": 1}'->'a', json_extract_path('[4]', 0), json_extract_path_text('["z"]', '$[0]');
SELECT body->'$kind' FROM events;
SELECT body->path FROM events, (VALUES ('$[x]')) v(path);
SELECT json_extract('{"a"', 'a');
SELECT id.kind FROM events;
-- An arrow takes all that is on its left.
SELECT '1' = body->>'kind' FROM events;

SELECT text, json_valid(text), TRY_CAST(text AS JSON), json_type(TRY_CAST(text AS JSON)), json(TRY_CAST(text AS JSON))
FROM (VALUES (''), ('007'), ('2.'), ('.2'), ('+2'), ('-'), ('2e'), ('-0'), ('-0.0'), ('2E3'), ('1e21'), ('1e20'), ('15e-8'),
  ('0.000001'), ('9e999'), ('18446744073709551615'), ('18446744073709551616'), ('-9223372036854775809'), ('NaN'),
  ('-Infinity'), ('True'), ('nul'), ('[3,]'), ('[,3]'), ('{"k":1,}'), ('{k:1}'), ('{"k" 1}'), ('[1 2]'), ('1 1'),
  ('"\q"'), ('"\ud800"'), ('"\udc00"'), ('"\u12"'), ('"\u001f\/\t"'), ('"open'), ('[[[]],{}]')) v(text);
SELECT value, TRY_CAST(value AS INTEGER), TRY_CAST(value AS DOUBLE), TRY_CAST(value AS BOOLEAN), TRY_CAST(value AS DECIMAL(6, 1)),
  TRY_CAST(value AS HUGEINT), TRY_CAST(value AS DATE), TRY_CAST(value AS INTERVAL), value::VARCHAR
FROM (SELECT text::JSON AS value FROM (VALUES ('7'), ('"7"'), ('2.5'), ('-3.75'), ('true'), ('null'), ('[7]'), ('"2021-02-03"'),
  ('"3 days"'), ('99999999999'), ('123456789012345678901234')) v(text));
SELECT '{}'::JSON::INTEGER;
SELECT 4::JSON, 2.50::JSON, false::JSON, DATE '2021-02-03'::JSON, JSON '[ 1 ]';
SELECT '2'::JSON = 2, '2.0'::JSON = 2, 'true'::JSON = true, '"2021-02-03"'::JSON = DATE '2021-02-03', coalesce(NULL::JSON, 3);
SELECT '[]'::JSON UNION ALL SELECT 2;
SELECT '2'::JSON + 1;

SELECT to_json(2.50), to_json(0.1::FLOAT), to_json(1e100), to_json('nan'::DOUBLE), to_json(10::DECIMAL(20, 2)), to_json(5::HUGEINT);
SELECT to_json('say "hi"'), to_json('\xAB'::BLOB), json_quote(INTERVAL 2 DAY), to_json(NULL), to_json('[1, 2]'::JSON);
SELECT json_array(), json_array(id, NULL, 'x', body), json_object(), json_object('id', id, 'body', body, 'id', NULL) FROM events;
SELECT json_object('alone');
SELECT json_object(1, 2);
SELECT json_object(NULL::VARCHAR, 2);
SELECT id, json_merge_patch(body, '{"at": {"x": null, "z": {"w": null}}, "kind": 0}'), json_merge_patch(body, NULL, '{"n": null}') FROM events;
SELECT id, needle, json_contains(body, needle)
FROM events, (VALUES ('"click"'), ('{"x": 10}'), ('["b", "a"]'), ('2.5'), ('{}'), ('[3, 4]'), ('{"at": {"y": 2.5}}')) v(needle);
SELECT json_structure('{"a": [1, 2.5], "b": [1, -1], "c": [1, "x"], "d": [{"p": 1}, {"q": null}, null], "e": {}, "f": [[], [true]]}');
SELECT json_group_array(id), json_group_array(body->'kind'), json_group_object(id, body->>'kind'), json_group_structure(body->'at') FROM events;
SELECT json_group_array(id) FROM events WHERE id < 0;
SELECT json_group_object(NULL, 1);
SET TimeZone = 'Europe/Oslo';
SELECT to_json(t), t::JSON, json_array(t), to_json(t)::TIMESTAMPTZ, '"2021-02-03 04:05:06"'::JSON::TIMESTAMPTZ FROM (SELECT TIMESTAMPTZ '2021-07-01 10:00:00Z' AS t);
SELECT body->'$.tags[*]' FROM events;
SELECT json_keys(body) FROM events;
SELECT body->'$..kind' FROM events;
