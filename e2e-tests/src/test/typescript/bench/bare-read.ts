const RUNS = 51;

/** Times bare-read.wat over this many bytes. */
export async function time(bytes: number): Promise<number[]> {
  const { instance } = await WebAssembly.instantiateStreaming(fetch('/data/bare-read.wasm'));
  const { memory, read } = instance.exports as {
    memory: WebAssembly.Memory;
    read(end: number): number;
  };
  // Pages that were never written all map to one page of zeros, which would stay in the cache.
  new Uint8Array(memory.buffer).fill(1);
  return Array.from({ length: RUNS }, () => {
    const start = performance.now();
    read(bytes);
    return performance.now() - start;
  });
}
