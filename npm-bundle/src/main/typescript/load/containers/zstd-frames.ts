import { Decompress } from 'fzstd';
import type { ByteQueue, Chunks } from '../bytes.js';
import type { Job } from '../job.js';
import { damaged, Expansion } from './expansion.js';

/** Four bytes can stand for 128 KiB, so this bounds what one step makes. */
const STEP_BYTES = 1 << 11;
const MAX_HEADER_BYTES = 18;

/** Decompresses every frame of a file that is compressed as a whole. */
export async function* unzstd(queue: ByteQueue, job: Job): Chunks {
  job.admit(windowBytes(await queue.peek(MAX_HEADER_BYTES)));
  const expansion = new Expansion();
  const blocks: Uint8Array[] = [];
  const decoder = new Decompress((block) => {
    expansion.produce(block.length);
    blocks.push(block);
  });
  const push = (piece: Uint8Array, last: boolean) => {
    expansion.consume(piece.length);
    try {
      decoder.push(piece, last);
    } catch (failure) {
      throw damaged('Zstandard', failure);
    }
    return blocks.splice(0);
  };
  for await (const piece of queue.drain(STEP_BYTES)) {
    yield* push(piece, false);
  }
  yield* push(new Uint8Array(), true);
}

/** Returns the memory that a frame's header asks for. */
function windowBytes(header: Uint8Array): number {
  const descriptor = header[4];
  if (header[0] !== 0x28 || header.length < MAX_HEADER_BYTES) {
    return 0;
  }
  if ((descriptor & 0x20) === 0) {
    return 2 ** (10 + (header[5] >> 3)) * (1 + (header[5] & 7) / 8);
  }
  const start = 5 + [0, 1, 2, 4][descriptor & 3];
  const size = header.subarray(start, start + (1 << (descriptor >> 6)));
  return size.reduceRight((sum, byte) => sum * 256 + byte, 0);
}
