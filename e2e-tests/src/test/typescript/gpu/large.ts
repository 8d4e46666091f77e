import { expect } from 'chai';
import { type Tests, withDatabase } from '../check.js';
import { loadNumbers, onGpu } from './shared.js';

const DEFAULT_BINDING_BYTES = 2 ** 27;

export const tests: Tests = {
  'more bytes than a binding, and more rows than 65,535 workgroups of 256': withDatabase(
    async (db) => {
      await loadNumbers(db, 't', 17_000_000, 1);
      const { gpu } = await onGpu(db, 'SELECT count(*), sum(c0), max(id) FROM t WHERE c0 > 9');
      expect(gpu.uploadedBytes).to.be.above(DEFAULT_BINDING_BYTES);
      await onGpu(db, 'SELECT id FROM t WHERE c0 < 500');
      await onGpu(db, 'SELECT bucket AS k, sum(id) FROM t GROUP BY k ORDER BY k');
      await onGpu(db, 'SELECT id FROM t ORDER BY c0 DESC, id LIMIT 50');
    },
    { unstable: { gpuBindingBytes: DEFAULT_BINDING_BYTES } },
  ),
};
