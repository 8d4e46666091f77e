// The SQL behind each view. A view is filtered by every selection but its own.

import type { Column } from './columns.js';
import type { Dimension, Layout } from './layout.js';

/** The first and the last bin of a brush. */
export type BinRange = [number, number];

export interface Selection {
  brushes: Map<Dimension, BinRange>;
  picks: Map<Column, string>;
  search: string;
}

export interface Order {
  column: string;
  descending: boolean;
}

export const PAGE_ROWS = 100;

/** A cell of the heatmap is this many bins wide and high. */
export const CELL_BINS = 2;

const RANKED_VALUES = 10;

export function noSelection(): Selection {
  return { brushes: new Map(), picks: new Map(), search: '' };
}

export function headlineSql(layout: Layout, selection: Selection): string {
  const means = layout.averaged.map(({ sql }) => `, avg(${sql})`).join('');
  return `SELECT count(*)${means} ${from(layout, selection)}`;
}

export function histogramSql(layout: Layout, selection: Selection, dimension: Dimension): string {
  const brushes = new Map(selection.brushes);
  brushes.delete(dimension);
  return `SELECT ${bin(dimension, 1)}, count(*) ${from(layout, { ...selection, brushes })} GROUP BY 1`;
}

export function heatmapSql(layout: Layout, selection: Selection): string {
  const [y, x] = layout.dimensions.map((dimension) => bin(dimension, CELL_BINS));
  return `SELECT ${x}, ${y}, count(*) ${from(layout, selection)} GROUP BY 1, 2`;
}

export function rankingSql(layout: Layout, selection: Selection, column: Column): string {
  const picks = new Map(selection.picks);
  picks.delete(column);
  const rows = from(layout, { ...selection, picks });
  return `SELECT ${column.sql}, count(*) ${rows} GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT ${RANKED_VALUES}`;
}

export function rowsSql(
  layout: Layout,
  selection: Selection,
  order: Order | undefined,
  offset: number,
): string {
  const sort = order
    ? `ORDER BY ${quoteName(order.column)} ${order.descending ? 'DESC ' : ''}`
    : '';
  return `SELECT * ${from(layout, selection)} ${sort}LIMIT ${PAGE_ROWS} OFFSET ${offset}`;
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

function bin({ value, step }: Dimension, bins: number): string {
  return step * bins === 1 ? `floor(${value})` : `floor(${value} / ${step * bins})`;
}

function from(layout: Layout, { brushes, picks, search }: Selection): string {
  const conditions = [...brushes].flatMap(([dimension, range]) => within(dimension, range));
  for (const [{ sql }, value] of picks) {
    conditions.push(`${sql} = ${quoteText(value)}`);
  }
  if (search !== '') {
    const pattern = quoteText(`%${search.replace(/[%_!]/g, '!$&')}%`);
    const matches = layout.searched.map(({ sql }) => `${sql} ILIKE ${pattern} ESCAPE '!'`);
    conditions.push(`(${matches.join(' OR ')})`);
  }
  const where = conditions.length > 0 ? ` WHERE ${conditions.join(' AND ')}` : '';
  return `FROM ${quoteName(layout.table)}${where}`;
}

function within(dimension: Dimension, [first, last]: BinRange): string[] {
  // The edges of fractional bins do not round as their division does, so those compare as bins.
  const byValue = Number.isInteger(dimension.step);
  const operand = byValue ? dimension.value : bin(dimension, 1);
  const unit = byValue ? dimension.step : 1;
  const conditions: string[] = [];
  if (first > dimension.firstBin) {
    conditions.push(`${operand} >= ${first * unit}`);
  }
  if (last < dimension.lastBin) {
    conditions.push(`${operand} < ${(last + 1) * unit}`);
  }
  return conditions;
}
