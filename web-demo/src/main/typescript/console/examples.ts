export const EXAMPLES: Record<string, string> = {
  'Delays by origin': `SELECT origin, count(*) AS flights, round(avg(delay), 1) AS mean_delay
FROM flights
WHERE distance > 500
GROUP BY origin
HAVING count(*) > 10000
ORDER BY mean_delay DESC`,
  'Delay through the day': `SELECT hour(date) AS hour, count(*) AS flights, round(avg(delay), 1) AS mean_delay
FROM flights
GROUP BY ALL
ORDER BY hour`,
  'A filter on text': `SELECT count(*) AS flights
FROM flights
WHERE origin LIKE 'S%' AND destination IN ('JFK', 'LGA', 'EWR')`,
  'Flights by state (a join)': `SELECT a.state, count(*) AS flights, max(f.delay) AS worst_delay
FROM flights f JOIN airports a ON f.origin = a.iata
GROUP BY a.state
ORDER BY flights DESC`,
  'The busiest route from each airport (a window)': `SELECT origin, destination, count(*) AS flights
FROM flights
GROUP BY origin, destination
QUALIFY row_number() OVER (PARTITION BY origin ORDER BY count(*) DESC, destination) = 1
ORDER BY flights DESC`,
  'Medians and lists': `SELECT origin, median(delay) AS median_delay, list(DISTINCT destination ORDER BY destination)[:3] AS flies_to
FROM flights
GROUP BY origin
ORDER BY count(*) DESC`,
  'The tables': 'SHOW TABLES',
};
