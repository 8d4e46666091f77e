// Joins TeaVM's output with the TypeScript face, into dist/. With --debug, names are kept.

import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type Metafile, type Platform, type Plugin } from 'esbuild';
import { bundledLicenses } from './licenses.js';
import { root } from './project.js';

const source = join(root, 'npm-bundle', 'src', 'main', 'typescript');
const dist = join(root, 'dist');

const linkModules: Plugin = {
  name: 'link-modules',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/engine\.js$/ }, () => ({
      path: join(root, 'npm-bundle', 'target', 'teavm', 'engine.js'),
    }));
    bundler.onResolve({ filter: /\/browser\/worker\.js$/ }, ({ kind }) =>
      kind === 'entry-point' ? null : { path: './worker.js', external: true },
    );
  },
};

/** Each entry is built alone, so that it is one file, and only lazy imports become chunks. */
async function bundle(name: string, entry: string, platform: Platform): Promise<Metafile> {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { [name]: join(source, entry) },
    outdir: dist,
    chunkNames: `chunks/${name}-[name]-[hash]`,
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    // V8 parses a module's arrow functions in full at load, and plain functions only when called.
    supported: { arrow: name !== 'worker' },
    minify: !process.argv.includes('--debug'),
    logLevel: 'error',
    plugins: [linkModules],
    external: ['warpsql'],
    platform,
    metafile: true,
  });
  return metafile;
}

rmSync(dist, { recursive: true, force: true });
const builds = await Promise.all([
  bundle('index', 'browser/index.ts', 'browser'),
  bundle('worker', 'browser/worker.ts', 'browser'),
  bundle('helper', 'browser/helper.ts', 'browser'),
  bundle('node-helper', 'node/helper.ts', 'node'),
  bundle('mosaic', 'mosaic/index.ts', 'browser'),
  bundle('node', 'node/index.ts', 'node'),
  bundle('node-worker', 'node/worker.ts', 'node'),
]);
copyFileSync(join(source, 'api.d.ts'), join(dist, 'index.d.ts'));
copyFileSync(join(source, 'mosaic', 'api.d.ts'), join(dist, 'mosaic.d.ts'));
writeFileSync(join(dist, 'BUNDLED_LICENSES.txt'), bundledLicenses(builds));
