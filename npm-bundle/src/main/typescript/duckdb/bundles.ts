// A program for DuckDB-Wasm picks a build and starts its worker. The engine needs neither, since it
// finds its own worker in a way that bundlers follow. So these hand out harmless stand-ins.

import type { DuckDBBundle, DuckDBBundles, PlatformFeatures } from './api.js';

const MODULE_HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

/** For each feature, the sections of a module that is valid only with it. */
const PROBES = {
  /** A type of function that takes a v128. */
  simd: [1, 5, 1, 0x60, 1, 0x7b, 0],
  /** A count of data segments. */
  bulkMemory: [12, 1, 0],
  /** An empty section of tags. */
  exceptions: [13, 1, 0],
};

let standIns: DuckDBBundles['mvp'] | undefined;

export function getJsDelivrBundles(): DuckDBBundles {
  standIns ??= {
    mainModule: blobUrl(Uint8Array.from(MODULE_HEADER), 'application/wasm'),
    mainWorker: blobUrl('', 'text/javascript'),
  };
  return { mvp: { ...standIns }, eh: { ...standIns } };
}

export async function selectBundle({ mvp, eh, coi }: DuckDBBundles): Promise<DuckDBBundle> {
  if (coi && globalThis.crossOriginIsolated) {
    return { ...coi };
  }
  return { ...(eh ?? mvp), pthreadWorker: null };
}

export async function createWorker(): Promise<Worker> {
  return Object.assign(new EventTarget(), {
    onmessage: null,
    onmessageerror: null,
    onerror: null,
    postMessage() {},
    terminate() {},
  }) as Worker;
}

export async function getPlatformFeatures(): Promise<PlatformFeatures> {
  return {
    bigInt64Array: typeof BigInt64Array !== 'undefined',
    crossOriginIsolated: isNode() || globalThis.crossOriginIsolated === true,
    wasmExceptions: isValid(PROBES.exceptions),
    wasmSIMD: isValid(PROBES.simd),
    wasmThreads: typeof SharedArrayBuffer !== 'undefined',
    wasmBulkMemory: isValid(PROBES.bulkMemory),
  };
}

export function isNode(): boolean {
  return typeof navigator === 'undefined' || navigator.userAgent.startsWith('Node.js');
}

export function isFirefox(): boolean {
  return !isNode() && navigator.userAgent.includes('Firefox');
}

export function isSafari(): boolean {
  return !isNode() && /^(?!.*(chrome|android)).*safari/i.test(navigator.userAgent);
}

function isValid(sections: number[]): boolean {
  return WebAssembly.validate(Uint8Array.from([...MODULE_HEADER, ...sections]));
}

function blobUrl(content: BlobPart, type: string): string {
  return URL.createObjectURL(new Blob([content], { type }));
}
