-- UUID, UHUGEINT, BIGNUM, BIT and the less common times, as columns: keys, order, storage and casts.
CREATE TABLE things AS
SELECT i, md5((i % 300)::VARCHAR)::UUID AS id, md5_number((i % 300)::VARCHAR) AS wide,
  ((i % 300 - 150)::VARCHAR || repeat('7', i % 45))::BIGNUM AS huge, bin(i % 700)::BIT AS bits, (i % 256)::UTINYINT::BIT AS byte,
  (TIMESTAMP '1969-12-31 23:58:00' + INTERVAL (i * 123400) MICROSECOND)::TIMESTAMP_S AS seconds,
  (TIMESTAMP '1969-12-31 23:59:59' + INTERVAL (i * 750) MICROSECOND)::TIMESTAMP_MS AS millis,
  ((i % 24) || ':30:00' || CASE i % 5 WHEN 0 THEN '+02' WHEN 1 THEN '-05:30' WHEN 2 THEN '+01' ELSE '' END)::TIMETZ AS clock,
  ('10:00:00.' || lpad((i % 500)::VARCHAR, 9, '0'))::TIME_NS AS nanos
FROM range(3000) AS r(i);
INSERT INTO things (i, wide, huge) VALUES (-1, 0, 0), (-2, 340282366920938463463374607431768211455, NULL);
DESCRIBE things;
SELECT * FROM things;
SELECT min(COLUMNS(*)), max(COLUMNS(*)), count(DISTINCT COLUMNS(*)) FROM things;
SELECT id, count(*) FROM things GROUP BY id ORDER BY id;
SELECT wide, count(*) FROM things GROUP BY wide ORDER BY wide DESC;
SELECT DISTINCT huge FROM things ORDER BY huge;
SELECT DISTINCT bits FROM things ORDER BY bits;
SELECT seconds, count(*), max(millis) FROM things GROUP BY seconds ORDER BY seconds;
SELECT clock, count(*), min(nanos) FROM things GROUP BY clock ORDER BY clock;
SELECT count(*) FROM things AS a JOIN things AS b ON a.id = b.id AND a.wide = b.wide AND a.clock = b.clock AND a.bits < b.bits;
SELECT count(*) FILTER (id = 'CFCD208495D565EF66E7DFF9F98764DA'), count(*) FILTER (id > '80000000-0000-0000-0000-000000000000'),
  count(*) FILTER (wide > 170141183460469231731687303715884105728), count(*) FILTER (huge < -1000), count(*) FILTER (bits = '101'),
  count(*) FILTER (seconds = '1970-01-01 00:00:01.2'), count(*) FILTER (millis < seconds), count(*) FILTER (clock > '12:00:00+01'),
  count(*) FILTER (nanos >= '10:00:00.0000003') FROM things;

SELECT '{A0EEBC99-9C0B4EF8-BB6D6BB9-BD380A11}'::UUID, TRY_CAST('a0ee' AS UUID), 'sixteen letters!'::BLOB::UUID;
SELECT id::BLOB, id::BLOB::UUID = id, uuid_extract_version(id), id || '!' FROM things WHERE i < 20;
SELECT 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a1g'::UUID;
SELECT count(DISTINCT u), min(uuid_extract_version(u)), bool_and(substr(u::VARCHAR, 20, 1) IN ('8', '9', 'a', 'b')) FROM (SELECT uuid() AS u FROM range(500));
SELECT uuid_extract_version(uuidv7()), abs(epoch(uuid_extract_timestamp(uuidv7())) - epoch(now())) < 60;

