import { readVarInt } from 'hyparquet/src/thrift.js';
import { viewOf } from '../bytes.js';
import type { Room } from './room.js';

/**
 * Decodes Parquet's mix of repeated and bit-packed runs, which carries nearly every value of a
 * typical file. hyparquet's decoder fills untyped arrays a byte at a time.
 */
export function decodeHybrid(bytes: Uint8Array, width: number, values: Int32Array): Int32Array {
  const count = values.length;
  if (width > 32) {
    throw new Error('a bit width is over 32');
  }
  if (width === 0) {
    return values.fill(0);
  }
  const view = viewOf(bytes);
  let position = 0;
  let done = 0;
  while (done < count) {
    let header = 0;
    let shift = 0;
    do {
      header |= (bytes[position] & 0x7f) << shift;
      shift += 7;
    } while (bytes[position++] & 0x80);
    const isPacked = (header & 1) === 1;
    const length = Math.min(count - done, isPacked ? (header >>> 1) * 8 : header >>> 1);
    const end = position + Math.ceil(((isPacked ? length : 1) * width) / 8);
    if (end > bytes.length) {
      throw new Error('a page ends before its values do');
    }
    if (isPacked) {
      unpack(view, position, width, values, done, done + length);
    } else {
      let value = 0;
      for (let index = end - 1; index >= position; index--) {
        value = (value << 8) | bytes[index];
      }
      values.fill(value, done, done + length);
    }
    position = end;
    done += length;
  }
  return values;
}

/** Decodes levels up to `greatest`, or returns nothing for one run in which all are that. */
export function decodeLevels(
  bytes: Uint8Array,
  count: number,
  greatest: number,
  room: Room,
): Int32Array | undefined {
  const reader = { view: viewOf(bytes), offset: 0 };
  const isFull = count > 0 && readVarInt(reader) === 2 * count && bytes[reader.offset] === greatest;
  return isFull ? undefined : decodeHybrid(bytes, bitWidth(greatest), room.take(count));
}

export function bitWidth(greatest: number): number {
  return 32 - Math.clz32(greatest);
}

/** Reads values of `width` bits each, lowest bit first, into `values[start..end)`. */
export function unpack(
  view: DataView,
  firstByte: number,
  width: number,
  values: Int32Array,
  start: number,
  end: number,
): void {
  const mask = width === 32 ? -1 : (1 << width) - 1;
  let bit = 0;
  let index = start;
  // One word holds a whole value if that is narrow enough, and the word is not past the end.
  const wordBits = width > 25 ? 0 : 8 * Math.min(view.byteLength - firstByte - 4, 1 << 26);
  for (; index < end && bit < wordBits; index++, bit += width) {
    values[index] = (view.getInt32(firstByte + (bit >> 3), true) >> (bit & 7)) & mask;
  }
  for (; index < end; index++, bit += width) {
    let position = firstByte + Math.floor(bit / 8);
    let value = view.getUint8(position++) >> (bit % 8);
    for (let held = 8 - (bit % 8); held < width; held += 8) {
      value |= view.getUint8(position++) << held;
    }
    values[index] = value & mask;
  }
}
