// Runs in the engine's worker before the engine, and breaks the browser's storage as its URL asks.

const asked = new URLSearchParams(location.search);
const scope = globalThis as unknown as Record<string, { prototype: Record<string, Method> }>;

type Method = (this: unknown, ...values: unknown[]) => unknown;

let changes = 0;

/** Stops for good at one change to the store, a write only half done, and says so to the page. */
function stopAtChange(owner: string, name: string, isChange = (_: unknown[]) => true): void {
  const original = scope[owner].prototype[name];
  scope[owner].prototype[name] = function (...values) {
    if (isChange(values) && ++changes === Number(asked.get('stopAt'))) {
      if (values[0] instanceof Uint8Array) {
        original.call(this, values[0].subarray(0, values[0].length >> 1), values[1]);
      }
      new BroadcastChannel('stopped').postMessage(null);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    }
    return original.apply(this, values);
  };
}

stopAtChange('FileSystemSyncAccessHandle', 'write');
stopAtChange('FileSystemSyncAccessHandle', 'flush');
stopAtChange('FileSystemDirectoryHandle', 'removeEntry');
stopAtChange('FileSystemDirectoryHandle', 'getFileHandle', ([, options]) => Object(options).create);

if (asked.has('private')) {
  navigator.storage.getDirectory = () => Promise.reject(new DOMException('No', 'SecurityError'));
}
