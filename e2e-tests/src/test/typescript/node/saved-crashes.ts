// Kills real processes. This file is also the program that they run.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { connect } from 'warpsql';
import { failure } from '../check.js';
import { contend, restoredVersion, versioned } from '../saved/promises.js';
import { testInFolder } from './folder.js';
import { storedFiles, workerWithFault } from './saved-support.js';

const KILLED = 'SIGKILL';

/** Returns the signal that ended the process, or else its exit code. */
async function inProcess(task: string, number: number): Promise<unknown> {
  const program = [fileURLToPath(import.meta.url), task, String(number)];
  const [code, signal] = await once(spawn(process.execPath, program, { stdio: 'inherit' }), 'exit');
  return signal ?? code;
}

async function dieAt(change: number, task: string): Promise<void> {
  const workerUrl = workerWithFault(`
    if (change === ${change}) {
      if (name === 'writeSync') {
        original(values[0], values[1], 0, values[3] >> 1, values[4]);
      }
      process.kill(process.pid, '${KILLED}');
    }`);
  const db = await connect({ workerUrl, workers: 1 });
  await db.query(versioned(2));
  await (task === 'save' ? db.save('s') : db.forget('s'));
  await db.close();
}

function declareTests(): void {
  testInFolder('a process that is killed at any write leaves a whole save', async (db) => {
    const versions = [];
    for (let change = 1, ending: unknown = KILLED; ending !== 0; change++) {
      await db.query(versioned(1));
      await db.save('s');
      expect(storedFiles().length, 'files after the crash was cleared away').to.be.at.most(4);
      ending = await inProcess('save', change);
      expect(ending).to.be.oneOf([KILLED, 0]);
      versions.push(await restoredVersion(db, 's'));
    }
    expect(versions.join('')).to.match(/^1{10,}2{3,}$/);
  });

  testInFolder('a first save or a forgetting that is killed leaves all or nothing', async (db) => {
    expect(await inProcess('save', 6)).to.equal(KILLED);
    expect(await db.saved()).to.deep.equal([]);
    await failure(db.restore('s'), 'IO', 'No database is saved');
    await db.query(versioned(1));
    await db.save('s');
    expect(await inProcess('forget', 1)).to.equal(KILLED);
    expect(await restoredVersion(db, 's')).to.equal(1);
    expect(await inProcess('forget', 3)).to.equal(KILLED);
    expect(await db.saved()).to.deep.equal([]);
  });

  testInFolder('processes that share a name never see a mixture', async () => {
    const endings = await Promise.all([100, 200, 300].map((first) => inProcess('contend', first)));
    expect(endings).to.deep.equal([0, 0, 0]);
  });
}

const [task, number] = process.argv.slice(2);
if (!task) {
  declareTests();
} else {
  await (task === 'contend' ? contend({}, Number(number), 25) : dieAt(Number(number), task));
}
