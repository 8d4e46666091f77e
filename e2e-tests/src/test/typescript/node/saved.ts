import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { connect } from 'warpsql';
import { failure, scalar } from '../check.js';
import { EVENTS, restoredVersion, versioned } from '../saved/promises.js';
import { testInFolder } from './folder.js';
import { STORE, storedBytes, storedFiles, workerWithFault } from './saved-support.js';

testInFolder('damage to any file is found, and the next save repairs it', async (db) => {
  await db.query(versioned(1));
  const flip = (bytes: Buffer) =>
    bytes.map((byte, at) => (at === bytes.length >> 1 ? ~byte : byte));
  for (const kind of ['.data', '.index']) {
    for (const spoil of [flip, (bytes: Buffer) => bytes.subarray(0, -1), undefined]) {
      await db.save('s');
      const file = storedFiles().find((name) => name.endsWith(kind)) as string;
      spoil ? writeFileSync(file, spoil(readFileSync(file))) : rmSync(file);
      await failure(db.restore('s'), 'BAD_INPUT', 'damaged');
      await db.save('s');
      expect(await restoredVersion(db, 's')).to.equal(1);
    }
  }
  const index = storedFiles().find((name) => name.endsWith('.index')) as string;
  const forge = (
    from: string | RegExp,
    to: string,
    json = readFileSync(index, 'utf8').slice(64),
  ) => {
    const changed = json.replace(from, to);
    writeFileSync(index, createHash('sha256').update(changed).digest('hex') + changed);
  };
  forge(/\[\["\d+-\d+"/, '[["../0-0"');
  await failure(db.restore('s'), 'BAD_INPUT', 'wrong form');
  forge('"version":1', '"version":2');
  await failure(db.restore('s'), 'UNSUPPORTED', 'format version 2');
});

testInFolder('what nothing refers to is freed', async (db) => {
  await db.query(`${EVENTS}; CREATE TABLE log AS SELECT 0 AS n`);
  await db.save('s');
  for (let row = 1; row <= 40; row++) {
    await db.query(`INSERT INTO events (id) VALUES (${row})`);
    const { bytes, writtenBytes } = await db.save('s');
    expect(writtenBytes).to.be.below(0.05 * bytes);
    expect(storedBytes()).to.be.below(1.15 * bytes);
  }
  expect(storedFiles().length).to.be.below(22);
  await db.restore('s');
  expect(await scalar(db, 'SELECT count(*) FROM events')).to.equal(100_040);
  await db.query('DROP TABLE events');
  await db.save('s');
  expect(storedBytes()).to.be.below(1000);
  await db.forget('s');
  expect(storedFiles()).to.deep.equal([]);
});

testInFolder('a disk that is full at any write leaves the last save', async (db) => {
  await db.query(versioned(1));
  await db.save('s');
  const files = storedFiles();
  // Each attempt gets one change further than the one before.
  const workerUrl = workerWithFault(`
    state.allowed ??= 0;
    if (name === 'unlinkSync' || state.isCleaning) {
      state.isCleaning = !(name === 'openSync');
      change = state.isCleaning ? 0 : 1;
    }
    if (change > state.allowed) {
      Object.assign(state, { allowed: change, isCleaning: true });
      throw Object.assign(new Error('No space left'), { code: 'ENOSPC' });
    }`);
  const faulty = await connect({ workerUrl });
  await faulty.query(versioned(2));
  let failures = 0;
  for (
    ;
    !(await faulty.save('s').catch((error) => void expect(error.message).to.contain('full')));
  ) {
    failures++;
    expect(storedFiles()).to.deep.equal(files);
    expect(await restoredVersion(db, 's')).to.equal(1);
  }
  await faulty.close();
  expect(failures).to.be.at.least(10);
  expect(await restoredVersion(db, 's')).to.equal(2);
});

testInFolder('a save is flushed before it counts, and counts before it resolves', async () => {
  const workerUrl = workerWithFault(`
    const file = name === 'openSync' ? values[0].split('.').pop() : name.slice(0, -4);
    if (!state.isLogging) {
      state.isLogging = true;
      fs.appendFileSync('log', file + ' ');
      state.isLogging = false;
    }`);
  const db = await connect({ workerUrl });
  await db.save('s');
  await db.close();
  expect(readFileSync('log', 'utf8')).to.match(
    /data (write )+fsync index write fsync fsync done fsync $/,
  );
});

testInFolder('closing a database frees its lock', async (db) => {
  await db.query(versioned(1));
  await db.save('s');
  const closed = await connect();
  await closed.query(`${versioned(2)}; ${EVENTS}`);
  const { signal } = new AbortController();
  await failure(closed.save('s', { signal, onProgress: () => closed.close() }), 'CLOSED');
  expect(await restoredVersion(db, 's')).to.equal(1);
});

testInFolder('a directory that cannot be made is named, and files need none', async (db) => {
  writeFileSync(STORE, '');
  await db.query('CREATE TABLE t AS SELECT 7');
  await failure(db.save('s'), 'IO', 'unavailable');
  const file = await db.export();
  await db.close();
  writeFileSync('t.warpsql', new Uint8Array(await file.arrayBuffer()));
  const other = await connect();
  await other.restore(pathToFileURL('t.warpsql'));
  expect(await scalar(other, 'FROM t')).to.equal(7);
  await other.close();
});
