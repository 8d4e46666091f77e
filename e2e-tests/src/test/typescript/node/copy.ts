import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { failure, scalar } from '../check.js';
import { testInFolder, write } from './folder.js';

const ALLOWED = { allowFileWrites: true };

const filesIn = (folder: string) => readdirSync(folder, { recursive: true }).sort();

testInFolder('COPY writes to the disk only if it may', async (db) => {
  await failure(db.query("COPY (SELECT 1 AS n) TO 'a.csv'"), 'IO', 'allowFileWrites');
  await db.registerFile('a.csv', new Uint8Array());
  await db.query("COPY (SELECT 1 AS n) TO 'a.csv'");
  expect(new TextDecoder().decode(await db.readFile('a.csv'))).to.equal('n\n1\n');
  expect(filesIn('.')).to.deep.equal([]);
});

testInFolder(
  'a file is replaced whole, or not at all',
  async (db) => {
    write('a #1.parquet', 'old');
    const late = "SELECT if(i < 9, INTERVAL 1 DAY, INTERVAL '-1 day') FROM range(10) t(i)";
    await failure(db.query(`COPY (${late}) TO 'a #1.parquet' (ROW_GROUP_SIZE 2)`), 'OVERFLOW');
    const controller = new AbortController();
    const { signal } = controller;
    const long = db.query("COPY (FROM range(3000000)) TO 'a #1.parquet'", { signal });
    while (filesIn('.').length === 1) {
      await db.status();
    }
    controller.abort();
    await failure(long, 'CANCELLED');
    await db.query('SELECT 1');
    expect(filesIn('.')).to.deep.equal(['a #1.parquet']);
    expect(readFileSync('a #1.parquet', 'utf8')).to.equal('old');

    db.query('COPY (SELECT $2 AS n) TO $1', { params: ['a #1.parquet', 7] });
    expect(await scalar(db, "FROM 'a #1.parquet'")).to.equal(7);
    await failure(db.query("COPY (SELECT 1) TO 'no/a.csv'"), 'IO', 'no/a.csv: ENOENT');
  },
  ALLOWED,
);

testInFolder(
  'PARTITION_BY writes a folder for each value, and none outside its own',
  async (db) => {
    await db.load('t', { key: ['../x', null, '../x'], tags: [['a'], [], ['b', 'c']] });
    const copy = (more: string) =>
      db.query(`COPY t TO 'p' (FORMAT parquet, PARTITION_BY key${more})`);
    await copy('');
    expect(filesIn('p')).to.include('key=..%2Fx/data_0.parquet').and.have.length(4);
    expect((await db.query("SELECT key, tags FROM 'p/*/*.parquet'")).toRows()).to.deep.equal([
      ['../x', ['a']],
      ['../x', ['b', 'c']],
      [null, []],
    ]);
    await failure(copy(''), 'IO', 'has files already');
    await copy(', OVERWRITE_OR_IGNORE');
    await copy(', APPEND');
    expect(await scalar(db, "SELECT count(*) FROM 'p/*/*.parquet'")).to.equal(6);
  },
  ALLOWED,
);
