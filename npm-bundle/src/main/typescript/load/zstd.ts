import { Decompress, decompress } from 'fzstd';
import { ZSTDDecoder } from 'zstddec';

/** The WebAssembly decoder never gives memory back, so it gets no block larger than this. */
const MAX_WASM_BLOCK_BYTES = 1 << 24;

/** Decompresses all the frames of a block whose size is known, into the room if it can. */
export type Decompressor = (input: Uint8Array, length: number, room?: Uint8Array) => Uint8Array;

/** zstddec, as scripts/zstd-module.ts changes it. */
type Decode = (
  input: Uint8Array,
  length: number,
  copy: (output: Uint8Array) => Uint8Array,
) => Uint8Array;

/** Prefers WebAssembly, which is several times as fast, where the page's policy allows it. */
export async function openZstd(): Promise<Decompressor> {
  const decoder = new ZSTDDecoder();
  try {
    await decoder.init();
  } catch {
    return decompressInScript;
  }
  const decode: Decode = decoder.decode.bind(decoder);
  return (input, length, room) => {
    const copy = (output: Uint8Array) => {
      if (room?.length !== output.length) {
        return output.slice();
      }
      room.set(output);
      return room;
    };
    const fits = length > 0 && Math.max(length, input.length) <= MAX_WASM_BLOCK_BYTES;
    const output = fits ? decode(input, length, copy) : undefined;
    // It fails without saying why. The other decoder names the damage.
    return output?.length === length ? output : decompressInScript(input, length);
  };
}

function decompressInScript(input: Uint8Array, length: number): Uint8Array {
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
