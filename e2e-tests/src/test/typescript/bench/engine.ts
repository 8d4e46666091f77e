import { type Cell, toCell } from '../../../../../web-demo/src/main/typescript/measure/compare.js';

export { type Cell, toCell };

/** An answer in the engine's own form. Turning it into rows is not timed. */
export type Answer = () => Cell[][];

export interface TableFile {
  name: string;
  url: string;
  types: Record<string, string>;
}

export interface Run {
  name: string;
  value: string;
  sql: string;
}

export interface Engine {
  /** Returns nothing for a query that the engine cannot express. */
  run(query: Run): Promise<Answer> | Answer | undefined;
  peakBytes?(): Promise<number>;
  usedBytes?(): Promise<number>;
  tableBytes?(table: string): Promise<number>;
}
