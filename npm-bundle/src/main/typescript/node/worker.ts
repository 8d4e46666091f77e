// The engine's worker in Node.

import { availableParallelism, totalmem } from 'node:os';
import { imported } from '../load/job.js';
import { setLocalFiles } from '../load/sources.js';
import { EngineServer } from '../worker/serve.js';
import { localFiles } from './local-files.js';
import { portToParent, startThread } from './thread.js';

// Outside a container its limit is 0, undefined or huge, depending on the version of Node.
const memoryBytes = Math.min(totalmem(), process.constrainedMemory() || Infinity);

setLocalFiles(localFiles);
new EngineServer(portToParent, {
  cores: availableParallelism(),
  deviceMemory: memoryBytes / 2 ** 30,
  deferrer: (task) => () => setImmediate(task),
  startHelper: () => startThread(new URL('./node-helper.js', import.meta.url)),
  openFolder: async (path, baseUrl) =>
    (await imported(import('./saved-folder.js'))).openDiskFolder(path, baseUrl),
}).listen();
