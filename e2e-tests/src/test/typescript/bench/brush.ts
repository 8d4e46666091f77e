import { FLIGHT_VIEWS } from '../../../../../web-demo/src/main/typescript/dashboard/layout.js';
import * as queries from '../../../../../web-demo/src/main/typescript/dashboard/queries.js';

const MOVES = 9;

/** The dashboard's own queries for each step of a brush that is dragged over the distances. */
export function moves(): string[][] {
  const layout = { ...FLIGHT_VIEWS, title: '', table: 'flights', fields: [], numRows: 0 };
  const [delay, distance, hour] = layout.dimensions;
  return Array.from({ length: MOVES }, (_, move) => {
    const selection = queries.noSelection();
    selection.brushes.set(distance, [4 + move, 20 + move]);
    return [
      queries.headlineSql(layout, selection),
      queries.histogramSql(layout, selection, delay),
      queries.histogramSql(layout, selection, hour),
      queries.heatmapSql(layout, selection),
      queries.rankingSql(layout, selection, layout.ranked[0]),
      queries.rowsSql(layout, selection, undefined, 0),
    ];
  });
}
