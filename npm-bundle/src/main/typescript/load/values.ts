// Gives types to columns of JavaScript values.

import { ARRAY_TYPES, commonType, encodeArray, encodeCells, kindsOf } from './cells.js';
import { imported, type Job } from './job.js';
import { counting, type Parts, type Rows, runs, type SourceColumn } from './parts.js';
import type { Cell, NumberArray, ValueColumn } from './payload.js';
import { tagOf } from './snapshot.js';

const CELLS_PER_RUN = 1 << 14;

/** A column with its type, and its rows in runs. */
export interface TypedColumn {
  column: SourceColumn;
  read(index: number): Generator<Rows>;
}

export async function* readValues(given: ValueColumn[], rowCount: number, job: Job): Parts {
  if (given.length === 0 && rowCount > 0) {
    throw new Error('the rows have no properties of their own');
  }
  const typed: TypedColumn[] = [];
  for (const { name, cells } of given) {
    typed.push(Array.isArray(cells) ? await ofCells(name, cells, job) : ofNumbers(name, cells));
  }
  yield { kind: 'schema', columns: typed.map(({ column }) => column) };
  for (const [index, { column, read }] of typed.entries()) {
    if (column.wanted) {
      yield* read(index);
    }
  }
}

function ofNumbers(name: string, numbers: NumberArray): TypedColumn {
  const type = ARRAY_TYPES[tagOf(numbers)];
  return {
    column: { name, type },
    *read(index) {
      for (let start = 0; start < numbers.length; start += CELLS_PER_RUN) {
        const part = (numbers as Uint8Array).subarray(start, start + CELLS_PER_RUN);
        yield* runs(index, encodeArray(part, type), counting(part.length));
      }
    },
  };
}

async function ofCells(name: string, given: Cell[], job: Job): Promise<TypedColumn> {
  let cells = given;
  const found = kindsOf(cells);
  if (found.has('nested') && !job.options.nestedAsJson) {
    const { nestedColumn, withJsonText } = await imported(import('./nested-values.js'));
    const nested = nestedColumn(name, cells, job);
    if (nested) {
      return nested;
    }
    cells = withJsonText(cells);
    found.add('VARCHAR');
  }
  const type = commonType(found) ?? 'VARCHAR';
  return {
    column: { name, type },
    *read(index) {
      if (commonType(found) === undefined) {
        job.warnings.add(`Column "${name}" has mixed types, so it was read as text`);
      }
      if (found.has('invalid')) {
        job.warnings.add(`Column "${name}" has invalid dates, which were read as NULL`);
      }
      for (let start = 0; start < cells.length; start += CELLS_PER_RUN) {
        yield* runs(index, ...encodeCells(cells.slice(start, start + CELLS_PER_RUN), type));
      }
    },
  };
}
