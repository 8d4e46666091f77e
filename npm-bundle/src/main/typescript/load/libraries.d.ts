// The modules that the readers take from inside their libraries, whose versions are pinned for it,
// and the libraries that come without types.

declare module 'saxen' {
  export class Parser {
    on(
      event: 'openTag',
      handle: (name: string, attributes: () => Record<string, string>) => void,
    ): void;
    on(event: 'closeTag' | 'text' | 'cdata', handle: (text: string) => void): void;
    on(event: 'error', handle: (failure: Error) => void): void;
    write(xml: string): void;
    end(): void;
  }
}

declare module 'hyparquet-compressors/src/brotli.js' {
  export { decompressBrotli } from 'hyparquet-compressors';
}

declare module 'hyparquet-compressors/src/gzip.js' {
  export { gunzip } from 'hyparquet-compressors';
}

declare module 'hyparquet-compressors/src/lz4.js' {
  export { decompressLz4, decompressLz4Raw } from 'hyparquet-compressors';
}

declare module '@uwdata/flechette/src/decode/*' {
  export { decodeBlocks } from '@uwdata/flechette/dist/types/decode/block.js';
  export { decodeMessage } from '@uwdata/flechette/dist/types/decode/message.js';
  export { decodeSchema } from '@uwdata/flechette/dist/types/decode/schema.js';
  export { createTable } from '@uwdata/flechette/dist/types/decode/table-from-ipc.js';
}

declare module '@uwdata/flechette/src/util/read.js' {
  export * from '@uwdata/flechette/dist/types/util/read.js';
}

declare module '@uwdata/flechette/src/compression.js' {
  export * from '@uwdata/flechette/dist/types/compression.js';
}

declare module '@uwdata/flechette/src/constants.js' {
  export * from '@uwdata/flechette/dist/types/constants.js';
}

declare module '@uwdata/flechette/src/encode/encode-ipc.js' {
  export * from '@uwdata/flechette/dist/types/encode/encode-ipc.js';
}
