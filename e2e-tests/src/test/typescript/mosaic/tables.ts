// The dashboards' tables. MosaicTest.java makes the Parquet file.

import * as vg from '@uwdata/vgplot';

const DATA = '/node_modules/vega-datasets/data';

export const tables = [
  vg.loadExtension('parquet'),
  vg.loadParquet('flights', '/data/some_flights.parquet'),
  vg.loadParquet('long_flights', '/data/some_flights.parquet', {
    select: ['origin', 'delay', 'hour'],
    where: 'distance > 1000',
    view: true,
  }),
  vg.loadCSV('weather', `${DATA}/seattle-weather.csv`),
  vg.loadCSV('prices', `${DATA}/sp500-2000.csv`, { where: "date >= '2016-01-01'", temp: true }),
  vg.loadCSV('winds', `${DATA}/windvectors.csv`, {
    delim: ',',
    types: { speed: 'FLOAT' },
    where: 'latitude < 47',
    replace: true,
  }),
  vg.loadJSON('penguins', `${DATA}/penguins.json`, {
    select: [
      'Species AS species',
      'Sex AS sex',
      '"Beak Length (mm)" AS beak',
      '"Body Mass (g)" AS mass',
    ],
  }),
  vg.loadJSON('jobs', `${DATA}/unemployment-across-industries.json`, {
    select: ['series', 'count', 'rate', 'date::TIMESTAMP AS date'],
  }),
  vg.loadObjects('events', [
    { day: new Date('2013-03-01'), label: "it's spring", size: 1.5, shown: true },
    { day: new Date('2014-06-01T12:30Z'), label: null, size: 2, shown: false },
  ]),
  vg.createTable(
    'globe',
    `WITH turned AS (
       SELECT radians((-distance + 5400) % 360 - 180) AS lambda, radians(delay % 90) AS phi,
         asin(sqrt(3) / 2 * sin(phi)) AS t, t ^ 2 AS t2, *
       FROM '/data/some_flights.parquet' WHERE hour BETWEEN 1 AND 23)
     SELECT "lambda" * cos(t) / (1.34 - 0.24 * t2) AS u, t * (1.34 - 0.08 * t2) AS v,
       GREATEST(-60, LEAST(delay, 180))::DOUBLE AS delay, ['a', origin] AS tags,
       10 * CEIL(ROW_NUMBER() OVER (PARTITION BY origin ORDER BY id) / 10) AS batch,
       * EXCLUDE (delay, "lambda", phi, t, t2)
     FROM turned ORDER BY id`,
  ),
];
