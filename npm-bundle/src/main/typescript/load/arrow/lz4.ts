import { viewOf } from '../bytes.js';

const FRAME_MAGIC = 0x184d2204;
const HAS_BLOCK_CHECKSUMS = 0x10;
const HAS_CONTENT_SIZE = 0x08;
const HAS_DICTIONARY = 0x01;
const MIN_MATCH = 4;

/** Decompresses an LZ4 frame, whose blocks may refer to earlier ones. Parquet's have no frame. */
export function decompressLz4Frame(input: Uint8Array, length: number): Uint8Array {
  const view = viewOf(input);
  const flags = view.getUint8(4);
  if (view.getUint32(0, true) !== FRAME_MAGIC || flags & HAS_DICTIONARY) {
    throw new Error('a buffer is not an LZ4 frame');
  }
  const output = new Uint8Array(length);
  let written = 0;
  let position = flags & HAS_CONTENT_SIZE ? 15 : 7;
  for (let word = view.getInt32(position, true); word !== 0; word = view.getInt32(position, true)) {
    const block = input.subarray(position + 4, position + 4 + (word & 0x7fffffff));
    if (word < 0) {
      output.set(block, written);
    }
    written = word < 0 ? written + block.length : expand(block, output, written);
    position += 4 + block.length + (flags & HAS_BLOCK_CHECKSUMS ? 4 : 0);
  }
  return output.subarray(0, written);
}

function expand(block: Uint8Array, output: Uint8Array, start: number): number {
  let position = 0;
  let written = start;
  const readLength = (nibble: number) => {
    let length = nibble;
    for (let more = nibble === 15; more; more = block[position++] === 255) {
      length += block[position];
    }
    return length;
  };
  while (position < block.length) {
    const token = block[position++];
    const literalsEnd = written + readLength(token >> 4);
    if (!(literalsEnd <= output.length && literalsEnd - written <= block.length - position)) {
      throw new Error('an LZ4 block is too long');
    }
    while (written < literalsEnd) {
      output[written++] = block[position++];
    }
    if (position < block.length) {
      const distance = block[position++] | (block[position++] << 8);
      const matchEnd = written + readLength(token & 15) + MIN_MATCH;
      if (!(distance > 0 && distance <= written && matchEnd <= output.length)) {
        throw new Error('an LZ4 block refers to bytes outside it');
      }
      for (; written < matchEnd; written++) {
        output[written] = output[written - distance];
      }
    }
  }
  return written;
}
