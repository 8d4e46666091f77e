/**
 * Decodes Parquet's mix of repeated and bit-packed runs, which carries nearly every value of a
 * typical file. hyparquet's decoder fills untyped arrays a byte at a time.
 */
export function decodeHybrid(bytes: Uint8Array, width: number, count: number): Int32Array {
  const values = new Int32Array(count);
  if (width > 32) {
    throw new Error('a bit width is over 32');
  }
  let position = 0;
  let done = width === 0 ? count : 0;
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
      unpack(bytes, position, width, values, done, done + length);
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

/** Reads values of `width` bits each, lowest bit first, into `values[start..end)`. */
export function unpack(
  bytes: Uint8Array,
  firstByte: number,
  width: number,
  values: Int32Array,
  start: number,
  end: number,
): void {
  const mask = width === 32 ? -1 : (1 << width) - 1;
  let position = firstByte;
  // The low `held` bits of `bits` have been read from the bytes and not yet used.
  let bits = 0;
  let held = 0;
  for (let index = start; index < end; index++) {
    let value = bits;
    while (held < width) {
      bits = bytes[position++];
      value |= bits << held;
      held += 8;
    }
    held -= width;
    values[index] = value & mask;
    bits = width < 8 ? value >>> width : bits >>> (8 - held);
  }
}
