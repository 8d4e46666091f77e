import type { ResultColumn } from '../result/column.js';

const CHARACTERS_PER_PIECE = 1 << 19;

/** Gives the bytes of one file, in pieces that each take a short while to make. */
export type FileWriter = (
  columns: ResultColumn[],
  numRows: number,
) => Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** Gives a text file as UTF-8. */
export function* textPieces(
  start: string,
  numRows: number,
  line: (row: number) => string,
  end: string,
): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let text = start;
  for (let row = 0; row < numRows; row++) {
    text += line(row);
    if (text.length >= CHARACTERS_PER_PIECE) {
      yield encoder.encode(text);
      text = '';
    }
  }
  yield encoder.encode(text + end);
}
