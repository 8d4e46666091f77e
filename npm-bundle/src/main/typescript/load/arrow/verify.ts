// Flechette trusts the offsets and counts in Flatbuffers metadata, so a damaged count could keep it
// busy for minutes. This walks the same tables first, with every read checked.

import { WarpError } from '../../error.js';
import { viewOf } from '../bytes.js';

/** Room for the engine's 100 levels, of which a map takes two here. */
const MAX_DEPTH = 210;

/** The parts of a table that are offsets, by slot. A number is the size of a vector's elements. */
type Shape = Record<number, number | { table: () => Shape } | { tables: () => Shape }>;

const PAIRS = { tables: () => ({ 0: 1, 1: 1 }) };
const FIELD: Shape = { 0: 1, 5: { tables: () => FIELD }, 6: PAIRS };
const SCHEMA: Shape = { 1: { tables: () => FIELD }, 2: PAIRS };
const RECORD: Shape = { 1: 16, 2: 16, 4: 8 };
const FOOTER: Shape = { 1: { table: () => SCHEMA }, 2: 24, 3: 24 };
const HEADERS: Shape[] = [{}, SCHEMA, { 1: { table: () => RECORD } }, RECORD];

export function checkMetadata(bytes: Uint8Array, root: 'message' | 'footer'): void {
  const view = viewOf(bytes);
  // Tables may be shared, so only a budget keeps the walk in proportion to the bytes.
  let budget = bytes.length;
  const follow = (position: number) => position + view.getUint32(position, true);
  const slot = (table: number, index: number) => {
    const layout = table - view.getInt32(table, true);
    const entry = 4 + 2 * index;
    const offset = entry < view.getUint16(layout, true) && view.getUint16(layout + entry, true);
    return offset ? table + offset : undefined;
  };
  const check = (table: number, shape: Shape, depth: number) => {
    if (depth > MAX_DEPTH) {
      throw new WarpError('LIMIT', `The Arrow schema nests deeper than ${MAX_DEPTH}`);
    }
    for (const [index, part] of Object.entries(shape)) {
      const position = slot(table, Number(index));
      if (position === undefined) {
        continue;
      }
      const start = follow(position);
      if (typeof part === 'object' && 'table' in part) {
        check(start, part.table(), depth + 1);
        continue;
      }
      const count = view.getUint32(start, true);
      if (
        start + 4 + count * (typeof part === 'number' ? part : 4) > bytes.length ||
        budget-- < 0
      ) {
        throw new Error('its metadata refers to bytes outside it');
      }
      for (let item = 0; typeof part === 'object' && item < count; item++) {
        check(follow(start + 4 + 4 * item), part.tables(), depth + 1);
      }
    }
  };
  const table = follow(0);
  const headerType = slot(table, 1);
  const header = () => HEADERS[headerType === undefined ? 0 : bytes[headerType]] ?? {};
  check(table, root === 'footer' ? FOOTER : { 2: { table: header }, 4: PAIRS }, 0);
}
