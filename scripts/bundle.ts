// Joins TeaVM's output with the TypeScript face, into dist/. With --debug, names are kept.

import { copyFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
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
function bundle(name: string, entry: string, options: BuildOptions = {}): Promise<unknown> {
  return build({
    entryPoints: { [name]: join(source, entry) },
    outdir: dist,
    chunkNames: `chunks/${name}-[name]-[hash]`,
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    minify: !process.argv.includes('--debug'),
    logLevel: 'error',
    plugins: [linkModules],
    ...options,
  });
}

rmSync(dist, { recursive: true, force: true });
await Promise.all([
  bundle('index', 'browser/index.ts'),
  bundle('worker', 'browser/worker.ts'),
  bundle('node', 'node/index.ts', { platform: 'node' }),
  bundle('node-worker', 'node/worker.ts', { platform: 'node' }),
]);
copyFileSync(join(source, 'api.d.ts'), join(dist, 'index.d.ts'));
