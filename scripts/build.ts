// Builds dist/, unless it was built from these very sources.

import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { maven, root } from './project.js';

const MODULES = ['engine-core', 'wgsl-templates', 'webgpu-backend', 'worker-cpu', 'npm-bundle'];
const INPUTS = [
  'pom.xml',
  'package-lock.json',
  'scripts',
  ...MODULES.flatMap((module) => [`${module}/pom.xml`, `${module}/src/main`]),
];
const STAMP = join(root, 'npm-bundle', 'target', 'built-from.sha256');

function filesUnder(path: string): string[] {
  return statSync(path).isDirectory()
    ? readdirSync(path).flatMap((name) => filesUnder(join(path, name)))
    : [path];
}

/** Covers the output too, so that a dist/ that was removed or made another way is rebuilt. */
function digest(): string {
  const hash = createHash('sha256');
  const paths = [...INPUTS, 'dist'].map((path) => join(root, path)).filter(existsSync);
  for (const file of paths.flatMap(filesUnder).sort()) {
    hash.update(file).update(readFileSync(file));
  }
  return hash.digest('hex');
}

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== digest()) {
  console.error('Compiling the engine to JavaScript...');
  maven('-q', '-Dquick', '-pl', 'npm-bundle', '-am', 'process-classes');
  writeFileSync(STAMP, digest());
}
