// A Mosaic dashboard on the real library. Each of its queries goes to DuckDB-Wasm as well.

import { tableFromIPC } from '@uwdata/flechette';
import * as vg from '@uwdata/vgplot';
import { warpConnector } from 'warpsql/mosaic';
import {
  findDifference,
  toCell,
} from '../../../../web-demo/src/main/typescript/measure/compare.js';
import { startDuckDb } from './bench/duckdb.js';
import { sleep } from './check.js';

const QUIET_MILLISECONDS = 250;

const log = { queries: [] as string[], problems: [] as string[] };
let pending = 0;

function decode(bytes: Uint8Array) {
  const table = tableFromIPC(bytes, { useDate: true });
  const rows = table.toArray().map((row) => table.names.map((name) => toCell(row[name])));
  return { names: table.names.join(), rows };
}

async function comparingConnector(url: string) {
  const duckDb = await startDuckDb('eh');
  await duckDb.registerFileBuffer(url, new Uint8Array(await (await fetch(url)).arrayBuffer()));
  const theirs = vg.wasmConnector({ duckdb: duckDb });
  const ours = warpConnector();
  return {
    async query(request: { type: 'arrow'; sql: string }) {
      const { type, sql } = request;
      log.queries.push(sql);
      pending++;
      try {
        const answers = await Promise.all([ours.query(request), theirs.query(request)]);
        const difference = type === 'arrow' ? compare(sql, ...answers) : undefined;
        if (difference) {
          log.problems.push(`${sql}\n  gave ${difference}`);
        }
        return answers[0];
      } catch (failure) {
        log.problems.push(`${sql}\n  failed with ${failure}`);
        throw failure;
      } finally {
        pending--;
      }
    },
  };
}

function compare(sql: string, ourBytes: Uint8Array, theirBytes: Uint8Array): string | undefined {
  const [ours, theirs] = [decode(ourBytes), decode(theirBytes)];
  return ours.names === theirs.names
    ? findDifference(ours.rows, theirs.rows, /ORDER BY[^()]*$/.test(sql))
    : `the columns ${ours.names}, not ${theirs.names}`;
}

export async function open(url: string, preaggregate: boolean): Promise<void> {
  const coordinator = new vg.Coordinator((await comparingConnector(url)) as never, {
    logger: null,
    preagg: { enabled: preaggregate },
  });
  vg.coordinator(coordinator);
  await coordinator.exec(vg.loadCSV('flights', url));

  const brush = vg.Selection.crossfilter();
  const rows = () => vg.from('flights', { filterBy: brush });
  const plot = (...parts: unknown[]) => vg.plot(...parts, vg.width(400), vg.height(140));
  const histogram = (column: string) =>
    plot(
      vg.rectY(rows(), { x: vg.bin(column), y: vg.count() }),
      vg.intervalX({ as: brush }),
      vg.xDomain(vg.Fixed),
    );
  const input = { from: 'flights', as: brush };
  document.body.append(
    vg.menu({ ...input, column: 'origin', label: 'Origin' }),
    vg.slider({ ...input, column: 'distance', select: 'interval', step: 1, label: 'Distance' }),
    vg.search({ ...input, column: 'destination', type: 'contains', label: 'Destination' }),
    ...['delay', 'distance', 'date'].map(histogram),
    plot(vg.raster(rows(), { x: 'distance', y: 'delay', fill: 'density', pixelSize: 4 })),
    plot(vg.lineY(rows(), { x: 'id', y: 'delay' })),
    plot(vg.lineY(rows(), { x: vg.dateMonthDay('date'), y: vg.avg('delay') })),
    vg.table({ from: 'flights', filterBy: brush, height: 200 }),
  );
}

/** Waits until Mosaic has stopped asking, and returns what it asked since the last call. */
export async function settle(): Promise<typeof log> {
  let seen = -1;
  while (pending > 0 || seen !== log.queries.length) {
    seen = log.queries.length;
    await sleep(QUIET_MILLISECONDS);
    await new Promise(requestAnimationFrame);
  }
  return { queries: log.queries.splice(0), problems: log.problems.splice(0) };
}
