// The suite in Arquero, whose expressions are strings that it compiles.

import { type ColumnTable, desc, table } from 'arquero';
import { type Engine, type TableFile, toCell } from './engine.js';
import { loadIntoWarpSql } from './warpsql.js';

const COUNT = { n: 'op.count()' };
const COUNT_AND_DELAY = { ...COUNT, delay: 'op.mean(d.delay)' };

type Query = (tables: Record<string, ColumnTable>, value: string) => ColumnTable;

const QUERIES: Record<string, Query> = {
  compound_filter: ({ sales }, value) =>
    sales
      .filter(
        `d.region === 'EMEA' && (d.status === 'active' || d.status === 'pending') &&
         d.department !== 'Department ${value}'`,
      )
      .rollup(COUNT),
  infix_like: ({ sales }, value) => sales.filter(`op.includes(d.email, '${value}')`).rollup(COUNT),
  sum_by_country: ({ sales }, value) =>
    sales
      .filter(`d.quantity > ${value}`)
      .groupby('country')
      .rollup({ total: 'op.sum(d.revenue * d.quantity)', score: 'op.mean(d.score)' }),
  sort_by_text: ({ sales }, value) =>
    sales.filter(`d.quantity !== ${value}`).orderby('country', 'id').select('id').reify(),
  text_filter: ({ flights }, value) =>
    flights
      .filter(
        `d.origin === '${value}' &&
         (d.destination === 'LGA' || d.destination === 'LAX' || d.destination === 'SFO')`,
      )
      .rollup(COUNT),
  range_filter: ({ flights }, value) =>
    flights
      .filter(`d.distance >= ${value} && d.distance <= 1500 && d.delay > 0`)
      .rollup(COUNT_AND_DELAY),
  group_by_text: ({ flights }, value) =>
    flights.filter(`d.distance > ${value}`).groupby('origin').rollup(COUNT_AND_DELAY),
  group_by_two: ({ flights }, value) =>
    flights
      .filter(`d.delay > ${value}`)
      .groupby('origin', 'destination')
      .rollup({ ...COUNT, worst: 'op.max(d.delay)' }),
  histogram: ({ flights }, value) =>
    flights
      .filter(`d.distance >= ${value} && d.distance <= 1500`)
      .groupby({ bin: '10 * op.floor(d.delay / 10)' })
      .rollup(COUNT),
  heatmap: ({ flights }, value) =>
    flights
      .filter(`d.origin !== '${value}'`)
      .groupby({ x: 'op.floor(d.distance / 50)', y: 'op.floor(d.delay / 10)' })
      .rollup(COUNT),
  by_hour: ({ flights }, value) =>
    flights.filter(`d.delay > ${value}`).groupby({ h: 'op.utchours(d.date)' }).rollup(COUNT),
  text_function: ({ flights }, value) =>
    flights
      .filter(`d.distance < ${value}`)
      .groupby({ prefix: 'op.lower(op.substring(d.origin, 0, 2))' })
      .rollup(COUNT),
  star_join: ({ flights, airports }, value) =>
    flights
      .join(airports.filter(`d.latitude > ${value}`), ['origin', 'iata'], [['delay'], ['state']])
      .groupby('state')
      .rollup(COUNT_AND_DELAY),
  count_distinct: ({ flights }, value) =>
    flights
      .filter(`d.delay > ${value}`)
      .groupby('origin')
      .rollup({ n: 'op.distinct(d.destination)' }),
  top_k: ({ flights }, value) =>
    flights
      .filter(`d.distance > ${value}`)
      .orderby(desc('delay'), 'date', 'origin', 'destination', 'distance')
      .slice(0, 100),
  many_groups: ({ flights }, value) =>
    flights
      .filter(`d.distance > ${value}`)
      .groupby('date', 'origin')
      .rollup(COUNT)
      .orderby(desc('n'), 'date', 'origin')
      .slice(0, 10),
};

export async function openArquero(files: TableFile[]): Promise<Engine> {
  const db = await loadIntoWarpSql(files, { backend: 'cpu' });
  const tables: Record<string, ColumnTable> = {};
  for (const { name } of files) {
    const result = await db.query(`FROM ${name}`);
    const columns = result.columns.map(({ name }) => [name, result.column(name).map(toCell)]);
    tables[name] = table(Object.fromEntries(columns));
  }
  await db.close();
  return {
    run({ name, value }) {
      const result = QUERIES[name]?.(tables, value);
      return result && (() => result.objects().map((row) => Object.values(row).map(toCell)));
    },
  };
}
