// The page's half of ShaderSection.java.

import { expect } from 'chai';
import { connect, type Value } from 'warpsql';
import { GROUP_WORDS, TILE_QUADS, variants } from './hand-tuned-shaders.js';

const LISTED = ['LGA', 'LAX', 'SFO'];
const DELAY_BIAS = 2000;

const workerSource = ['/modules/bench/device-clock.js', '/dist/worker.js']
  .map((path) => `import '${new URL(path, location.href)}';`)
  .join('');
const workerUrl = URL.createObjectURL(new Blob([workerSource], { type: 'text/javascript' }));
const db = await connect({ backend: 'gpu', preaggregate: false, workerUrl });
const deviceClock = new BroadcastChannel('device-clock');
const adapter = (await navigator.gpu.requestAdapter()) as GPUAdapter;
const device = await adapter.requestDevice();
const { STORAGE, UNIFORM, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
const literals = device.createBuffer({ size: 32, usage: UNIFORM | COPY_DST });
const totals = device.createBuffer({ size: 4 * GROUP_WORDS, usage: STORAGE | COPY_SRC | COPY_DST });
const staging = device.createBuffer({ size: 4 * GROUP_WORDS, usage: MAP_READ | COPY_DST });
const codes = new Map<Value, number>();
let data: GPUBuffer;
let quads = 0;

function codeOf(airport: Value): number {
  if (!codes.has(airport)) {
    codes.set(airport, codes.size + 1);
  }
  return codes.get(airport) as number;
}

/** Loads the flights into the engine and onto the page's own device. Returns the adapter's name. */
export async function load(url: string): Promise<string> {
  await db.load('flights', url);
  const flights = await db.query('SELECT origin, destination, distance, delay FROM flights');
  quads = Math.ceil(flights.numRows / 4 / TILE_QUADS) * TILE_QUADS;
  const rows = 4 * quads;
  const bytes = new Uint8Array(6 * rows);
  const shorts = new Uint16Array(bytes.buffer);
  bytes.set(flights.column('origin').map(codeOf));
  bytes.set(flights.column('destination').map(codeOf), rows);
  shorts.set(flights.numbers('distance'), rows);
  shorts.set(
    flights.numbers('delay').map((delay) => delay + DELAY_BIAS),
    2 * rows,
  );
  data = device.createBuffer({ size: bytes.length, usage: STORAGE | COPY_DST });
  device.queue.writeBuffer(data, 0, bytes);
  return `${adapter.info.vendor} ${adapter.info.architecture}`;
}

function prepare(code: string): (literal: number) => Promise<Uint32Array> {
  const module = device.createShaderModule({ code });
  const pipeline = device.createComputePipeline({ layout: 'auto', compute: { module } });
  const bindings = device.createBindGroup({
    layout: pipeline.getBindGroupLayout(0),
    entries: [literals, data, totals].map((buffer, binding) => ({ binding, resource: { buffer } })),
  });
  return async (literal) => {
    const words = new Uint32Array([literal, 0, 0, 0, ...LISTED.map(codeOf)]);
    device.queue.writeBuffer(literals, 0, words);
    const encoder = device.createCommandEncoder();
    encoder.clearBuffer(totals);
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, bindings);
    pass.dispatchWorkgroups(quads / TILE_QUADS);
    pass.end();
    encoder.copyBufferToBuffer(totals, 0, staging, 0, staging.size);
    device.queue.submit([encoder.finish()]);
    await staging.mapAsync(GPUMapMode.READ);
    const read = new Uint32Array(staging.getMappedRange().slice(0));
    staging.unmap();
    return read;
  };
}

function checkAgainst(rows: Value[][], words: Uint32Array): void {
  for (const row of rows) {
    if (row.length === 1) {
      expect(words[0]).to.equal(row[0]);
    } else {
      const [count, sum] = words.subarray(2 * codeOf(row[0]));
      expect(count).to.equal(row[1]);
      expect(sum / count - DELAY_BIAS).to.be.closeTo(row[2] as number, 1e-9);
    }
  }
}

/** Times the engine and each variant in turn for every value, so that noise falls on all alike. */
export async function race(query: string, sql: string, values: string[]): Promise<unknown> {
  const generated = [];
  const wholeQuery = [];
  const written = variants(query, quads).map(([name, code]) => ({
    name,
    run: prepare(code),
    runs: [] as number[],
  }));
  for (const value of values) {
    const reading = new Promise<number>((resolve) => {
      deviceClock.onmessage = ({ data }) => resolve(data);
    });
    let start = performance.now();
    const result = await db.query(sql.replace('$v', value));
    wholeQuery.push(performance.now() - start);
    generated.push(await reading);
    expect(result.profile.operators.map(({ backend }) => backend)).to.include('gpu');
    for (const { run, runs } of written) {
      start = performance.now();
      const words = await run(query === 'text_filter' ? codeOf(value) : Number(value));
      runs.push(performance.now() - start);
      checkAgainst(result.toRows(), words);
    }
  }
  return { generated, wholeQuery, written };
}
