import { expect } from 'chai';
import { type Tests, withDatabase } from '../check.js';
import { fused, loadNumbers, onCpu, onGpu, residentBytes, SEGMENT_ROWS } from './shared.js';

const CHUNK_BYTES = 4 * SEGMENT_ROWS;
const UNIFORM_BYTES = 8192;
const MEBIBYTE = 2 ** 20;

export const tests: Tests = {
  'a new literal compiles nothing and uploads no column': withDatabase(async (db) => {
    await loadNumbers(db, 't', 1000, 1);
    await db.query("CREATE TABLE u AS SELECT id, c0, 'name ' || (c0 % 40) AS name FROM t");
    const shapes = [
      (value: number) => `SELECT id FROM u WHERE name = 'name ${value}'`,
      (value: number) => `SELECT count(*) FROM u WHERE name LIKE '%${value}%' AND id > ${value}`,
      (value: number) => `SELECT id FROM u ORDER BY name, id LIMIT ${value * value}`,
    ];
    for (const shape of shapes) {
      const first = await onGpu(db, shape(8));
      const second = await onGpu(db, shape(24));
      expect(second.gpu.pipelinesCompiled).to.equal(0);
      expect(fused(second).wgsl).to.equal(fused(first).wgsl).and.not.to.contain('name');
      const resident = await residentBytes(db);
      await onGpu(db, shape(24));
      expect(await residentBytes(db)).to.equal(resident);
    }
  }),

  'an append uploads only its segment, and a drop frees all': withDatabase(async (db) => {
    await loadNumbers(db, 't', 3 * SEGMENT_ROWS + 100, 1);
    const sql = 'SELECT sum(c0) FROM t';
    expect((await onGpu(db, sql)).gpu.uploadedBytes).to.be.above(3 * CHUNK_BYTES);
    expect((await onGpu(db, sql)).gpu.uploadedBytes).to.be.below(UNIFORM_BYTES);
    await db.query('INSERT INTO t VALUES (5, 5, 12345)');
    expect((await onGpu(db, sql)).gpu.uploadedBytes).to.be.below(UNIFORM_BYTES);
    expect(await residentBytes(db)).to.be.within(3 * CHUNK_BYTES, 4 * CHUNK_BYTES);
    await db.query('DROP TABLE t');
    expect(await residentBytes(db)).to.equal(0);
  }),

  'the column used longest ago leaves first': withDatabase(
    async (db) => {
      await loadNumbers(db, 't', 2 * SEGMENT_ROWS, 3);
      const uploads = [];
      for (const column of ['c0', 'c1', 'c0', 'c2', 'c0', 'c1']) {
        const { gpu } = await onGpu(db, `SELECT sum(${column}) FROM t`);
        uploads.push(Math.floor(gpu.uploadedBytes / CHUNK_BYTES));
        expect(await residentBytes(db)).to.be.at.most(4 * CHUNK_BYTES);
      }
      expect(uploads).to.deep.equal([2, 2, 0, 2, 0, 2]);
    },
    { gpuMemoryLimit: 4 * CHUNK_BYTES },
  ),

  'a limit below one segment sends the query to the CPU': withDatabase(
    async (db) => {
      await loadNumbers(db, 't', 1000, 1);
      await onCpu(db, 'SELECT sum(c0) FROM t', 'gpuMemoryLimit');
    },
    { gpuMemoryLimit: 100 },
  ),

  'a query reads more columns than there are bindings': withDatabase(async (db) => {
    await loadNumbers(db, 't', 5000, 24);
    const columns = Array.from({ length: 24 }, (_, column) => `c${column}`);
    const filter = columns.map((name) => `${name} > 9999`).join(' AND ');
    await onGpu(db, `SELECT ${columns.map((name) => `max(${name})`)} FROM t WHERE ${filter}`);
  }),

  'a table larger than a buffer goes through in batches': withDatabase(
    async (db) => {
      await loadNumbers(db, 't', 6 * SEGMENT_ROWS + 1, 2);
      const queries = [
        'SELECT id FROM t WHERE c0 < 50000 AND c1 > 1000 AND id <> 7',
        'SELECT bucket AS k, sum(c1), max(id) FROM t GROUP BY k ORDER BY k',
        'SELECT id FROM t WHERE c1 > 5000 ORDER BY c0 DESC, c1, id LIMIT 40',
      ];
      await Promise.all(queries.map((sql) => onGpu(db, sql)));
      expect(await residentBytes(db)).to.be.at.most(4 * MEBIBYTE);
      await onCpu(db, 'SELECT id FROM t WHERE c0 < 9000 ORDER BY c0, c1, id', 'would not fit');
    },
    { unstable: { gpuBindingBytes: 4 * MEBIBYTE } },
  ),

  'a cancelled query leaves the device usable': withDatabase(async (db) => {
    await loadNumbers(db, 't', 2 * SEGMENT_ROWS, 1);
    const sql = 'SELECT count(*), sum(c0) FROM t WHERE id > 5';
    await onGpu(db, sql);
    for (let delay = 0; delay < 8; delay++) {
      const outcome = await db.query(sql, { signal: AbortSignal.timeout(delay) }).then(
        () => 'finished',
        (error) => error.code,
      );
      expect(outcome).to.be.oneOf(['finished', 'CANCELLED']);
    }
    await onGpu(db, sql);
  }),
};
