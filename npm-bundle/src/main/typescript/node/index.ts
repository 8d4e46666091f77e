// The package's entry in Node.

import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ConnectOptions, Database } from '../api.js';
import { type Environment, openDatabase } from '../client/database.js';
import { startThread } from './thread.js';

export { WarpError } from '../error.js';

const node: Environment = {
  baseUrl: () => pathToFileURL(process.cwd() + sep).href,
  startWorker: (workerUrl) =>
    startThread(
      workerUrl === undefined
        ? new URL('./node-worker.js', import.meta.url)
        : new URL(workerUrl, node.baseUrl()),
    ),
};

export function connect(options: ConnectOptions = {}): Promise<Database> {
  return openDatabase(node, options);
}
