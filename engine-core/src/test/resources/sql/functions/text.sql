CREATE TABLE t AS FROM (VALUES (''), ('a'), ('Hello, World'), ('é😀ß'), ('  padded '), ('İΣ ǆﬁ ᾳ'), ('a,b,,c'), ('100%'), (NULL)) v(s);
SELECT s, length(s), strlen(s), lower(s), upper(s), reverse(s), trim(s), ltrim(s, 'aH '), rtrim(s, 'ß😀'), ascii(s), unicode(s), md5(s) FROM t;
SELECT s, k, substr(s, k), left(s, k), right(s, k), split_part(s, ',', k), lpad(s, k::INTEGER, '😀x'), rpad(s, k::INTEGER, '-'), repeat(s, k) FROM t, range(-4, 7) AS r(k);
SELECT s, j, k, substring(s, j, k) FROM t, range(-5, 6) AS l(j), range(-3, 4) AS r(k) WHERE s IN ('é😀ß', '100%');
SELECT s, instr(s, 'ß'), position(',' IN s), contains(s, ''), starts_with(s, 'é'), s ^@ 'a', suffix(s, '%'), replace(s, ',', '--'),
  translate(s, 'l😀a', 'L☺'), levenshtein(s, 'Hello') FROM t;
SELECT s || 1 || true, concat(s, NULL, 1.50, DATE '2020-01-01'), concat_ws('-', s, NULL, s), concat_ws(s, 'a', 'b') FROM t;
SELECT reverse('e' || chr(769) || 'x🇩🇪👩‍👩‍👧👍🏽'), length(trim(chr(160) || chr(9) || chr(12288))), chr(128512), md5(repeat('abc', 100));
SELECT s, hex(s), bin(s), encode(s), decode(encode(s)), base64(encode(s)), from_base64(base64(encode(s))), unhex(hex(s)), url_encode(s),
  url_decode(url_encode(s)), octet_length(encode(s) || 'x'::BLOB) FROM t;
SELECT substr('a', 5000000000);
SELECT lpad('a', 3, '');
SELECT decode('\xFF'::BLOB);

SELECT printf('%5d|%-5d|%05d|%+d|%,d|%x|%X|%o|%c|%%|%5s|%.2s|%s', 1, 2, -3, 4, 1234567, 255, 255, 8, 65, 'ab', 'abc', true);
SELECT x, printf('%f|%.2f|%10.0f|%,.2f|%e|%.1e|%g|%.3g', x, x, x, x, x, x, x, x)
FROM (VALUES (0e0), (2.675), (2.5), (-1234567.891), (0.00001234), (999999.5), (1e21), (9.96)) v(x);
SELECT printf('%2$s %1$s', 'a', 'b'), printf('plain'), printf('%s', NULL), printf('%s', DATE '2020-01-01');
SELECT format('{} {} {} {} {}', 1, 1.50, 1e20, true, DATE '2020-01-01'), format('{1} {0} {{}}', 'a', 'b');
SELECT format('{:.2f}|{:,}|{:>5}|{:*^7}|{:05d}|{:,.2f}|{:+}|{:x}|{:.3}|{:6}|{:6}', 2.5, 1234567, 'a', 'b', -3, 1234.5, 1, 255, 1234.5, 'a', 1);
SELECT printf('%d', 1.5);
SELECT printf('%d %d', 1);
SELECT format('{', 1);
SELECT sha256('a');

-- Subscripts and slices count code points.
SELECT s[i], s[i:j], s[i:], s[:j], upper(s)[2:-2]
FROM (VALUES ('hé😀lo'), (''), (NULL)) AS t(s), range(-7, 8) AS a(i), (VALUES (-7), (-5), (-1), (0), (2), (9), (NULL)) AS b(j);
SELECT string_split('a b', ' ')[1];
SELECT printf('%*d', 4, 2);
