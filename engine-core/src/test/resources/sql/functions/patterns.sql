CREATE TABLE t AS FROM (VALUES (''), ('a'), ('aa'), ('ab'), ('aab'), ('abab'), ('ABC'), ('a😀b'), ('😀'), ('a%b'), ('a_b'), ('a\b'), ('École'), (e'a\nb'), (NULL)) v(s);
SELECT s, p, s LIKE p, s ILIKE p, s LIKE p ESCAPE '\' FROM t, (VALUES (''), ('%'), ('%%'), ('_'), ('__'), ('a%'), ('%b'), ('%a%'), ('a%a'), ('a%b'), ('a_b'),
  ('%_b'), ('_%_'), ('%a_%b'), ('%ab%ab'), ('a\%b'), ('a\_b'), ('a\\b'), ('éc%'), ('%_😀_%'), (NULL)) v(p);
SELECT s LIKE 'a' ESCAPE 'xy' FROM t;
SELECT 'ab' LIKE 'a!' ESCAPE '!';
SELECT s, p, s GLOB p FROM t, (VALUES ('*'), ('a?b'), ('[a-b]*'), ('[!a]*'), ('*[]b]'), ('a\%b'), ('a['), ('????')) v(p);

SELECT s, p, regexp_matches(s, p), regexp_matches(s, p, 'i'), s ~ p, regexp_extract(s, p), regexp_extract(s, p, 1), regexp_replace(s, p, '<\0>'),
  regexp_replace(s, p, '-', 'g') FROM t, (VALUES (''), ('a'), ('a*'), ('^a'), ('b$'), ('(a)(b)?'), ('a.b'), ('.'), ('(x)|b'), ('\pL+'), ('[[:upper:]]'), ('\b')) v(p);
SELECT s, regexp_matches(s, 'a.b', 's'), regexp_matches(s, '_', 'l'), regexp_replace(s, '(a)(b)', '\2\\\1', 'g'), regexp_replace(s, 'a', '\3'),
  regexp_escape(s), s SIMILAR TO 'a+b?', regexp_full_match(s, regexp_escape(s)) FROM t;
SELECT regexp_matches(repeat('a', 3000), '(a+)+b'), regexp_matches(repeat('a', 3000), '(a|aa)*$');
SELECT regexp_matches(s, '(') FROM t;
SELECT regexp_matches(s, 'a', 'g') FROM t;
SELECT regexp_matches(s, '((a{1000}){1000}){1000}') FROM t;

-- Backtracking would never finish these, and the last two are just within the limits.
SELECT repeat('a', 20000) LIKE repeat('%a', 30) || '%b' AS matches;
SELECT regexp_matches('b', repeat('a?', 2000)) AS matches;
SELECT regexp_matches('a', repeat('(', 100) || 'a' || repeat(')', 100)) AS matches;
