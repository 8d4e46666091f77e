// The index of one save: where the pieces of its snapshot lie. See docs/format.md.

import { WarpError } from '../error.js';
import { damaged } from './folder.js';

const VERSION = 1;
const DIGEST_LENGTH = 64;

/** Some bytes of the snapshot. Pieces with the same bytes have the same tag. */
export type Piece = [pack: string, offset: number, length: number, tag: number];

export interface Index {
  name: string;
  /** Milliseconds since 1970. */
  savedAt: number;
  /** End to end, these are the file that `export` would give. */
  pieces: Piece[];
  /** For each table, the rows at which its row groups end. */
  groups: [table: string, ends: number[]][];
}

export function sizeOf(pieces: Piece[]): number {
  return pieces.reduce((sum, [, , length]) => sum + length, 0);
}

/** Returns the SHA-256 of a text, in hexadecimal. */
export async function digest(text: string): Promise<string> {
  const bytes = new Uint8Array(
    await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)),
  );
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export async function encodeIndex(index: Index): Promise<Uint8Array> {
  const json = JSON.stringify({ version: VERSION, ...index });
  return new TextEncoder().encode(`${await digest(json)}${json}`);
}

export async function decodeIndex(bytes: Uint8Array | undefined): Promise<Index> {
  const text = new TextDecoder().decode(bytes);
  const json = text.slice(DIGEST_LENGTH);
  if (text.slice(0, DIGEST_LENGTH) !== (await digest(json))) {
    throw damaged('the checksum of its index does not match');
  }
  const index = parse(json);
  if (index?.version > VERSION) {
    throw new WarpError(
      'UNSUPPORTED',
      `The saved database has format version ${index.version}, and this release reads up to ` +
        `version ${VERSION}. Upgrade WarpSQL to open it`,
    );
  }
  if (!isIndex(index)) {
    throw damaged('its index has a wrong form');
  }
  return index;
}

function parse(json: string) {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function isIndex(index: Partial<Index> | undefined): index is Index {
  return (
    typeof index?.name === 'string' &&
    isCount(index.savedAt) &&
    isListOf(index.pieces, isPiece) &&
    isListOf(index.groups, (table) => isListOf(table?.[1], isCount))
  );
}

function isPiece(piece: Piece): boolean {
  return (
    Array.isArray(piece) && /^\d+-\d+$/.test(piece[0]) && isCount(piece[1]) && isCount(piece[2])
  );
}

function isCount(value: number | undefined): boolean {
  return Number.isSafeInteger(value) && Number(value) >= 0;
}

function isListOf<T>(list: T[] | undefined, test: (item: T) => boolean): boolean {
  return Array.isArray(list) && list.every(test);
}
