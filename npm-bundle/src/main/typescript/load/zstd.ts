import { Decompress } from 'fzstd';

/** Decompresses all the frames of a block whose size is known, and never makes more than that. */
export function decompressZstd(input: Uint8Array, length: number): Uint8Array {
  const output = new Uint8Array(length);
  let written = 0;
  new Decompress((block) => {
    output.set(block, written);
    written += block.length;
  }).push(input, true);
  return output.subarray(0, written);
}
