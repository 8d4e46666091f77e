import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';
import { type Patch, patched } from './patch.js';

const PATCHES: Patch[] = [
  // It fetches its inline WebAssembly from a data URL, which most policies forbid.
  [
    'fetch of its WebAssembly',
    /fetch\(`data:[^`]*`\)\.then\(\(response\) => response\.arrayBuffer\(\)\)/,
    `Promise.resolve(
      Uint8Array.fromBase64?.(wasm) ?? Uint8Array.from(atob(wasm), (c) => c.charCodeAt(0)))`,
  ],
  // A third argument makes the copy of the output, so that its memory can be used again.
  ['decode', /decode\(array, uncompressedSize = 0/, '$&, copy'],
  ['copy of the output', /heap\.slice\((.*)\);/, 'copy(heap.subarray($1));'],
];

export const patchZstd: Plugin = {
  name: 'patch-zstd',
  setup(bundler) {
    bundler.onLoad({ filter: /zstddec\.mjs$/ }, ({ path }) => ({
      contents: patched('zstddec', readFileSync(path, 'utf8'), PATCHES),
    }));
  },
};
