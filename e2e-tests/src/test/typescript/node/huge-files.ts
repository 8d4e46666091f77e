import { closeSync, openSync, readFileSync, statSync, writeSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'chai';
import { scalar } from '../check.js';
import { testInFolder } from './folder.js';

const FLIGHTS = resolve('node_modules/vega-datasets/data/flights-3m.parquet');
const FOUR_GIB = 2 ** 32;

testInFolder('a Parquet footer may lie past 4 GiB', async (db) => {
  const bytes = readFileSync(FLIGHTS);
  const footer = bytes.subarray(-8 - bytes.readUInt32LE(bytes.length - 8));
  const file = openSync('huge.parquet', 'w');
  writeSync(file, bytes.subarray(0, -footer.length));
  // What lies between is a hole, which takes no room on the disk.
  writeSync(file, footer, 0, footer.length, FOUR_GIB + 1000);
  closeSync(file);
  expect(await scalar(db, "SELECT sum(delay) FROM 'huge.parquet'")).to.equal(20_003_603);
});

testInFolder('every row of a CSV file over 4 GiB is read', async (db) => {
  const rowsPerBlock = 1024;
  const block = Buffer.from(`1,${'x'.repeat(4093)}\n`.repeat(rowsPerBlock));
  const blocks = FOUR_GIB / block.length + 1;
  const file = openSync('huge.csv', 'w');
  writeSync(file, 'n,filler\n');
  for (let written = 0; written < blocks; written++) {
    writeSync(file, block);
  }
  writeSync(file, '1000000,last\n');
  closeSync(file);
  let lastBytes = 0;
  await db.load('t', 'huge.csv', {
    columns: ['n'],
    onProgress({ bytes }) {
      lastBytes = bytes;
    },
  });
  expect(await scalar(db, 'SELECT sum(n) FROM t')).to.equal(blocks * rowsPerBlock + 1_000_000);
  expect(lastBytes).to.equal(statSync('huge.csv').size);
});
