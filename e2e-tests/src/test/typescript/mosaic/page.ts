// The page's half of MosaicTest.java.

import * as vg from '@uwdata/vgplot';
import { dashboards } from './dashboards.js';
import { Replay } from './replay.js';
import { tables } from './tables.js';

const PATIENCE_MILLISECONDS = 10_000;

let replay: Replay;

export function list(): string[] {
  return Object.keys(dashboards);
}

/** Loads the tables, in each way that Mosaic has. */
export async function load(): Promise<void> {
  replay = new Replay();
  for (const statement of tables) {
    await replay.query({ type: 'exec' as never, sql: String(statement) });
  }
}

/** Shows a dashboard in place of the last one. */
export async function show(name: string, preaggregate: boolean): Promise<void> {
  vg.coordinator().logger(null);
  vg.coordinator().clear();
  const quiet = () => {};
  const error = (failure: unknown) => replay.problems.push(`Mosaic logged ${failure}`);
  const logger = { log: quiet, info: quiet, debug: quiet, warn: quiet, error };
  const coordinator = new vg.Coordinator(replay as never, {
    logger: { ...logger, group: quiet, groupCollapsed: quiet, groupEnd: quiet },
    preagg: { enabled: preaggregate },
  });
  vg.coordinator(coordinator);
  document.body.style.cssText = 'display: flex; flex-wrap: wrap; user-select: none';
  document.body.replaceChildren(...dashboards[name]());
  const deadline = performance.now() + PATIENCE_MILLISECONDS;
  do {
    await replay.settle();
  } while (emptyPlots().length > 0 && performance.now() < deadline);
  replay.problems.push(...emptyPlots().map((index) => `Plot ${index} has drawn nothing`));
}

function emptyPlots(): number[] {
  return [...document.querySelectorAll('.plot')].flatMap((plot, index) =>
    plot.querySelector('[data-index] > *') ? [] : [index],
  );
}

export async function settle(): Promise<void> {
  await replay.settle();
}

/** Returns what has happened since the last call. */
export function report(): { statements: string[]; problems: string[] } {
  return { statements: replay.statements.splice(0), problems: replay.problems.splice(0) };
}
