import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { root } from './project.js';

/** The constructor of java.lang.Object, with the names of the class and of its monitor field. */
const OBJECT_CONSTRUCTOR =
  /function ([\w$]+)\(\)\s*\{\s*this\.([\w$]+)\s*=\s*null;\s*this\.\$id\$\s*=\s*0;\s*\}/;

/** Resolves the worker's import of `./engine.js` to the module that TeaVM wrote. */
export const linkEngine: Plugin = {
  name: 'link-engine',
  setup(bundler) {
    const path = join(root, 'npm-bundle', 'target', 'teavm', 'engine.js');
    bundler.onResolve({ filter: /^\.\/engine\.js$/ }, () => ({ path }));
    bundler.onLoad({ filter: /teavm[\\/]engine\.js$/ }, () => ({
      contents: withLeanObjects(readFileSync(path, 'utf8')),
    }));
  },
};

/**
 * Moves the two fields that every Java object starts with to the prototype. One constructor sets
 * them for all classes, so the host can cache neither store, and few objects ever change them.
 */
function withLeanObjects(module: string): string {
  const match = OBJECT_CONSTRUCTOR.exec(module);
  if (!match) {
    throw new Error("TeaVM's constructor of java.lang.Object is not in the expected form");
  }
  const [whole, name, monitor] = match;
  const defaults = `${name}.prototype.${monitor} = null; ${name}.prototype.$id$ = 0;`;
  return `${module.replace(whole, () => `function ${name}() {}`)}\n${defaults}\n`;
}
