import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Plugin, transformSync } from 'esbuild';
import { root } from '../project.js';
import { withLazyClasses } from './classes.js';
import { shortFieldNames } from './fields.js';
import { CORE } from './placement.js';
import { readProgram } from './program.js';
import { withLeanRuntime } from './runtime.js';
import { split } from './split.js';

/** Resolves the worker's imports of `./engine.js` and `engine-chunk/*` to what TeaVM wrote. */
export function linkEngine(minify: boolean): Plugin {
  const source = readFileSync(join(root, 'npm-bundle', 'target', 'teavm', 'engine.js'), 'utf8');
  const program = readProgram(withLeanRuntime(source));
  const named = split(withLazyClasses(program));
  const modules = minify ? withShortProperties(named, shortFieldNames(program)) : named;
  return {
    name: 'link-engine',
    setup(bundler) {
      bundler.onResolve({ filter: /\/engine\.js$|^engine-chunk\// }, ({ path }) => ({
        path,
        namespace: 'teavm',
      }));
      bundler.onLoad({ filter: /./, namespace: 'teavm' }, ({ path }) => {
        const name = path.match(/^engine-chunk\/(.*)/)?.[1] ?? CORE;
        const contents = modules.get(name);
        return contents ? { contents } : { errors: [{ text: `No split point leads to ${name}` }] };
      });
    },
  };
}

/** TeaVM starts the name of each Java field and method with a dollar. */
function withShortProperties(
  modules: Map<string, string>,
  fields: Record<string, string>,
): Map<string, string> {
  const renamed = new Map<string, string>();
  let known: Record<string, string | false> = fields;
  for (const [name, module] of modules) {
    const { code, mangleCache } = transformSync(module, {
      mangleProps: /^\$/,
      mangleCache: known,
      // V8 parses a module's arrow functions in full at load, and plain functions only when called.
      supported: { arrow: false },
    });
    renamed.set(name, code);
    known = mangleCache;
  }
  return renamed;
}
