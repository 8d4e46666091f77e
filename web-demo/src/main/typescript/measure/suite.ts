import { type Backend, connect, type Database, type Status } from 'warpsql';
import QUERIES from '../../../../../bench/queries.json' with { type: 'json' };
import { AIRPORTS_URL, FLIGHTS_URL } from '../session.js';
import { findDifference, toCell } from './compare.js';
import { makeSales } from './sales.js';

const WARM_UP_RUNS = 2;

export interface Measurement {
  name: string;
  /** Median milliseconds. */
  cpu: number;
  /** Null without an adapter. */
  gpu: number | null;
  /** Whether every run on the GPU really dispatched. */
  dispatched: boolean;
  /** The first way in which the GPU's answers differed from the CPU's. */
  difference: string | null;
}

export interface DeviceReport extends Pick<Status, 'gpu' | 'workers'> {
  userAgent: string;
  isolated: boolean;
  queries: Measurement[];
}

export const QUERY_COUNT = QUERIES.length;

/** Runs the dashboard suite in a database of its own, and shows the report after each query. */
export async function measureDevice(
  onProgress: (report: DeviceReport) => void,
): Promise<DeviceReport> {
  const db = await connect();
  try {
    await db.load('flights', FLIGHTS_URL);
    await db.load('airports', AIRPORTS_URL);
    await db.load('sales', makeSales());
    const { gpu, workers } = await db.status();
    const { userAgent } = navigator;
    const report: DeviceReport = {
      userAgent,
      isolated: crossOriginIsolated,
      gpu,
      workers,
      queries: [],
    };
    for (const { name, sql, values } of QUERIES) {
      const texts = values.map((value) => sql.replaceAll('$v', String(value)));
      report.queries.push(await measureQuery(db, name, texts, gpu !== null));
      onProgress(report);
    }
    return report;
  } finally {
    await db.close();
  }
}

async function measureQuery(
  db: Database,
  name: string,
  texts: string[],
  hasGpu: boolean,
): Promise<Measurement> {
  const cpu = await time(db, texts, 'cpu');
  if (!hasGpu) {
    return { name, cpu: cpu.median, gpu: null, dispatched: false, difference: null };
  }
  const gpu = await time(db, texts, 'gpu');
  const differences = texts.map((sql, run) => {
    const [actual, expected] = [gpu, cpu].map(({ results }) =>
      results[run].toRows().map((row) => row.map(toCell)),
    );
    return findDifference(actual, expected, sql.includes('ORDER BY'));
  });
  return {
    name,
    cpu: cpu.median,
    gpu: gpu.median,
    dispatched: gpu.results.every(({ profile }) => profile.gpu.dispatches > 0),
    difference: differences.find((difference) => difference !== undefined) ?? null,
  };
}

async function time(db: Database, texts: string[], backend: Backend) {
  const results = [];
  const times = [];
  for (const sql of texts) {
    const start = performance.now();
    results.push(await db.query(sql, { backend }));
    times.push(performance.now() - start);
  }
  const warm = times.slice(WARM_UP_RUNS).sort((a, b) => a - b);
  return { results, median: warm[Math.floor(warm.length / 2)] };
}
