import type { ResultColumn } from '../result/column.js';

/** Returns the columns' names for a file, with a suffix on each that repeats in any case. */
export function distinctNames(columns: ResultColumn[]): string[] {
  const taken = new Set<string>();
  return columns.map(({ name }) => {
    let distinct = name;
    for (let suffix = 1; taken.has(distinct.toLowerCase()); suffix++) {
      distinct = `${name}_${suffix}`;
    }
    taken.add(distinct.toLowerCase());
    return distinct;
  });
}
