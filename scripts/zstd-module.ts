import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';

const FETCH_OF_BYTES = /fetch\(`data:[^`]*`\)\.then\(\(response\) => response\.arrayBuffer\(\)\)/;
const DECODED_BYTES = `Promise.resolve(
  Uint8Array.fromBase64?.(wasm) ?? Uint8Array.from(atob(wasm), (c) => c.charCodeAt(0)))`;

/** Has zstddec decode its inline WebAssembly. It fetches a data URL, which most policies forbid. */
export const inlineZstd: Plugin = {
  name: 'inline-zstd',
  setup(bundler) {
    bundler.onLoad({ filter: /zstddec\.mjs$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      if (!FETCH_OF_BYTES.test(source)) {
        throw new Error('zstddec does not fetch its WebAssembly in the expected form');
      }
      return { contents: source.replace(FETCH_OF_BYTES, DECODED_BYTES) };
    });
  },
};
