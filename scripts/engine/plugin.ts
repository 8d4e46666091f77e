import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Plugin, transformSync } from 'esbuild';
import { root } from '../project.js';
import { withLazyClasses } from './classes.js';
import { withJoinedFactories } from './factories.js';
import { shortFieldNames } from './fields.js';
import { withoutIdleInitializers } from './initializers.js';
import { readProgram } from './program.js';
import { withLeanRuntime } from './runtime.js';
import { type Modules, split } from './split.js';

const PASSES = [withoutIdleInitializers, withJoinedFactories, withLazyClasses];

/** Resolves the worker's imports of `./engine.js` and `./engine-extras.js` to what TeaVM wrote. */
export function linkEngine(minify: boolean): Plugin {
  const source = readFileSync(join(root, 'npm-bundle', 'target', 'teavm', 'engine.js'), 'utf8');
  const program = readProgram(withLeanRuntime(source));
  const named = split(PASSES.reduce((result, pass) => pass(result), program));
  const { core, extras } = minify ? withShortProperties(named, shortFieldNames(program)) : named;
  return {
    name: 'link-engine',
    setup(bundler) {
      bundler.onResolve({ filter: /\/engine(-extras)?\.js$/ }, ({ path }) => ({
        path,
        namespace: 'teavm',
      }));
      bundler.onLoad({ filter: /./, namespace: 'teavm' }, ({ path }) => ({
        contents: path.endsWith('extras.js') ? extras : core,
      }));
    },
  };
}

/** TeaVM starts the name of each Java field and method with a dollar. */
function withShortProperties({ core, extras }: Modules, fields: Record<string, string>): Modules {
  const mangleProps = /^\$/;
  const { code, mangleCache } = transformSync(core, { mangleProps, mangleCache: fields });
  return { core: code, extras: transformSync(extras, { mangleProps, mangleCache }).code };
}
