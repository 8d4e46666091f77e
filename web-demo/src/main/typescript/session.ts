import type { Backend, Database } from 'warpsql';

/** What the pages share. */
export interface Session {
  db: Database;
  backend: Backend;
}

export const FLIGHTS_URL = 'data/flights-3m.parquet';
export const AIRPORTS_URL = 'data/airports.csv';
