import { Decompress, decompress } from 'fzstd';

/** Decompresses all the frames of a block whose size is known. */
export function decompressZstd(input: Uint8Array, length: number): Uint8Array {
  // Decoding in one piece is much quicker, but takes as much memory as the frame asks for.
  if (declaredSize(input) === length) {
    // The copy is aligned, as the typed arrays that are laid over it need.
    return decompress(input).slice();
  }
  const output = new Uint8Array(length);
  let written = 0;
  new Decompress((block) => {
    output.set(block, written);
    written += block.length;
  }).push(input, true);
  return output.subarray(0, written);
}

/** Reads the content size from the header of a frame that is a single segment. */
function declaredSize(frame: Uint8Array): number | undefined {
  const descriptor = frame[4];
  if ((descriptor & 0x23) !== 0x20) {
    return undefined;
  }
  const bytes = frame.subarray(5, 5 + (1 << (descriptor >> 6)));
  return bytes.reduceRight((size, byte) => size * 256 + byte, 0) + (bytes.length === 2 ? 256 : 0);
}
