import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Environment } from '../client/database.js';
import { findWorker } from './find-worker.js';
import { startThread } from './thread.js';

export const node: Environment = {
  baseUrl: () => pathToFileURL(process.cwd() + sep).href,
  startWorker: (workerUrl) =>
    startThread(workerUrl === undefined ? findWorker() : new URL(workerUrl, node.baseUrl())),
};
