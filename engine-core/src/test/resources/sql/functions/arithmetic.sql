-- Result types, overflow, and the edge between doubles and wider integers.
CREATE TABLE t (tiny TINYINT, i INTEGER, big BIGINT, huge HUGEINT, byte UTINYINT, f FLOAT, d DOUBLE,
  price DECIMAL(18, 2), rate DECIMAL(4, 3), vast DECIMAL(38, 10));
INSERT INTO t VALUES (1, 7, 9007199254740991, 1, 200, 0.1, 0.1, 19.99, 0.075, 1.5),
  (-128, -2147483648, -9007199254740993, 170141183460469231731687303715884105727, 0, 16777216, -0.0, -0.01, -1, -1e20),
  (127, 2147483647, 9223372036854775807, -5, 255, 'nan', 'inf', 9999999999999999.99, 9.999, 0.0000000001),
  (0, 0, 0, 0, 1, 0, 0, 0, 0, 0), (NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);

SELECT tiny + 1000, tiny * 0, tiny + byte, i + 3000000000, big - 1, big::HUGEINT * big, f + 1, f * f, f + d FROM t;
SELECT big + 1, big + 2, big * -1, big // 2, big % 10, -big, abs(big) FROM t WHERE tiny < 127;
SELECT i / 2, i // 2, i % 3, i / 0, i // 0, i % 0, d / 0, d // 0, d % 0, f / 3, price / 3, price % 0.7 FROM t;
SELECT rate + 1, rate * rate, rate - vast, vast * rate, price + big, price * big, -rate, 1 - rate FROM t WHERE tiny < 127;
SELECT 0.1 + 0.2 = 0.3, 0.1::DOUBLE + 0.2 = 0.3, 0.1::FLOAT = 0.1, 0.1::FLOAT = 0.1::DOUBLE;
SELECT 2147483647, 2147483648, -2147483648, 9223372036854775808, 1e3, .5::VARCHAR, typeof(.5), 5., 00.50, 1_000, 1e400 AS too_large;
SELECT NULL + 1, NULL + NULL, 1.5 + NULL, NULL || 'a', -NULL, 2 ** 10, 2 ^ -1, -(1::UTINYINT);
SELECT tiny + 1 FROM t;
SELECT -tiny FROM t;
SELECT i + 1 FROM t;
SELECT i // -1 FROM t;
SELECT i % -1 FROM t;
SELECT abs(i) FROM t;
SELECT big + 1 FROM t;
SELECT huge + 1 FROM t;
SELECT byte - 1::UTINYINT FROM t;
SELECT price + price FROM t;
SELECT price * 2 FROM t;
SELECT price + rate FROM t;
SELECT vast * vast * vast * vast FROM t;
SELECT '1' + 1;
SELECT true + 1;
SELECT 1 << 31;
SELECT i & 255, i | 1, xor(i, -1), ~i, i >> 4, big & 4294967297, ~byte, bit_count(big), 1 << 30 FROM t;

SELECT round(rate, 1), round(rate), round(price, -1), round(vast, 3), floor(rate), ceil(rate), trunc(rate, 2) FROM t WHERE tiny < 127;
SELECT round(2.5), round(-2.5::DOUBLE), round(0.49999999999999994::DOUBLE), round(1.005::DOUBLE, 2), round(1250, -2), round(99.9, -2);
SELECT floor(i), ceil(f), sign(d), sign(rate), isnan(f), isinf(d), isfinite(i), even(rate), round_even(2.5, 0), fmod(-5, 3) FROM t;
-- Bins on a logarithmic scale need the powers of the base to be exact.
SELECT k, floor(log10(('1e' || k)::DOUBLE)), floor(log(('1e' || k)::DOUBLE)), floor(log2(2 ** k)) FROM range(-30, 31) AS r(k);
SELECT cbrt(27), cbrt(-1000), log(2, 8) = 3, pow(10, 22) = 1e22, pow(2, 62) = 4611686018427387904, pow(5, 3) = 125;
SELECT sinh(1e-10), tanh(1e-10), asinh(1e-10), atanh(1e-10), acosh(1.0000001), exp(1), ln(2), sqrt(2), pi();
SELECT sqrt(-1);
SELECT ln(0);
SELECT count(*) FROM range(1000) WHERE random() >= 0 AND random() < 1;
SELECT count(DISTINCT random()) > 990 FROM range(1000);
-- unsupported
SELECT round(rate, i) FROM t;
SELECT 170141183460469231731687303715884105728;

-- Large values hash alike however they were computed, and XOR holds for negative ones.
SELECT n, count(*) FROM (
  SELECT 9007199254740993 + range AS n FROM range(200)
  UNION ALL SELECT (9007199254740993 + range)::HUGEINT * 100000000000000000000 // 100000000000000000000 FROM range(200)
  UNION ALL SELECT (9007199254740993 + range)::VARCHAR::HUGEINT FROM range(200)
) GROUP BY n;
SELECT xor(a, b), xor(b, a), (SELECT bit_xor(x) FROM (VALUES (9007199254740993), (a), (7)) AS t(x))
FROM (VALUES ('-170141183460469231731687303715884105728'::HUGEINT), (-18446744073709551616)) AS l(a),
  (VALUES (9007199254740993), (-4294967296), (7)) AS r(b);
