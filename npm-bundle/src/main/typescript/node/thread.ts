import { parentPort, type TransferListItem, Worker } from 'node:worker_threads';
import type { Port, Thread } from '../thread.js';

export function startThread(script: string | URL): Thread {
  // The parent's flags are left behind: some, such as --input-type, stop a worker from starting.
  const worker = new Worker(script, { execArgv: [] });
  let ending = false;
  const thread: Thread = {
    onmessage: null,
    onerror: null,
    postMessage: (message, transfer) => worker.postMessage(message, transfer as TransferListItem[]),
    keepAlive(needed) {
      if (needed || ending) {
        worker.ref();
      } else {
        worker.unref();
      }
    },
    async terminate() {
      ending = true;
      await worker.terminate();
    },
  };
  const fail = (message: string) => {
    if (!ending) {
      thread.onerror?.({ message });
    }
  };
  worker.on('message', (data) => thread.onmessage?.({ data }));
  worker.on('messageerror', (error) => fail(error.message));
  worker.on('error', (error) => fail(error.message));
  worker.on('exit', (code) => fail(`it exited with code ${code}`));
  worker.unref();
  return thread;
}

/** The port to whoever started this thread. Node's MessagePort has the web's members too. */
export const portToParent = parentPort as unknown as Port;
