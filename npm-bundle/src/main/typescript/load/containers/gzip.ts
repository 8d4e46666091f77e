// The hosts' DecompressionStream fails at a second member, or drops it, so zlib's port reads gzip.

import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  ZStream,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
} from 'pako';
import type { Chunks } from '../bytes.js';
import { damaged, Expansion } from './expansion.js';

const OUTPUT_BYTES = 1 << 19;

/** zlib's code for the largest window, inside a gzip header and checksum. */
const GZIP_WINDOW = 16 + 15;

/** Decompresses every member. Zeros after a member are padding. */
export async function* gunzip(pieces: Chunks, format = 'gzip'): Chunks {
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_WINDOW);
  const expansion = new Expansion();
  let inMember = true;
  for await (const piece of pieces) {
    stream.input = piece;
    stream.next_in = 0;
    stream.avail_in = piece.length;
    do {
      while (!inMember && piece[stream.next_in] === 0) {
        stream.next_in++;
        stream.avail_in--;
      }
      if (!inMember && stream.avail_in === 0) {
        break;
      }
      const output = makeRoom(stream);
      const [firstIn, firstOut] = [stream.next_in, stream.next_out];
      const status = zlibInflate(stream, Z_NO_FLUSH);
      if (status !== Z_OK && status !== Z_STREAM_END && status !== Z_BUF_ERROR) {
        throw damaged(format, stream.msg);
      }
      inMember = status !== Z_STREAM_END;
      if (!inMember) {
        zlibInflateReset(stream);
      }
      expansion.consume(stream.next_in - firstIn);
      expansion.produce(stream.next_out - firstOut);
      yield output.subarray(firstOut, stream.next_out);
    } while (stream.avail_in > 0 || stream.avail_out === 0);
  }
  if (inMember) {
    throw damaged(format, 'it ends too soon');
  }
}

/** Output that was handed on may still be in use, so a full buffer is replaced. */
function makeRoom(stream: ZStream): Uint8Array {
  if (stream.avail_out === 0) {
    stream.output = new Uint8Array(OUTPUT_BYTES);
    stream.next_out = 0;
    stream.avail_out = OUTPUT_BYTES;
  }
  return stream.output;
}
