import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Runs a program in the project's folder, and ends this process if it fails. */
export function run(program: string, args: string[]): void {
  // On Windows, mvn and npm are batch files, which only a shell can start.
  const shell = process.platform === 'win32';
  const quoted = shell ? args.map((arg) => `"${arg}"`) : args;
  const { status, error } = spawnSync(program, quoted, { cwd: root, stdio: 'inherit', shell });
  if (error) {
    console.error(`Could not start ${program}: ${error.message}`);
    console.error('Building WarpSQL needs a JDK (17 or later), Maven and Node on PATH.');
  }
  if (status !== 0) {
    process.exit(status ?? 1);
  }
}

export function maven(...args: string[]): void {
  run('mvn', ['--batch-mode', '--no-transfer-progress', ...args]);
}

/** Compiles the browser tests and runs one of their main classes. */
export function runTestClass(mainClass: string, args: string[]): void {
  const target = join(root, 'e2e-tests', 'target');
  maven('-q', '-Dquick', '-pl', 'e2e-tests', '-am', 'test-compile', 'dependency:build-classpath');
  const libraries = readFileSync(join(target, 'classpath.txt'), 'utf8');
  const classPath = join(target, 'test-classes') + delimiter + libraries;
  run('java', [
    `-Dwarpsql.root=${root}`,
    '-Dfile.encoding=UTF-8',
    '-cp',
    classPath,
    mainClass,
    ...args,
  ]);
}
