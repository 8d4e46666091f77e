// The cases use apostrophes for quotes.

import { expect } from 'chai';
import type { Database, LoadOptions } from 'warpsql';
import { failure, scalar, type Tests, withDatabase } from '../check.js';
import { encode, inPieces, loaded } from './packing.js';

const ROWS = "[{'id':9007199254740993,'v':'a]\\''},{'id':2,'v':null}]";
const TABLE = 'id BIGINT|v VARCHAR; 9007199254740993|a]"; 2|null';
const ARRAYS = "[9007199254740993,'a]\\''],[2,null]";

const AS_TEXT = { nested: 'json' } as const;

const bytesOf = (text: string) => encode(text.replaceAll("'", '"'));

/** With no mention, there must be no warning. */
async function check(
  db: Database,
  text: string,
  table: string,
  mention = '',
  options?: LoadOptions,
) {
  const result = await loaded(db, inPieces(bytesOf(text), 29), options);
  expect(result.table, text).to.equal(table);
  expect(result.warnings, text).to.contain(mention);
  expect(result.warnings === '', text + result.warnings).to.equal(mention === '');
}

export const tests: Tests = {
  'rows are found inside a wrapper': withDatabase(async (db) => {
    const long = JSON.stringify('x'.repeat(999)).replaceAll('"', "'");
    for (const [text, path] of [
      [`\ufeff{\n 'count': 2,\n 'results': ${ROWS}\n}\n`, 'results'],
      [`{'data':{'shop':{'orders':${ROWS}}},'errors':[]}`, 'data.shop.orders'],
      [`{'links':[{'href':${long}}],'items':${ROWS}}`, 'items'],
      [`{'tags':[{'a':1}],'people':${ROWS},'ids':[1,2,3]}`, 'people'],
      [`{'schema':{'fields':[{'name':${long}}]},'data':${ROWS}}`, 'data'],
      [`[{'page':1,'pages':1},${ROWS}]`, '1'],
    ]) {
      await check(db, text, TABLE, `"${path}"`);
      await check(db, text, TABLE, '', { json: { path } });
    }
    const two = `{'a':[{'n':1}],'b':${ROWS}}`;
    await check(db, two, TABLE, 'such as "a"');
    await check(db, two, 'n BIGINT; 1', '', { json: { path: 'a' } });
    await failure(loaded(db, bytesOf(two), { json: { path: 'c' } }), 'BAD_INPUT', '"a", "b"');
    const whole = 'n BIGINT|data VARCHAR; 1|[{"k":2}]';
    await check(db, "{'n':1,'data':[{'k':2}]}", whole, '', { ...AS_TEXT, json: { path: '' } });
    await check(db, "{'n':1,'data':[{'k':2}]}", whole, '', { ...AS_TEXT, columns: ['n', 'data'] });
    await check(db, "{'total':0,'orders':[]}", 'json VARCHAR', 'empty');
  }),

  'columns and arrays of arrays become rows': withDatabase(async (db) => {
    const columns = "{'id':[9007199254740993,2],'v':['a]\\'',null]}";
    await check(db, columns, TABLE);
    await check(db, "{'a':[1],'b':[{}]}", 'a BIGINT|b VARCHAR; 1|{}', '', AS_TEXT);
    await check(db, `{'lat':5,'units':{'id':'m'},'hourly':${columns}}`, TABLE, '"hourly"');
    await check(
      db,
      "{'s':'ok','t':[1,2],'c':[3,4]}",
      's VARCHAR|t BIGINT|c BIGINT; ok|1|3; ok|2|4',
    );
    await check(db, `[['id','v'],${ARRAYS}]`, TABLE);
    await check(db, `['id','v']\n[9007199254740993,'a]\\'']\n[2,null]\n`, TABLE);
    await check(
      db,
      `{'range':'A1','values':[['id','v'],[9007199254740993,'a]\\''],[2]]}`,
      TABLE,
      'values',
    );
    await check(db, `{'columns':['id','v'],'index':[0,1],'data':[${ARRAYS}]}`, TABLE, 'data');
    await check(db, `{'meta':[{'name':'id'},{'name':'v'}],'data':[${ARRAYS}]}`, TABLE, 'data');
    await check(
      db,
      "{'id':{'0':9007199254740993,'1':2},'v':{'0':'a]\\'','1':null}}",
      TABLE,
      'column',
    );
    await check(
      db,
      "[[1,'x'],[2,'y',3]]",
      'column0 BIGINT|column1 VARCHAR|column2 BIGINT; 1|x|null; 2|y|3',
      'csv.header',
    );
    await check(db, "[['a','a',''],[1,2,3]]", 'a BIGINT|a_1 BIGINT|column2 BIGINT; 1|2|3');
    await check(db, "[['a'],['b']]", 'column0 VARCHAR; a; b', '', { csv: { header: false } });
    await check(db, "[['a','b']]", 'column0 VARCHAR|column1 VARCHAR; a|b', 'csv.header');
    await check(db, "{'x':{'n':1},'y':{'n':2}}", 'key VARCHAR|n BIGINT; x|1; y|2', 'as a row');
  }),

  'a feature is a row of its properties and its geometry': withDatabase(async (db) => {
    const point = "{'type':'Point','coordinates':[1,2]}";
    await check(
      db,
      `{'type':'FeatureCollection','bbox':[0,0,3,3],'features':[
        {'type':'Feature','id':7,'properties':{'id':'a','pop':3},'geometry':${point}},
        {'type':'Feature','properties':null,'geometry':null}]}`,
      `id VARCHAR|pop BIGINT|_id BIGINT|geometry VARCHAR; a|3|7|${point.replaceAll("'", '"')}; null|null|null|null`,
      '',
    );
    await check(db, "{'features':[{'attributes':{'n':1}}]}", 'n BIGINT; 1');
  }),

  'records stay records': withDatabase(async (db) => {
    await check(db, "{'id':1,'v':'x'}", 'id BIGINT|v VARCHAR; 1|x');
    await check(
      db,
      "{'id':1,'tags':['x','y']}",
      'id BIGINT|tags VARCHAR; 1|["x","y"]',
      '',
      AS_TEXT,
    );
    await check(db, "{'id':1,'tags':[]}", 'id BIGINT|tags VARCHAR; 1|[]', '', AS_TEXT);
    await check(db, "{\n'data':[{}]\n}\n{\n'data':[]\n}", 'data VARCHAR; [{}]; []', '', AS_TEXT);
    await check(db, "[{'a':[{'b':1}]},{'a':[]}]", 'a VARCHAR; [{"b":1}]; []', '', AS_TEXT);
    await check(db, '[1,2]', 'json BIGINT; 1; 2');
  }),

  'a wrapper may be larger than a row may': withDatabase(async (db) => {
    const row = `{"n":2,"s":"${'x'.repeat(1000)}"}`;
    await db.load('t', new Blob(['{"data":[', Array(34_000).fill(row).join(','), ']}']));
    expect(await scalar(db, 'SELECT sum(n) FROM t')).to.equal(68_000);
  }),

  'faults have their lines, and no cut goes unnoticed': withDatabase(async (db) => {
    for (const text of [
      "{'n':1,\n'data':[{'a':1},\n{'a':01}]}",
      "{'data':[{'a':1}],\n\n'n' 1}",
      "[['a'],\n[1],\n[2,]]",
      `[['a'],${'[1],'.repeat(20)}\n\n7]`,
    ]) {
      await failure(loaded(db, bytesOf(text)), 'BAD_INPUT', 'line 3');
    }
    const text = bytesOf("{'data':[['a'],[1]],'n':'x'}");
    for (let length = 1; length < text.length; length++) {
      await failure(loaded(db, text.subarray(0, length), { format: 'json' }), 'BAD_INPUT');
    }
  }),
};
