import { FLIGHT_VIEWS } from '../../../../../web-demo/src/main/typescript/dashboard/layout.js';
import * as queries from '../../../../../web-demo/src/main/typescript/dashboard/queries.js';

/** Gives the queries of one move over a table of flights. */
type Drag = (table: string, move: number) => string[];

/** The dashboard's own views, under its brush over the distances. */
function distance(table: string, move: number): string[] {
  const layout = { ...FLIGHT_VIEWS, title: '', table, fields: [], numRows: 0 };
  const [delays, distances, hours] = layout.dimensions;
  const selection = queries.noSelection();
  const first = 1 + (move % 40);
  selection.brushes.set(distances, [first, first + 12 + Math.floor(move / 40)]);
  return [
    queries.headlineSql(layout, selection),
    queries.histogramSql(layout, selection, delays),
    queries.histogramSql(layout, selection, hours),
    queries.heatmapSql(layout, selection),
    queries.rankingSql(layout, selection, layout.ranked[0]),
    queries.rowsSql(layout, selection, undefined, 0),
  ];
}

/** A time line's brush, whose bounds fall anywhere among 200,000 distinct minutes. */
function time(table: string, move: number): string[] {
  const start = Date.UTC(2001, 0, 10) + move * 1_237 * 60_000;
  const [from, to] = [start, start + 45 * 86_400_000].map(
    (moment) => `TIMESTAMP '${new Date(moment).toISOString().slice(0, 19)}'`,
  );
  const brush = `WHERE date >= ${from} AND date < ${to}`;
  const rows = `FROM ${table} ${brush}`;
  return [
    `SELECT count(*), avg(delay), stddev(delay), max(delay) ${rows}`,
    `SELECT floor(delay / 10), count(*) ${rows} GROUP BY 1`,
    `SELECT floor(distance / 100), count(*) ${rows} GROUP BY 1`,
    `SELECT dayofweek(date), hour(date), avg(delay) ${rows} GROUP BY 1, 2`,
    `SELECT destination, count(*) ${rows} GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT 10`,
    `SELECT state, count(*) FROM ${table} JOIN airports ON origin = iata ${brush} GROUP BY 1`,
  ];
}

/** A rectangle in a scatter plot. */
function rectangle(table: string, move: number): string[] {
  const rows = `FROM ${table} WHERE distance BETWEEN ${200 + 11 * move} AND ${1100 + 11 * move}
    AND delay BETWEEN ${move - 30} AND ${move + 40}`;
  return [
    `SELECT count(*), avg(delay), avg(distance) ${rows}`,
    `SELECT hour(date), count(*) ${rows} GROUP BY 1`,
    `SELECT month(date), sum(delay) ${rows} GROUP BY 1`,
    `SELECT dayofweek(date), count(*) FILTER (delay > 15) ${rows} GROUP BY 1`,
    `SELECT origin, count(*) ${rows} GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT 10`,
  ];
}

const DRAGS: Record<string, Drag> = { distance, time, rectangle };

export function moves(drag: string, table: string, first: number, count: number): string[][] {
  return Array.from({ length: count }, (_, move) => DRAGS[drag](table, first + move));
}
