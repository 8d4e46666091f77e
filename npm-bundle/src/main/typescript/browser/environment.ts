import type { Environment } from '../client/database.js';
import { WarpError } from '../error.js';
import { startBesideModule, startFromUrl } from './thread.js';

export const browser: Environment = {
  baseUrl: () => (typeof document === 'undefined' ? location.href : document.baseURI),
  startWorker(workerUrl) {
    if (typeof Worker === 'undefined') {
      throw new WarpError('UNSUPPORTED', 'This environment has no Web Workers');
    }
    if (workerUrl !== undefined) {
      return startFromUrl(new URL(workerUrl, browser.baseUrl()));
    }
    return startBesideModule(
      import.meta.url,
      './worker.js',
      () => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }),
    );
  },
};
