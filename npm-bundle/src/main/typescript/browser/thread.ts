import type { Thread } from '../thread.js';
import { startTrusted } from './trusted-types.js';

/**
 * Starts a module worker. `startHere` must spell out `new Worker(new URL(...))`, the one form that
 * bundlers follow. It is passed over when this module came from another origin, such as a CDN,
 * since a worker's first script has to be of the page's own.
 */
export function startBesideModule(
  moduleUrl: string,
  file: string,
  startHere: () => Worker,
): Thread {
  return isForeign(new URL(moduleUrl))
    ? startFromUrl(new URL(file, moduleUrl))
    : wrap(startTrusted(startHere));
}

export function startFromUrl(url: URL): Thread {
  if (!isForeign(url)) {
    return wrap(startModule(url));
  }
  const script = new Blob([`import ${JSON.stringify(url.href)};`], { type: 'text/javascript' });
  const scriptUrl = URL.createObjectURL(script);
  return wrap(startModule(scriptUrl), () => URL.revokeObjectURL(scriptUrl));
}

function startModule(url: URL | string): Worker {
  return startTrusted(() => new Worker(url, { type: 'module' }));
}

function isForeign(url: URL): boolean {
  return url.protocol.startsWith('http') && url.origin !== location.origin;
}

function wrap(worker: Worker, cleanUp?: () => void): Thread {
  const thread: Thread = {
    onmessage: null,
    onerror: null,
    postMessage: (message, transfer = []) => worker.postMessage(message, transfer),
    keepAlive() {},
    async terminate() {
      worker.terminate();
      cleanUp?.();
    },
  };
  worker.onmessage = (event) => thread.onmessage?.(event);
  worker.onmessageerror = () => thread.onerror?.({ message: 'its message could not be read' });
  worker.onerror = (event) => {
    // Unless it is marked as handled, a helper's error goes on to fail the worker that started it.
    event.preventDefault();
    const notLoaded =
      "its script did not load. Check the page's Content-Security-Policy, or pass workerUrl";
    thread.onerror?.({ message: event.message || notLoaded });
  };
  return thread;
}
