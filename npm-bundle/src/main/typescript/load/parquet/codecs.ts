import type { CompressionCodec, Compressors } from 'hyparquet';
import { WarpError } from '../../error.js';
import { imported, type Job } from '../job.js';
import type { Decompressor } from '../zstd.js';

/** Fetches a codec, unless hyparquet has it built in. */
export async function loadCodec(codec: CompressionCodec, job: Job): Promise<Compressors> {
  if (codec === 'UNCOMPRESSED' || codec === 'SNAPPY') {
    return {};
  }
  const decompress = await decompressor(codec);
  return {
    [codec]: (input: Uint8Array, length: number, room?: Uint8Array) => {
      job.admit(length);
      return decompress(input, length, room);
    },
  };
}

async function decompressor(codec: CompressionCodec): Promise<Decompressor> {
  switch (codec) {
    case 'ZSTD':
      return (await imported(import('../zstd.js'))).openZstd();
    case 'GZIP': {
      const { gunzip } = await imported(import('hyparquet-compressors/src/gzip.js'));
      return (input, length) => gunzip(input, new Uint8Array(length));
    }
    case 'BROTLI':
      return (await imported(import('hyparquet-compressors/src/brotli.js'))).decompressBrotli;
    case 'LZ4':
      return (await imported(import('hyparquet-compressors/src/lz4.js'))).decompressLz4;
    case 'LZ4_RAW':
      return (await imported(import('hyparquet-compressors/src/lz4.js'))).decompressLz4Raw;
    case 'LZO':
      throw new WarpError('UNSUPPORTED', 'The Parquet codec LZO is not supported');
    default:
      throw new Error('a column has an unknown codec');
  }
}
