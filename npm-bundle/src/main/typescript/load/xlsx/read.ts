// A sheet is handed to the CSV reader, so that titles, totals and types are found in one place.

import { WarpError } from '../../error.js';
import { damaged } from '../containers/expansion.js';
import type { ZipEntry } from '../containers/zip-entries.js';
import type { Job } from '../job.js';
import type { Unpacked } from '../parts.js';
import { type Grid, readSheet } from './sheet.js';
import { openWorkbook, type Sheet, type Workbook } from './workbook.js';

/** Sheets with such names describe the data, often in a small table of their own. */
const COVER = /^(notes?|read ?me|about|info(rmation)?|cover( ?sheet)?|contents|meta ?data)$/i;

export async function readWorkbook(entries: ZipEntry[], job: Job): Promise<Unpacked> {
  try {
    const workbook = await openWorkbook(entries, job);
    const { sheet, csv } = job.options;
    const grid = await (sheet === undefined
      ? findTable(workbook, job)
      : named(workbook, sheet, job));
    for (const warning of grid.warnings) {
      job.warnings.add(warning);
    }
    for (const name of grid.numbersAsText.filter(
      (name) => !job.options.typedNames.includes(name),
    )) {
      job.warnings.add(
        `Column "${name}" has numbers stored as text. Set its type, or csv.decimal, to say what they are`,
      );
    }
    return {
      chunks: grid.toCsv(),
      csv: {
        ...csv,
        delimiter: ',',
        quote: '"',
        decimal: csv.decimal ?? (grid.hasFractions ? '.' : undefined),
      },
    };
  } catch (failure) {
    throw damaged('xlsx', failure);
  }
}

async function named(workbook: Workbook, wanted: string | number, job: Job): Promise<Grid> {
  const { sheets } = workbook;
  const key = (name: string) => name.trim().toLowerCase();
  const sheet =
    typeof wanted === 'number'
      ? sheets[wanted - 1]
      : sheets.find(({ name }) => key(name) === key(wanted));
  if (!sheet) {
    throw new WarpError(
      'BAD_INPUT',
      `The workbook has no sheet ${JSON.stringify(wanted)}. It has ${list(sheets)}`,
    );
  }
  const grid = sheet.entry && (await readSheet(sheet.entry, workbook, job));
  if (!grid || grid.isEmpty) {
    throw new WarpError('BAD_INPUT', `The sheet "${sheet.name}" is empty`);
  }
  return grid;
}

/** Takes the first sheet that holds a table, or else the first with any value. */
async function findTable(workbook: Workbook, job: Job): Promise<Grid> {
  const rank = ({ hidden, name }: Sheet) => (hidden ? 2 : COVER.test(name.trim()) ? 1 : 0);
  const others = new Set(workbook.sheets);
  let found: { sheet: Sheet; grid: Grid } | undefined;
  for (const sheet of [...others].sort((a, b) => rank(a) - rank(b))) {
    if (found && (found.grid.holdsTable || rank(sheet) > rank(found.sheet))) {
      break;
    }
    const grid = sheet.entry && (await readSheet(sheet.entry, workbook, job));
    if (!grid || grid.isEmpty) {
      others.delete(sheet);
    } else if (!found || grid.holdsTable) {
      job.charge(-(found?.grid.bytes ?? 0));
      found = { sheet, grid };
    } else {
      job.charge(-grid.bytes);
    }
  }
  if (!found) {
    throw new WarpError('BAD_INPUT', 'The workbook is empty: no sheet has a value');
  }
  others.delete(found.sheet);
  if (others.size > 0) {
    job.warnings.add(
      `The sheet "${found.sheet.name}" was loaded. Set sheet to load another: ${list([...others])}`,
    );
  }
  return found.grid;
}

function list(sheets: Sheet[]): string {
  return sheets.map(({ name }) => `"${name}"`).join(', ');
}
