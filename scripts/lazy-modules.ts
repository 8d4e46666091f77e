import { dirname, relative, resolve } from 'node:path';
import { type BuildOptions, build, type Metafile, type Plugin } from 'esbuild';
import { root } from './project.js';

/**
 * Bundles an entry as one file, and each module that it imports dynamically as one more.
 *
 * esbuild's own splitting moves what they share into further files, each of which costs a round
 * trip before any code runs. Here shared modules are copied, so they must hold no state.
 */
export async function bundleApart(
  name: string,
  entry: string,
  options: BuildOptions,
): Promise<Metafile[]> {
  const builds: Metafile[] = [];
  const bundleOne = async (path: string, entryNames: string, importers: string[]) => {
    if (importers.includes(path)) {
      throw new Error(`${path} imports the module that imports it on demand`);
    }
    const { metafile } = await build({
      ...options,
      entryPoints: [path],
      entryNames,
      plugins: [lazyImports(dirname(entryNames), [...importers, path]), ...(options.plugins ?? [])],
      metafile: true,
    });
    builds.push(metafile);
    return resolve(root, Object.keys(metafile.outputs)[0]);
  };
  const lazyImports = (folder: string, importers: string[]): Plugin => ({
    name: 'lazy-imports',
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, async ({ kind, path, resolveDir }) => {
        if (kind !== 'dynamic-import') {
          return undefined;
        }
        const found = await bundler.resolve(path, { kind: 'import-statement', resolveDir });
        if (found.external) {
          return found;
        }
        const name = path.replace(/^[./]*|\.js$/g, '').replaceAll('/', '-');
        const output = await bundleOne(found.path, `chunks/${name}-[hash]`, importers);
        const from = resolve(options.outdir ?? root, folder);
        return { path: `./${relative(from, output).replaceAll('\\', '/')}`, external: true };
      });
    },
  });
  await bundleOne(entry, name, []);
  return builds;
}
