CREATE TABLE words AS FROM (VALUES (''), ('a'), ('ab'), ('ba'), ('ca'), ('abc'), ('martha'), ('marhta'), ('dwayne'), ('duane'),
  ('héron'), ('heron'), ('abcdefghij'), ('badcfehgji'), ('aaabaaab'), (repeat('xyz', 30) || 'a'), (repeat('zxy', 31)), (NULL)) v(w);
SELECT a.w, b.w, damerau_levenshtein(a.w, b.w), jaro_similarity(a.w, b.w), jaro_winkler_similarity(a.w, b.w),
  jaro_similarity(a.w, b.w, 0.8), jaro_winkler_similarity(a.w, b.w, 0.85)
FROM words a, words b;
SELECT a.w, b.w, jaccard(a.w, b.w), CASE WHEN strlen(a.w) = strlen(b.w) THEN hamming(a.w, b.w) END
FROM words a, words b WHERE a.w <> '' AND b.w <> '';
SELECT mismatches('ab', 'abc');
SELECT jaccard('', 'a');

SELECT w, sha1(w), sha256(w), sha256(encode(w)), md5_number_lower(w), md5_number_upper(w) FROM words;
SELECT range, sha1(repeat('q', range)), sha256(repeat('q', range)) FROM range(53, 67);
SELECT unbin('0100000101000010'), from_binary('101000001'), unbin(''), unbin('1');
SELECT unbin('012');

CREATE TABLE marked AS FROM (VALUES ('crème brûlée'), ('e' || chr(769) || 'a' || chr(776) || chr(772) || 'x'), ('Łódź ø 한글'),
  ('👩‍🔬🇳🇴👍🏽!'), ('plain'), ('a' || chr(13) || chr(10) || 'b'), ('')) v(w);
SELECT w, nfc_normalize(w), strip_accents(w), length_grapheme(w) FROM marked;
SELECT w, n, left_grapheme(w, n), right_grapheme(w, n), substring_grapheme(w, n) FROM marked, (VALUES (-20), (-2), (0), (1), (3), (20)) v(n);
SELECT w, n, k, substring_grapheme(w, n, k) FROM marked, (VALUES (-20), (-2), (0), (1), (3), (20)) v(n), (VALUES (-2), (0), (2), (18)) u(k)
-- DuckDB gives the whole text for some slices that end before its start.
WHERE n > -20 OR k > 0;

SELECT p, s, parse_filename(p), parse_filename(p, true), parse_filename(p, s), parse_filename(p, true, s), parse_dirname(p),
  parse_dirname(p, s), parse_dirpath(p), parse_dirpath(p, s)
FROM (VALUES ('data/2020/sales.csv.gz'), ('/top'), ('/'), ('c:\in/out\x.y'), ('name'), ('a.b/c'), ('dir/'), ('.hidden'), ('')) v(p),
  (VALUES ('forward_slash'), ('backslash'), ('both_slash'), ('other'), (NULL)) u(s);
SELECT x, bar(x, 0, 10, 7), bar(x, 2, 4), bar(x, 0, 10, 2.5) FROM (VALUES (-1), (0), (0.3), (3.3), (9.99), (10), (50), ('nan'::DOUBLE)) v(x);
SELECT bar(1, 0, 2, 0.5);
SELECT n, format_bytes(n), formatReadableDecimalSize(n) FROM (VALUES (0), (1), (-1), (1023), (1024), (1535), (-1500000), (1099511627775), (9223372036854775807)) v(n);

SELECT x, gamma(x), lgamma(x)
FROM (VALUES (0.001), (0.5), (1), (2), (3), (4.7), (19.9), (20), (25.5), (170.5), (171), (172), (1e10), (-0.5), (-3), (-20.25),
  ('inf'::DOUBLE), ('-inf'), ('nan')) v(x);
SELECT gamma(0);
SELECT lgamma(0);
SELECT x, y, nextafter(x, y), nextafter(x::FLOAT, y::FLOAT)
FROM (VALUES (0::DOUBLE), (1), (-1), (0.1), (1.9999999999999998), ('inf'), ('nan')) v(x), (VALUES (0::DOUBLE), (5), ('-inf')) u(y);
SELECT signbit(-0.0::DOUBLE), signbit(-(0.0::DOUBLE)), signbit(2), signbit(-2.5::FLOAT);

SELECT nanosecond(TIMESTAMP_NS '2020-01-01 10:11:12.123456789'), nanosecond(TIME '10:11:12.5'), nanosecond(DATE '2020-01-01'),
  nanosecond(INTERVAL '-70.25 seconds'), nanosecond(TIMESTAMPTZ '1960-01-01 10:11:12.5');
SELECT i, normalized_interval(i) FROM (VALUES (INTERVAL 45 DAY), (INTERVAL 50 HOUR), (INTERVAL '-1 day'), (INTERVAL '1 month -25 hours')) v(i);
SELECT ago(INTERVAL 1 HOUR) = now() - INTERVAL 1 HOUR AS same;
SELECT cast_to_type('5', 1::SMALLINT), can_cast_implicitly(1, 1.5::DOUBLE), can_cast_implicitly(1::BIGINT, 1), pg_typeof(1.5);
SELECT constant_or_null(7, w, 1) FROM words;
SELECT current_user, session_user, user, current_role(), current_schema, current_catalog;
SELECT constant_or_null(true, true, NULL::BOOLEAN) AS a, constant_or_null(NULL::DATE, 1) AS b;
SELECT left_grapheme('a%', 9223372036854775807);
