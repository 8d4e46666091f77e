// Decodes text that is not plainly UTF-8, and names the files that are not text at all.

import { WarpError } from '../error.js';
import { type Chunks, startsWith } from './bytes.js';
import type { Job } from './job.js';

const TAR_MAGIC_OFFSET = 257;

const REFUSED: [magic: string, name: string][] = [
  ['\xd0\xcf\x11\xe0', 'An Excel workbook that is encrypted or in the old xls format'],
  ['7z\xbc\xaf', 'A 7z archive'],
  ['Rar!\x1a', 'A RAR archive'],
  ['BZh', 'A file compressed with bzip2'],
  ['\xfd7zXZ', 'A file compressed with xz'],
  ['SQLite format 3\0', 'An SQLite database'],
  ['PARE\x15', 'An encrypted Parquet file'],
  ['FEA1\0', 'A Feather file of version 1'],
  ['\xff\xfe\0\0', 'Text in UTF-32'],
  ['\0\0\xfe\xff', 'Text in UTF-32'],
];

export interface Text {
  /** The first characters, from the first that is not white space. */
  start: string;
  pieces: Chunks;
  /** That of the pieces: 'utf-8', 'windows-1252', or nothing where the engine has to find out. */
  encoding: string | undefined;
}

export function openText(head: Uint8Array, pieces: Chunks, job: Job): Text {
  const isTar = startsWith(head.subarray(TAR_MAGIC_OFFSET), 'ustar') && head.includes(0);
  const refused = isTar ? 'A tar archive' : REFUSED.find(([magic]) => startsWith(head, magic))?.[1];
  if (refused) {
    throw new WarpError('UNSUPPORTED', `${refused} is not supported`);
  }
  const encoding = encodingOf(head, job.options.csv.encoding);
  const start = new TextDecoder(encoding).decode(head).trimStart();
  checkText(start, job);
  // The engine reads these two itself.
  return encoding === undefined || encoding === 'utf-8' || encoding === 'windows-1252'
    ? { start, pieces, encoding }
    : { start, pieces: toUtf8(pieces, encoding), encoding: 'utf-8' };
}

function checkText(start: string, { options }: Job): void {
  const controls = Array.from(start).filter(
    (character) => character < ' ' && !`\t\n\r\x1b${options.csv.delimiter}`.includes(character),
  );
  if (controls.length > Math.max(2, start.length / 25)) {
    throw new WarpError('BAD_INPUT', 'The file is not text, Parquet or Arrow, or is damaged');
  }
  if (options.format !== 'csv' && /^(<!doctype html|<html|<\?xml|```)/i.test(start)) {
    throw new WarpError(
      'BAD_INPUT',
      'The file is HTML, XML or Markdown, not data. Check its source',
    );
  }
}

/** A byte-order mark decides; then the option; then the zero bytes that UTF-16 gives to ASCII. */
function encodingOf(head: Uint8Array, label: string | undefined): string | undefined {
  if (startsWith(head, '\xff\xfe') || startsWith(head, '\xfe\xff')) {
    return head[0] === 0xff ? 'utf-16le' : 'utf-16be';
  }
  if (startsWith(head, '\xef\xbb\xbf')) {
    return 'utf-8';
  }
  if (label !== undefined) {
    try {
      return new TextDecoder(label.replace(/^latin-1$/i, 'latin1')).encoding;
    } catch {
      throw new WarpError('UNSUPPORTED', `The csv.encoding '${label}' is not supported`);
    }
  }
  const zeros = [0, 0];
  head.forEach((byte, index) => {
    zeros[index % 2] += byte === 0 ? 1 : 0;
  });
  if (Math.max(...zeros) < head.length / 16 || Math.min(...zeros) * 8 >= Math.max(...zeros)) {
    return undefined;
  }
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

async function* toUtf8(pieces: Chunks, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const encoder = new TextEncoder();
  const convert = (piece?: Uint8Array) => {
    try {
      return encoder.encode(decoder.decode(piece, { stream: piece !== undefined }));
    } catch {
      throw new WarpError('BAD_INPUT', `The file is not valid ${encoding}, or is cut off`);
    }
  };
  for await (const piece of pieces) {
    yield convert(piece);
  }
  yield convert();
}
