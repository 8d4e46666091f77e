// Joins TeaVM's output with the TypeScript face, into dist/. With --debug, names are kept.

import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BuildOptions, Metafile } from 'esbuild';
import { writeStandIns } from './duckdb-stand-ins.js';
import { linkEngine } from './engine/plugin.js';
import { bundleApart } from './lazy-modules.js';
import { bundledLicenses } from './licenses.js';
import { root } from './project.js';
import { patchZstd } from './zstd-module.js';

const source = join(root, 'npm-bundle', 'src', 'main', 'typescript');
const dist = join(root, 'dist');

const COMMON: BuildOptions = {
  absWorkingDir: root,
  outdir: dist,
  bundle: true,
  format: 'esm',
  target: 'es2022',
  external: ['warpsql', 'apache-arrow', 'node:*'],
  logLevel: 'error',
};

const minify = !process.argv.includes('--debug');
const WORKER: BuildOptions = {
  ...COMMON,
  minify,
  plugins: [linkEngine(minify), patchZstd],
};

function bundle(name: string, path: string, options: BuildOptions): Promise<Metafile[]> {
  return bundleApart(name, join(source, path), options);
}

rmSync(dist, { recursive: true, force: true });
const builds = await Promise.all([
  bundle('worker', 'browser/worker.ts', WORKER),
  bundle('node-worker', 'node/worker.ts', WORKER),
  // The rest is small, and keeps its names for users' stack traces.
  bundle('index', 'browser/index.ts', {
    ...COMMON,
    minifyWhitespace: minify,
    minifySyntax: minify,
  }),
  bundle('node', 'node/index.ts', COMMON),
  bundle('helper', 'browser/helper.ts', COMMON),
  bundle('node-helper', 'node/helper.ts', COMMON),
  bundle('mosaic', 'mosaic/index.ts', COMMON),
  bundle('duckdb', 'browser/duckdb.ts', COMMON),
  bundle('node-duckdb', 'node/duckdb.ts', COMMON),
]);
copyFileSync(join(source, 'api.d.ts'), join(dist, 'index.d.ts'));
copyFileSync(join(source, 'mosaic', 'api.d.ts'), join(dist, 'mosaic.d.ts'));
copyFileSync(join(source, 'duckdb', 'api.d.ts'), join(dist, 'duckdb.d.ts'));
writeStandIns(join(dist, 'duckdb', 'dist'));
writeFileSync(join(dist, 'BUNDLED_LICENSES.txt'), bundledLicenses(builds.flat()));
