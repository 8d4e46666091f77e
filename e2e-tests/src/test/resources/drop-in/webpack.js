import ehModule from '@duckdb/duckdb-wasm/dist/duckdb-eh.wasm';
import mvpModule from '@duckdb/duckdb-wasm/dist/duckdb-mvp.wasm';
import { ask, show } from './ask.js';

const mvpWorker = new URL('@duckdb/duckdb-wasm/dist/duckdb-browser-mvp.worker.js', import.meta.url);
const ehWorker = new URL('@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js', import.meta.url);

show(() =>
  ask({
    mvp: { mainModule: mvpModule, mainWorker: mvpWorker.toString() },
    eh: { mainModule: ehModule, mainWorker: ehWorker.toString() },
  }),
);
