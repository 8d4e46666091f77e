-- The tables of the feature suite that follow from visits. Each engine makes its own, untimed.
CREATE TABLE pages AS
SELECT
  bytes,
  ['topic ' || bytes % 97, 'topic ' || bytes % 13, device, country][1:1 + bytes % 4] AS tags,
  [bytes % 500, bytes % 301, bytes % 777] AS timings,
  {'country': country, 'device': device, 'width': 320 + bytes % 1600} AS client
FROM visits;

CREATE TABLE events AS
SELECT
  bytes,
  '{"id": ' || visit_id || ', "client": {"country": "' || country || '", "device": "' || device || '"}}' AS payload
FROM visits;

CREATE TABLE rates AS
SELECT 'Country ' || c AS country, TIMESTAMP '2025-01-01' + to_hours(6 * i) AS seen_at, (c * 31 + i * 17) % 1000 AS rate
FROM range(190) AS countries(c), range(1460) AS quarters(i);

CREATE TABLE staff AS SELECT i AS id, i // 4 + 1 AS boss FROM range(2, 1000000) AS t(i) UNION ALL SELECT 1, NULL;

CREATE TABLE links AS SELECT i // 3 AS source, i * 7919 % 200003 AS target FROM range(600000) AS t(i);
