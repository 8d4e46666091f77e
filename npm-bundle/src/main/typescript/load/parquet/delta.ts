// Parquet's DELTA_BINARY_PACKED. All sums are taken modulo 2^64, in two words, and a narrower column
// keeps the low one. That suits the writers that compute a 32-bit column's deltas in 64 bits, as
// DuckDB does, and those that let them wrap.

export interface Cursor {
  bytes: Uint8Array;
  offset: number;
}

/** Returns `count` integers of one or two words each, and leaves the cursor after them. */
export function decodeDeltas(cursor: Cursor, count: number, width: 1 | 2): Int32Array {
  const blockSize = Number(readVarInt(cursor));
  const miniblocks = Number(readVarInt(cursor));
  const perMiniblock = blockSize / miniblocks;
  if (Number(readVarInt(cursor)) < count || !(perMiniblock > 0 && perMiniblock % 8 === 0)) {
    throw new Error('a page of deltas has an impossible header');
  }
  const words = new Int32Array(count * width);
  let [low, high] = readSigned(cursor);
  words.set([low, high].slice(0, width));
  let done = 1;
  while (done < count) {
    const [leastLow, leastHigh] = readSigned(cursor);
    for (const bits of take(cursor, miniblocks)) {
      if (done === count) {
        break;
      }
      const used = Math.min(perMiniblock, count - done);
      const packed = takeMiniblock(cursor, bits, used, perMiniblock);
      for (let bit = 0, end = done + used; done < end; done++, bit += bits) {
        const sum = (low >>> 0) + (leastLow >>> 0) + readBits(packed, bit, Math.min(bits, 32));
        low = sum | 0;
        words[done * width] = low;
        if (width === 2) {
          const carry = Math.floor(sum / 2 ** 32);
          high = (high + leastHigh + readBits(packed, bit + 32, bits - 32) + carry) | 0;
          words[done * width + 1] = high;
        }
      }
    }
  }
  return words;
}

/** The last miniblock is padded to the full length, but some writers stop at the end of the page. */
function takeMiniblock(cursor: Cursor, bits: number, used: number, full: number): Uint8Array {
  if (bits > 64) {
    throw new Error('a bit width is over 64');
  }
  const end = cursor.offset + (full * bits) / 8;
  const packed = take(cursor, Math.ceil((used * bits) / 8));
  cursor.offset = end;
  return packed;
}

/** Reads up to 32 bits, lowest first, as an unsigned number. A count below 1 gives 0. */
function readBits(bytes: Uint8Array, start: number, count: number): number {
  if (count <= 0) {
    return 0;
  }
  let position = start >>> 3;
  let value = bytes[position] >> (start & 7);
  for (let held = 8 - (start & 7); held < count; held += 8) {
    value |= bytes[++position] << held;
  }
  return (value << (32 - count)) >>> (32 - count);
}

function take(cursor: Cursor, length: number): Uint8Array {
  const bytes = cursor.bytes.subarray(cursor.offset, cursor.offset + length);
  if (bytes.length < length) {
    throw new Error('a page ends before its values do');
  }
  cursor.offset += length;
  return bytes;
}

function readVarInt(cursor: Cursor): bigint {
  let value = 0n;
  for (let shift = 0n; shift < 70n; shift += 7n) {
    const [byte] = take(cursor, 1);
    value |= BigInt(byte & 0x7f) << shift;
    if (byte < 0x80) {
      return value;
    }
  }
  throw new Error('an integer has more than 64 bits');
}

/** Reads a number in zigzag form, as its low and its high word. */
function readSigned(cursor: Cursor): [number, number] {
  const zigzag = readVarInt(cursor);
  const value = (zigzag >> 1n) ^ -(zigzag & 1n);
  return [Number(BigInt.asIntN(32, value)), Number(BigInt.asIntN(32, value >> 32n))];
}
