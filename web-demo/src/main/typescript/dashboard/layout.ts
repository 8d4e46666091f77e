// What a dashboard shows: written out for the flights, and worked out from column types otherwise.

import type { Database, Field } from 'warpsql';
import { isNumeric } from '../grid.js';
import { quoteName } from './queries.js';

/** A number that is cut into bins. Bin `b` holds the values from `b * step` up to the next bin. */
export interface Dimension {
  label: string;
  /** SQL for the number. A time is epoch milliseconds. */
  value: string;
  step: number;
  /** The bins shown. The first and the last also take in all that lies beyond them. */
  firstBin: number;
  lastBin: number;
  isTime: boolean;
}

export interface Layout {
  title: string;
  table: string;
  fields: Field[];
  numRows: number;
  dimensions: Dimension[];
  /** The columns whose means are headlines. */
  averaged: string[];
  /** The column whose commonest values are listed. */
  ranked: string | undefined;
  searched: string[];
}

const MAX_DIMENSIONS = 6;
const MAX_AVERAGES = 2;
const MAX_TEXT_COLUMNS = 8;
const BINS = 48;

/** The bins cover this many standard deviations around the mean, so outliers do not flatten them. */
const DEVIATIONS = 4;

const DAY = 86_400_000;
const TIME_STEPS = [
  1e3,
  1e4,
  6e4,
  6e5,
  3.6e6,
  DAY / 4,
  DAY,
  7 * DAY,
  30 * DAY,
  91 * DAY,
  365 * DAY,
];

export function flightsLayout(fields: Field[], numRows: number): Layout {
  const isTime = false;
  return {
    title: 'US flights, 2001',
    table: 'flights',
    fields,
    numRows,
    dimensions: [
      { label: 'Delay (minutes)', value: 'delay', step: 5, firstBin: -12, lastBin: 35, isTime },
      { label: 'Distance (miles)', value: 'distance', step: 50, firstBin: 0, lastBin: 55, isTime },
      { label: 'Hour of day', value: 'hour(date)', step: 1, firstBin: 0, lastBin: 23, isTime },
    ],
    averaged: ['delay', 'distance'],
    ranked: 'origin',
    searched: ['origin', 'destination'],
  };
}

export async function inferLayout(
  db: Database,
  base: Pick<Layout, 'title' | 'table' | 'fields' | 'numRows'>,
): Promise<Layout> {
  const { table, fields, numRows } = base;
  const binnable = fields.filter((field) => isNumeric(field) || isTime(field));
  const dimensions = await Promise.all(
    binnable.slice(0, MAX_DIMENSIONS).map((field) => inferDimension(db, table, field)),
  );
  const texts = fields.filter(({ type }) => type === 'VARCHAR').slice(0, MAX_TEXT_COLUMNS);
  const searched = texts.map(({ name }) => name);
  return {
    ...base,
    dimensions: dimensions.filter((dimension) => dimension !== undefined),
    averaged: fields
      .filter(isNumeric)
      .slice(0, MAX_AVERAGES)
      .map(({ name }) => name),
    ranked: await firstRepeating(db, table, searched, numRows),
    searched,
  };
}

function isTime({ type }: Field): boolean {
  return type === 'DATE' || type.startsWith('TIMESTAMP');
}

async function inferDimension(
  db: Database,
  table: string,
  field: Field,
): Promise<Dimension | undefined> {
  const name = quoteName(field.name);
  const value = isTime(field) ? `epoch_ms(CAST(${name} AS TIMESTAMP))` : name;
  const result = await db.query(
    `SELECT min(x), max(x), avg(x), stddev_pop(x)
     FROM (SELECT CAST(${value} AS DOUBLE) AS x FROM ${quoteName(table)}) WHERE abs(x) < 1e100`,
  );
  const [least, greatest, mean, deviation] = [0, 1, 2, 3].map((index) => result.numbers(index)[0]);
  if (!(least < greatest)) {
    return undefined;
  }
  const low = Math.max(least, mean - DEVIATIONS * deviation);
  const high = Math.min(greatest, mean + DEVIATIONS * deviation);
  const step = chooseStep((high - low) / BINS, field);
  const [firstBin, lastBin] = [Math.floor(low / step), Math.floor(high / step)];
  return Number.isSafeInteger(firstBin) && Number.isSafeInteger(lastBin)
    ? { label: field.name, value, step, firstBin, lastBin, isTime: isTime(field) }
    : undefined;
}

/** Returns the least round step that is at least this wide. */
function chooseStep(width: number, field: Field): number {
  if (isTime(field)) {
    const least = Math.max(width, field.type === 'DATE' ? DAY : 0);
    return TIME_STEPS.find((step) => step >= least) ?? Math.ceil(width / DAY) * DAY;
  }
  const exponent = Math.floor(Math.log10(width));
  const steps = [1, 2, 5, 10].map((digits) => Number(`${digits}e${exponent}`));
  return Math.max(steps.find((step) => step >= width) ?? width, field.type.includes('INT') ? 1 : 0);
}

/** Returns the first text column that has several values, and repeats them. */
async function firstRepeating(
  db: Database,
  table: string,
  names: string[],
  numRows: number,
): Promise<string | undefined> {
  for (const name of names) {
    const sql = `SELECT count(DISTINCT ${quoteName(name)}) FROM ${quoteName(table)}`;
    const [distinct] = (await db.query(sql)).numbers(0);
    if (distinct > 1 && distinct <= numRows / 2) {
      return name;
    }
  }
  return names[0];
}
