import { existsSync } from 'node:fs';
import { expect } from 'chai';
import { connect } from 'warpsql';
import { contend, tests, versioned } from '../saved/promises.js';
import { testInFolder } from './folder.js';
import { STORE, workerAfter } from './saved-support.js';

for (const [name, test] of Object.entries(tests)) {
  testInFolder(name, () => test({}));
}

testInFolder('a host without WebAssembly reads and writes the same file', async (db) => {
  await db.query(`${versioned(1)}; CREATE TABLE texts AS SELECT 'é' || i FROM range(2100) r(i)`);
  const file = await db.export();
  const plain = await connect({ workerUrl: workerAfter('delete globalThis.WebAssembly') });
  await plain.restore(file);
  const again = await plain.export();
  await plain.close();
  expect(Buffer.from(await again.arrayBuffer())).to.deep.equal(
    Buffer.from(await file.arrayBuffer()),
  );
});

testInFolder('two databases share a name, in a directory of any length', async () => {
  const savedDirectory = `${'long '.repeat(40)}/store`;
  await Promise.all([100, 200].map((first) => contend({ savedDirectory }, first, 5)));
  expect([existsSync(savedDirectory), existsSync(STORE)]).to.deep.equal([true, false]);
});
