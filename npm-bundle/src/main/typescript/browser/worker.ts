// The engine's worker in browsers.

import type { Port } from '../thread.js';
import { EngineServer } from '../worker/serve.js';
import { startBesideModule } from './thread.js';

new EngineServer(globalThis as unknown as Port, {
  cores: navigator.hardwareConcurrency || 1,
  deviceMemory: (navigator as { deviceMemory?: number }).deviceMemory,
  deferrer(task) {
    // A timer would be held back by at least 4 ms.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = task;
    return () => port2.postMessage(null);
  },
  startHelper: () =>
    startBesideModule(
      import.meta.url,
      './helper.js',
      () => new Worker(new URL('./helper.js', import.meta.url), { type: 'module' }),
    ),
}).listen();
