import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { failure, scalar, withDatabase } from '../check.js';
import { testInFolder, write } from './folder.js';

testInFolder('a path is a path', async (db) => {
  const names = ['sales #2.csv', '100%.csv', 'what?.csv', 'whatX.csv', 'a%20b.csv', 'a b.csv'];
  names.push('q:1.csv', '[1].csv', '1.csv', ' é.csv');
  names.forEach((name, index) => {
    write(name, `n\n${index}\n`);
  });
  for (const [index, name] of names.entries()) {
    for (const source of [name, resolve(name), pathToFileURL(name), pathToFileURL(name).href]) {
      await db.load('t', source, { mode: 'replace' });
      expect(await scalar(db, 'FROM t'), String(source)).to.equal(index);
      expect((await db.query(`FROM '${source}'`)).column(0), String(source)).to.deep.equal([index]);
    }
  }
  await failure(db.load('u', 'missing #1?.csv'), 'IO', 'missing #1?.csv: ENOENT');
  await failure(db.load('u', '.'), 'IO', 'not a file');
});

testInFolder('a glob reads its files in order', async (db) => {
  ['d/a1.csv', 'd/a2.csv', 'd/b1.csv', 'd/e.csv/f/a3.csv', 'd/a4.txt'].forEach((name, index) => {
    write(name, `n\n${index}\n`);
  });
  const cases: [string, number[]][] = [
    ["'d/*.csv'", [0, 1, 2]],
    ["'*/?1.csv'", [0, 2]],
    ["'d/[!b][2-4].*'", [1, 4]],
    ["'**/a*.csv'", [0, 1, 3]],
    ["'d/e.csv/**'", [3]],
    [`'${resolve('d')}/b*'`, [2]],
    ["read_csv(['d/b*', 'd/a1.csv', './d/*2.csv'])", [2, 0, 1]],
  ];
  for (const [source, expected] of cases) {
    expect((await db.query(`FROM ${source}`)).column(0), source).to.deep.equal(expected);
  }
  await failure(db.query("FROM 'd/*.json'"), 'IO', 'No file matches d/*.json');
});

testInFolder('folders such as year=2024 are columns', async (db) => {
  write('year=2023/month=01/city=Z%C3%BCrich/a.csv', 'n\n1\n');
  write('year=2024/month=02/city=__HIVE_DEFAULT_PARTITION__/a.csv', 'n\n2\n');
  expect((await db.query("FROM '**/*.csv'")).toArray()).to.deep.equal([
    { n: 1, city: 'Zürich', month: '01', year: 2023 },
    { n: 2, city: null, month: '02', year: 2024 },
  ]);
  expect(await scalar(db, "SELECT sum(n) FROM '**/*.csv' WHERE year = 2024")).to.equal(2);
  const plain = await db.query("FROM read_csv('**/*.csv', hive_partitioning = false)");
  expect(plain.toRows()).to.deep.equal([[1], [2]]);
});

testInFolder("the default memory limit is half of a container's", async (db) => {
  const worker = new URL('node-worker.js', import.meta.resolve('warpsql'));
  write('contained.mjs', `process.constrainedMemory = () => 16e6; await import('${worker}');`);
  const sql = 'CREATE TABLE t AS SELECT random() FROM range(1500000)';
  await db.query(sql);
  await withDatabase(async (contained) => {
    await contained.query('SELECT 1');
    await failure(contained.query(sql), 'OUT_OF_MEMORY');
  })({ workerUrl: 'contained.mjs' });
});
