// What the calls of one database share: named files, and tables across connections.

import { expect } from 'chai';
import { failure, scalar, type Tests, withDatabase } from './check.js';

const bytesOf = (text: string) => new TextEncoder().encode(text);

export const tests: Tests = {
  'each kind of source can be registered, read in SQL and read back': withDatabase(async (db) => {
    const folder = await navigator.storage.getDirectory();
    const handle = await folder.getFileHandle('numbers.csv', { create: true });
    const writable = await handle.createWritable();
    await writable.write('n\n8\n');
    await writable.close();
    const bytes = bytesOf('n\n1\n');
    await db.registerFile('in/bytes.csv', bytes);
    await db.registerFile('in/blob.csv', new Blob(['n\n2\n']));
    await db.registerFile('in/url.csv', URL.createObjectURL(new Blob(['n\n4\n'])));
    await db.registerFile('in/handle.csv', handle);
    expect(bytes.length).to.equal(4);
    expect(await scalar(db, "SELECT sum(n) FROM 'in/*.csv'")).to.equal(15);
    expect(await scalar(db, "SELECT sum(n) FROM 'in/b[a-l]*'")).to.equal(2);
    expect((await db.load('t', 'in/url.csv')).numRows).to.equal(1);
    expect(await db.listFiles('*/b*')).to.deep.equal([
      { name: 'in/bytes.csv', bytes: 4 },
      { name: 'in/blob.csv', bytes: 4 },
    ]);
    for (const [name, n] of Object.entries({ bytes: 1, blob: 2, url: 4, handle: 8 })) {
      expect(await db.readFile(`in/${name}.csv`)).to.deep.equal(bytesOf(`n\n${n}\n`));
    }
  }),

  'a view reads the file that has the name when it is queried': withDatabase(async (db) => {
    db.registerFile('v.csv', bytesOf('n\n1\n'));
    db.query("CREATE VIEW v AS FROM 'v.csv'");
    const first = scalar(db, 'FROM v');
    db.registerFile('v.csv', bytesOf('n\n2\n'));
    const second = scalar(db, 'FROM v');
    const dropped = [db.dropFile('v.csv'), db.dropFile('v.csv')];
    expect(await Promise.all([first, second, ...dropped])).to.deep.equal([1, 2, true, false]);
    await failure(db.query('FROM v'), 'IO', 'v.csv');
    await failure(db.readFile('v.csv'), 'IO', 'v.csv');
    await failure(db.registerFile('v.csv', 5 as never), 'BAD_INPUT', 'Number');
  }),

  'a load belongs to the transaction of its connection': withDatabase(async (db) => {
    await db.load('t', { n: [1] });
    const other = await db.connect();
    await other.query('BEGIN');
    await other.load('t', { n: [2] }, { mode: 'append' });
    await db.query('UPDATE t SET n = n + 10');
    expect((await other.query('FROM t')).column(0)).to.deep.equal([1, 2]);
    await other.query('COMMIT');
    expect((await db.query('FROM t')).column(0)).to.deep.equal([11, 2]);
  }),

  'closing a connection waits for its calls and frees what it holds': withDatabase(async (db) => {
    const before = (await db.status()).memoryBytes;
    const other = await db.connect();
    const last = other.query(
      'CREATE TEMP TABLE a AS FROM range(99999); BEGIN; CREATE TABLE b AS FROM a; FROM b',
    );
    await other.close();
    expect((await last).numRows).to.equal(99_999);
    await failure(other.query('SELECT 1'), 'CLOSED');
    expect(await db.status()).to.deep.include({ tables: [], memoryBytes: before });
  }),
};