SELECT wide // 3, wide % 1000, wide >> 100, ~wide, hex(wide), wide::DOUBLE > 1e38, TRY_CAST(wide AS HUGEINT) FROM things WHERE i < 40;
SELECT wide + 1 FROM things;
SELECT bit_xor(wide), bit_or(wide), sum(huge), sum(huge - i), sum(-huge) FROM things;
SELECT i % 3, sum(huge), bit_xor(byte), bit_and(byte) FROM things GROUP BY ALL;
SELECT i, sum(huge) OVER (ORDER BY i ROWS 2 PRECEDING) FROM things WHERE i < 60;
SELECT '-007.9'::BIGNUM, 1e30::BIGNUM, TRY_CAST('1e3' AS BIGNUM), '12'::BIGNUM::TINYINT, to_json(repeat('9', 50)::BIGNUM);

SELECT length(bits), bit_count(bits), octet_length(bits), ~bits, bits << 2, bits >> 1, bits::INTEGER, bits::BLOB, get_bit(bits, 0),
  set_bit(byte, 7, 1), byte & '00001111', bit_position('011', bits), bitstring(bits, 12), byte::TINYINT FROM things;
SELECT bit_or(bits) FROM things;
SELECT bitstring_agg(i, 3, 20) FROM things WHERE i BETWEEN 4 AND 19 AND i % 3 > 0;
SELECT bitstring_agg(i, 3, 20) FROM things;
-- unsupported
SELECT bitstring_agg(i) FROM things;

SELECT seconds + INTERVAL 1 MILLISECOND, epoch(millis), seconds::DATE, millis::TIME, seconds::TIMESTAMP_NS, coalesce(seconds, millis) FROM things;
SELECT minute(seconds), date_trunc('second', millis), count(*) FROM things GROUP BY ALL;
SELECT median(seconds), median(millis), avg(seconds), mad(seconds::TIMESTAMP), mad(millis::DATE), mad(millis::TIME) FROM things;
SELECT i, fill(CASE WHEN i % 30 = 0 THEN seconds END) OVER (ORDER BY i) FROM things WHERE i BETWEEN 0 AND 90;
SELECT '2020-01-01 10:00:00.5'::TIMESTAMP(0), '2020-01-01 10:00:00.1235'::TIMESTAMP(3);
SELECT clock::TIME, hour(clock), date_part('timezone_minute', clock), clock + INTERVAL 90 MINUTE, DATE '2020-01-01' + clock,
  clock AT TIME ZONE 'Asia/Tokyo', nanos::TIME, nanosecond(nanos) FROM things WHERE i < 50;
SELECT quantile_disc(clock, 0.5), median(nanos) FROM things WHERE i BETWEEN 1 AND 5;
-- unsupported
SELECT median(clock) FROM things;
SELECT '10:00:00+02:'::TIMETZ, TRY_CAST('290309-12-21 (BC) 23:59:59' AS TIMESTAMP);
SELECT '10:00:00+16'::TIMETZ;

SELECT hash(i), hash(id), hash(wide), hash(seconds, millis, nanos), hash(i / 7), hash(repeat('é', i), NULL), hash(i::DECIMAL(20, 1)) FROM things WHERE i < 20;
SELECT 5!, 1 + 3!, parse_formatted_bytes('1.5 KiB'), parse_formatted_bytes('20mb'), decode('a\xFF\xC3\xA9\xC3'::BLOB, 'replace'), decode('\xFFb'::BLOB, 'ignore');
SELECT parse_formatted_bytes('12 parsecs');

SET TimeZone = 'Asia/Kolkata';
SELECT '10:00:00'::TIMETZ, TIME '10:00:00'::TIMETZ, TIMESTAMPTZ '2020-01-01 00:00:00+00'::TIMETZ, TIMESTAMP '2020-01-01 10:00:00'::TIMETZ,
  '2020-01-01 10:00:00+02'::TIMETZ, '2020-01-01 10:00:00'::TIMETZ, (DATE '2020-01-01' + TIMETZ '10:00:00+02')::VARCHAR, TRY_CAST('x' AS TIMETZ);
SELECT seconds::TIMESTAMPTZ::VARCHAR, (TIMESTAMPTZ '2020-01-01 00:00:00.6+00')::TIMESTAMP_S FROM things WHERE i = 7;
