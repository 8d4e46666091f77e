// The package's entry in Node.

import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ConnectOptions, Database } from '../api.js';
import { type Environment, openDatabase } from '../client/database.js';
import { findWorker } from './find-worker.js';
import { startThread } from './thread.js';

export { WarpError } from '../error.js';

const node: Environment = {
  baseUrl: () => pathToFileURL(process.cwd() + sep).href,
  startWorker: (workerUrl) =>
    startThread(workerUrl === undefined ? findWorker() : new URL(workerUrl, node.baseUrl())),
};

export function connect(options: ConnectOptions = {}): Promise<Database> {
  return openDatabase(node, options);
}
