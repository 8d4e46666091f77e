// Joins TeaVM's output with the TypeScript face, into dist/. With --debug, names are kept.

import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, build, type Metafile } from 'esbuild';
import { linkEngine } from './engine-module.js';
import { bundledLicenses } from './licenses.js';
import { root } from './project.js';
import { inlineZstd } from './zstd-module.js';

const source = join(root, 'npm-bundle', 'src', 'main', 'typescript');
const dist = join(root, 'dist');

/** Builds entries that share their common code, from paths under the source folder. */
async function bundle(
  entries: Record<string, string>,
  options: BuildOptions = {},
): Promise<Metafile> {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: Object.entries(entries).map(([out, path]) => ({ out, in: join(source, path) })),
    outdir: dist,
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    external: ['warpsql', 'node:*'],
    logLevel: 'error',
    ...options,
    metafile: true,
  });
  return metafile;
}

rmSync(dist, { recursive: true, force: true });
const builds = await Promise.all([
  bundle(
    { worker: 'browser/worker.ts', 'node-worker': 'node/worker.ts' },
    {
      plugins: [linkEngine, inlineZstd],
      minify: !process.argv.includes('--debug'),
      // V8 parses a module's arrow functions in full at load, and plain functions only when called.
      supported: { arrow: false },
    },
  ),
  // The rest is small, and stays readable in users' stack traces. Built apart, each is one request.
  bundle({ index: 'browser/index.ts' }, { chunkNames: 'chunks/index-[name]-[hash]' }),
  bundle({ node: 'node/index.ts' }, { chunkNames: 'chunks/node-[name]-[hash]' }),
  bundle({ helper: 'browser/helper.ts' }),
  bundle({ 'node-helper': 'node/helper.ts' }),
  bundle({ mosaic: 'mosaic/index.ts' }),
]);
copyFileSync(join(source, 'api.d.ts'), join(dist, 'index.d.ts'));
copyFileSync(join(source, 'mosaic', 'api.d.ts'), join(dist, 'mosaic.d.ts'));
writeFileSync(join(dist, 'BUNDLED_LICENSES.txt'), bundledLicenses(builds));
