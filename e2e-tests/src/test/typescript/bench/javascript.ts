// The suite as a page without an engine would write it, over arrays of objects.

import { type Cell, type Engine, type TableFile, toCell } from './engine.js';
import { loadIntoWarpSql } from './warpsql.js';

export interface Flight {
  date: Date;
  delay: number;
  distance: number;
  origin: string;
  destination: string;
}

export interface Sale {
  id: number;
  region: string;
  status: string;
  department: string;
  country: string;
  email: string;
  revenue: number;
  score: number;
  quantity: number;
}

interface Tables {
  flights: Flight[];
  sales: Sale[];
}

const QUERIES: Record<string, (tables: Tables, value: string) => Cell[][]> = {
  compound_filter({ sales }, value) {
    const department = `Department ${value}`;
    const matches = sales.filter(
      (sale) =>
        sale.region === 'EMEA' &&
        (sale.status === 'active' || sale.status === 'pending') &&
        sale.department !== department,
    );
    return [[matches.length]];
  },
  infix_like: ({ sales }, value) => [[sales.filter((sale) => sale.email.includes(value)).length]],
  sum_by_country({ sales }, value) {
    const least = Number(value);
    return groups(
      sales.filter((sale) => sale.quantity > least),
      (sale) => sale.country,
    ).map(([country, rows]) => [
      country,
      sum(rows, (sale) => sale.revenue * sale.quantity),
      sum(rows, (sale) => sale.score) / rows.length,
    ]);
  },
  sort_by_text({ sales }, value) {
    const excluded = Number(value);
    return sales
      .filter((sale) => sale.quantity !== excluded)
      .sort((a, b) => (a.country === b.country ? a.id - b.id : a.country < b.country ? -1 : 1))
      .map((sale) => [sale.id]);
  },
  text_filter({ flights }, value) {
    const matches = flights.filter(
      ({ origin, destination }) =>
        origin === value &&
        (destination === 'LGA' || destination === 'LAX' || destination === 'SFO'),
    );
    return [[matches.length]];
  },
  range_filter({ flights }, value) {
    const rows = between(flights, Number(value), 1500).filter((flight) => flight.delay > 0);
    return [[rows.length, meanDelay(rows)]];
  },
  group_by_text: ({ flights }, value) =>
    groups(between(flights, Number(value) + 1, Infinity), (flight) => flight.origin).map(
      ([origin, rows]) => [origin, rows.length, meanDelay(rows)],
    ),
  histogram: ({ flights }, value) =>
    counts(between(flights, Number(value), 1500), (flight) => 10 * Math.floor(flight.delay / 10)),
  by_hour({ flights }, value) {
    const least = Number(value);
    const late = flights.filter((flight) => flight.delay > least);
    return counts(late, (flight) => flight.date.getUTCHours());
  },
  text_function: ({ flights }, value) =>
    counts(between(flights, 0, Number(value) - 1), (flight) =>
      flight.origin.slice(0, 2).toLowerCase(),
    ),
};

export async function openJavaScript(files: TableFile[]): Promise<Engine> {
  const db = await loadIntoWarpSql(files, { backend: 'cpu' });
  const tables: Record<string, unknown> = {};
  for (const { name } of files) {
    // A round trip through JSON gives the interned strings and compact objects of a real page.
    const rows = JSON.parse(JSON.stringify((await db.query(`FROM ${name}`)).toArray()));
    for (const row of name === 'flights' ? rows : []) {
      row.date = new Date(row.date);
    }
    tables[name] = rows;
  }
  await db.close();
  return {
    run({ name, value }) {
      const rows = QUERIES[name]?.(tables as unknown as Tables, value);
      return rows && (() => rows.map((row) => row.map(toCell)));
    },
  };
}

function between(flights: Flight[], shortest: number, longest: number): Flight[] {
  return flights.filter(({ distance }) => distance >= shortest && distance <= longest);
}

function groups<T>(rows: T[], keyOf: (row: T) => Cell): [Cell, T[]][] {
  const byKey = new Map<Cell, T[]>();
  for (const row of rows) {
    const key = keyOf(row);
    const group = byKey.get(key);
    if (group) {
      group.push(row);
    } else {
      byKey.set(key, [row]);
    }
  }
  return [...byKey];
}

function counts<T>(rows: T[], keyOf: (row: T) => Cell): Cell[][] {
  return groups(rows, keyOf).map(([key, group]) => [key, group.length]);
}

function sum<T>(rows: T[], termOf: (row: T) => number): number {
  return rows.reduce((total, row) => total + termOf(row), 0);
}

function meanDelay(flights: Flight[]): number {
  return sum(flights, (flight) => flight.delay) / flights.length;
}
