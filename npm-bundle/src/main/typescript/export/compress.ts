import { WarpError } from '../error.js';
import { imported } from '../load/job.js';

export type Compressor = (bytes: Uint8Array) => Uint8Array;

/** Fetches a codec. Each call of it gives a whole gzip member or Zstandard frame. */
export async function openCompressor(codec: 'gzip' | 'zstd', level?: number): Promise<Compressor> {
  if (codec === 'gzip') {
    const { gzip } = await imported(import('./gzip.js'));
    return (bytes) => gzip(bytes);
  }
  const { Zstd } = await imported(import('@hpcc-js/wasm-zstd'));
  const zstd = await Zstd.load().catch(() => {
    throw new WarpError('UNSUPPORTED', 'Writing Zstandard without WebAssembly is not supported');
  });
  return (bytes) => zstd.compress(bytes, level);
}
