// Chooses what to load from a ZIP archive: one of its files, or a sheet if it is a workbook.

import { WarpError } from '../../error.js';
import type { ByteQueue, Chunks } from '../bytes.js';
import { imported, type Job } from '../job.js';
import type { Unpacked } from '../parts.js';
import { damaged } from './expansion.js';
import { listEntries, type ZipEntry } from './zip-entries.js';

/** Folders, and what file managers add by themselves. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\.[^./]|thumbs\.db$|desktop\.ini$)/i;
const DATA = /\.(csv|tsv|tab|(geo|nd)?json|jsonl|parquet|arrow|feather|xlsx|gz|zst)$/i;
const PROSE = /(^|\/)(readme|licen[cs]e)[^/]*$|\.(pdf|md|html?|docx?|xml|png|jpe?g)$/i;

const REFUSED: [entry: string, name: string][] = [
  ['xl/workbook.bin', 'A binary Excel workbook (xlsb)'],
  ['META-INF/manifest.xml', 'An OpenDocument file'],
  ['[Content_Types].xml', 'An Office document that is no workbook'],
  ['Index/Document.iwa', 'A Numbers document'],
];

export async function unzip(queue: ByteQueue, job: Job): Promise<Unpacked> {
  const file = await queue.collect();
  const entries = await listEntries(file).catch((failure) => {
    throw damaged('ZIP', failure);
  });
  if (entries.some(({ name }) => /^\/?xl\/workbook\d*\.xml$/i.test(name))) {
    const { readWorkbook } = await imported(import('../xlsx/read.js'));
    return readWorkbook(entries, job);
  }
  const refused = REFUSED.find(([entry]) => entries.some(({ name }) => name === entry));
  if (refused) {
    throw new WarpError('UNSUPPORTED', `${refused[1]} is not supported. Save it as xlsx or CSV`);
  }
  return { chunks: reportingDamage(choose(entries, job).open()) };
}

/** Without the option, it takes the largest file of the likeliest kind. */
function choose(entries: ZipEntry[], job: Job): ZipEntry {
  const files = entries.filter(({ name }) => !CLUTTER.test(name));
  const wanted = job.options.entry;
  if (wanted !== undefined) {
    const named =
      files.find(({ name }) => name === wanted) ??
      files.find(({ name }) => name.endsWith(`/${wanted}`));
    if (!named) {
      throw new WarpError(
        'BAD_INPUT',
        `The archive has no entry "${wanted}". It has ${list(files)}`,
      );
    }
    return named;
  }
  const rank = ({ name }: ZipEntry) => (PROSE.test(name) ? 0 : DATA.test(name) ? 2 : 1);
  const [chosen, ...others] = files.sort((a, b) => rank(b) - rank(a) || b.size - a.size);
  if (!chosen) {
    throw new WarpError('BAD_INPUT', 'The ZIP archive is empty');
  }
  if (others.length > 0) {
    job.warnings.add(
      `Of the archive's files, "${chosen.name}" was loaded. Set entry to load another: ${list(others)}`,
    );
  }
  return chosen;
}

function list(entries: ZipEntry[]): string {
  const shown = entries.slice(0, 20).map(({ name }) => `"${name}"`);
  return shown.join(', ') + (entries.length > shown.length ? ', ...' : '');
}

async function* reportingDamage(chunks: Chunks): Chunks {
  try {
    yield* chunks;
  } catch (failure) {
    throw damaged('ZIP', failure);
  }
}
