// What a dashboard shows. For a user's file, infer-layout.ts works it out.

import type { Field } from 'warpsql';
import { type Column, plainColumn } from './columns.js';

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

/** A loaded table, and what to call it. */
export interface Dataset {
  title: string;
  table: string;
  fields: Field[];
  numRows: number;
}

export interface Layout extends Dataset {
  dimensions: Dimension[];
  /** The columns whose means are headlines. */
  averaged: Column[];
  /** The text columns whose commonest values are listed. */
  ranked: Column[];
  searched: Column[];
}

const isTime = false;
const ORIGIN = plainColumn('origin', 'VARCHAR');

/** One object serves every number of flights, so that a selection holds for each. */
export const FLIGHT_VIEWS: Omit<Layout, keyof Dataset> = {
  dimensions: [
    { label: 'Delay (minutes)', value: 'delay', step: 5, firstBin: -12, lastBin: 35, isTime },
    { label: 'Distance (miles)', value: 'distance', step: 50, firstBin: 0, lastBin: 55, isTime },
    { label: 'Hour of day', value: 'hour(date)', step: 1, firstBin: 0, lastBin: 23, isTime },
  ],
  averaged: [plainColumn('delay', 'BIGINT'), plainColumn('distance', 'BIGINT')],
  ranked: [ORIGIN],
  searched: [ORIGIN, plainColumn('destination', 'VARCHAR')],
};
