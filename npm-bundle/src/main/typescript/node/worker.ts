// The engine's worker in Node.

import { availableParallelism, totalmem } from 'node:os';
import { enableLocalFiles } from '../load/local-files.js';
import { EngineServer } from '../worker/serve.js';
import { portToParent, startThread } from './thread.js';

enableLocalFiles();
new EngineServer(portToParent, {
  cores: availableParallelism(),
  deviceMemory: totalmem() / 2 ** 30,
  deferrer: (task) => () => setImmediate(task),
  startHelper: () => startThread(new URL('./node-helper.js', import.meta.url)),
}).listen();
