import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * Returns the path of the engine's worker in the installed package.
 *
 * A server's bundler, such as that of Next.js, would take `new URL(name, import.meta.url)` for an
 * asset, and copy the worker away from the files that it imports. It leaves paths alone. But
 * `import.meta.url` may then be the bundle's, or a place on the machine that made the bundle.
 */
export function findWorker(): string {
  const folder = dirname(fileURLToPath(import.meta.url));
  const beside = join(folder, 'node-worker.js');
  // Naming each part also tells a bundler that traces files to deploy it.
  if (
    existsSync(beside) &&
    existsSync(join(folder, 'node-helper.js')) &&
    existsSync(join(folder, 'chunks'))
  ) {
    return beside;
  }
  const { resolve } = createRequire(join(process.cwd(), 'package.json'));
  try {
    return join(dirname(resolve('warpsql/package.json')), 'dist', 'node-worker.js');
  } catch {
    throw new Error(
      'The worker was not found. Deploy node_modules/warpsql with the server, or pass workerUrl',
    );
  }
}
