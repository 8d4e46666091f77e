// Reads a sheet's cells into lines of CSV.

import { WarpError } from '../../error.js';
import type { Chunks } from '../bytes.js';
import type { ZipEntry } from '../containers/zip-entries.js';
import type { Job } from '../job.js';
import { spellNumber } from './numbers.js';
import { RichText, type Workbook } from './workbook.js';
import { readXml } from './xml.js';

const MAX_ROWS = 1 << 20;
const MAX_COLUMNS = 1 << 14;
const NUMERIC_TEXT = /^-?(0|[1-9]\d*)([.,]\d+)*$/;
const PIECE_LENGTH = 1 << 18;

/** About what the host needs for a line, beside its characters. */
const LINE_BYTES = 40;

/** The cells that have values. They are kept whole, since the last row may be the widest. */
export class Grid {
  /** By row, each from the first column up to its last value. */
  readonly #lines: string[] = [];
  readonly #widths: number[] = [];
  readonly #texts: { name: string; numbers: number; isAllText: boolean }[] = [];
  #firstColumn = MAX_COLUMNS;
  #width = 0;
  #fullRows = 0;
  bytes = 0;
  /** Whether a number was written with a decimal mark, which fixes the mark for texts too. */
  hasFractions = false;
  readonly warnings = new Set<string>();

  get isEmpty(): boolean {
    return this.#width === 0;
  }

  /** Whether it has more than the single cells of a cover or of notes. */
  get holdsTable(): boolean {
    return this.#fullRows > 1;
  }

  /** Follows each column's texts: one is its name, and all below it may look like numbers. */
  noteText(column: number, text: string): void {
    const seen = this.#texts[column];
    if (!NUMERIC_TEXT.test(text)) {
      this.#texts[column] = {
        name: text,
        numbers: 0,
        isAllText: seen?.isAllText || seen?.numbers > 0,
      };
    } else if (seen) {
      seen.numbers++;
    }
  }

  /** The names of the columns whose texts the reader may take for numbers, so that 1.10 is 1.1. */
  get numbersAsText(): string[] {
    return this.#texts
      .filter(({ name, numbers, isAllText }) => numbers > 1 && !isAllText && !/^\d/.test(name))
      .map(({ name }) => name);
  }

  addRow(row: number, cells: string[]): void {
    const first = cells.findIndex((cell) => cell !== undefined);
    this.#lines[row] = cells.join(',');
    this.#widths[row] = cells.length;
    this.#firstColumn = Math.min(this.#firstColumn, first);
    this.#width = Math.max(this.#width, cells.length);
    this.#fullRows += first < cells.length - 1 ? 1 : 0;
    this.bytes += LINE_BYTES + this.#lines[row].length;
  }

  /** Gives a line for each row, so that messages name the sheet's own row numbers. */
  async *toCsv(): Chunks {
    const encoder = new TextEncoder();
    let text = '';
    for (let row = 0; row < this.#lines.length; row++) {
      const line = this.#lines[row];
      if (line !== undefined) {
        text += line.slice(this.#firstColumn) + ','.repeat(this.#width - this.#widths[row]);
      }
      text += '\n';
      if (text.length >= PIECE_LENGTH) {
        yield encoder.encode(text);
        text = '';
      }
    }
    yield encoder.encode(text);
  }
}

/** The grid's bytes stay charged to the job. */
export async function readSheet(entry: ZipEntry, workbook: Workbook, job: Job): Promise<Grid> {
  const grid = new Grid();
  const content = new RichText();
  const cell: Cell = { row: -1, column: -1, type: undefined, style: 0, hasFormula: false };
  let cells: string[] = [];
  let charged = 0;
  const charge = () => {
    job.charge(grid.bytes - charged);
    charged = grid.bytes;
  };
  await readXml(entry, job, {
    open(name, attribute) {
      if (name === 'c') {
        cell.column = columnOf(attribute('r')) ?? cell.column + 1;
        cell.type = attribute('t');
        cell.style = Number(attribute('s') ?? 0);
        cell.hasFormula = false;
        checkPlace(cell);
      } else if (name === 'row') {
        cell.row = Number(attribute('r') ?? cell.row + 2) - 1;
        cell.column = -1;
        cells = [];
      }
      cell.hasFormula ||= name === 'f';
      content.open(name);
    },
    text: (text) => content.add(text),
    close(name) {
      content.close(name);
      if (name === 'c') {
        const field = spell(cell, content.take(), workbook, grid, job);
        if (field !== '') {
          cells[cell.column] = field;
        }
      } else if (name === 'row' && cells.length > 0) {
        grid.addRow(cell.row, cells);
        if (grid.bytes - charged > PIECE_LENGTH) {
          charge();
        }
      }
    },
  });
  charge();
  return grid;
}

interface Cell {
  row: number;
  column: number;
  type: string | undefined;
  style: number;
  hasFormula: boolean;
}

function checkPlace({ row, column }: Cell): void {
  if (!(row >= 0 && row < MAX_ROWS && column >= 0 && column < MAX_COLUMNS)) {
    throw new WarpError('BAD_INPUT', 'The sheet has a cell beyond the last that xlsx allows');
  }
}

/** Returns the column of a reference such as AB12, from 0. */
function columnOf(reference: string | undefined): number | undefined {
  if (!reference) {
    return undefined;
  }
  let column = 0;
  for (let index = 0; reference.charCodeAt(index) >= 65; index++) {
    column = column * 26 + (reference.charCodeAt(index) & 31);
  }
  return column - 1;
}

/** Returns a cell as a field of CSV. */
function spell(cell: Cell, stored: string, workbook: Workbook, grid: Grid, job: Job): string {
  if (stored === '') {
    if (cell.hasFormula && cell.type !== 'str') {
      grid.warnings.add('Formulas with no saved result are NULL. Save the file in a spreadsheet');
    }
    return '';
  }
  switch (cell.type) {
    case 's': {
      const text = workbook.strings[Number(stored)];
      if (text === undefined) {
        throw new Error('a cell refers to a text that is missing');
      }
      grid.noteText(cell.column, text);
      return quoted(text);
    }
    case 'b':
      return stored === '1' || stored === 'true' ? 'true' : 'false';
    case 'd':
      return quoted(stored.replace(/T00:00:00(\.0+)?Z?$|Z$/, ''));
    case 'n':
    case undefined: {
      const style = workbook.styles[cell.style] ?? 'plain';
      if (style === 'duration') {
        grid.warnings.add(
          'Cells that show a duration, such as 36:00, were read as numbers of days',
        );
      }
      const text = spellNumber(stored, style, workbook.countsFrom1904);
      grid.hasFractions ||= text.includes('.');
      return quoted(job.options.csv.decimal === ',' ? text.replace('.', ',') : text);
    }
    default:
      grid.noteText(cell.column, stored);
      return quoted(stored);
  }
}

/** Quotes also keep spaces and a leading hash sign from being taken for layout or a comment. */
function quoted(text: string): string {
  return /[",\r\n]|^[ #]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
