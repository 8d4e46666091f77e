// Nested values go in from JavaScript and Arrow, and come out as values, CSV, Arrow and Parquet.

import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import { expect } from 'chai';
import type { Database, LoadOptions, Source, Value } from 'warpsql';
import { failure, scalar, type Tests, withDatabase } from '../check.js';
import { mutate } from './mutate.js';

const EXACT = { values: { bigint: 'bigint', decimal: 'string' } } as const;

const ROWS = [
  {
    ids: [2n ** 63n - 1n, null],
    user: {
      name: 'it’s "A", \0',
      seen: new Date(1),
      photo: Uint8Array.of(0, 255),
      tags: [[], null],
    },
    scores: new Map([[-1n, [-0, Number.NaN, 0.1]]]),
  },
  { ids: null, user: null, scores: null },
  { ids: [], user: { name: null, seen: null, photo: null, tags: [['']] }, scores: new Map() },
];
const TYPES = [
  'BIGINT[]',
  'STRUCT("name" VARCHAR, seen TIMESTAMP, photo BLOB, tags VARCHAR[][])',
  'MAP(BIGINT, DOUBLE[])',
];

async function loaded(db: Database, source: Source, options: LoadOptions = {}) {
  const { columns, warnings } = await db.load('t', source, { mode: 'replace', ...options });
  const result = await db.query('FROM t', EXACT);
  return { types: columns.map(({ type }) => type), rows: result.toArray(), warnings, result };
}

export const tests: Tests = {
  'arrays, objects and Maps come back as they went in': withDatabase(async (db) => {
    const many = Array.from({ length: 3000 }, () => ROWS).flat();
    for (const rows of [ROWS, many]) {
      const { types, result, warnings } = await loaded(db, rows);
      expect([types, warnings]).to.deep.equal([TYPES, []]);
      expect(result.toArray().slice(-3)).to.deep.equal(ROWS);
      for (const bytes of [await result.toArrowIPC(), await result.toParquet()]) {
        const back = await loaded(db, bytes);
        expect(back.types).to.deep.equal(TYPES);
        expect(await back.result.toCSV()).to.equal(await result.toCSV());
        expect(back.rows.slice(-3)).to.deep.equal(ROWS);
      }
    }
  }),

  'the value options hold at every depth': withDatabase(async (db) => {
    await db.load('t', ROWS);
    const result = await db.query('FROM t', { values: { timestamp: 'string' } });
    expect(result.column('user')[0]).to.include({ seen: '1970-01-01 00:00:00.001' });
    await failure(() => result.column('ids'), 'CONVERSION', "bigint: 'bigint'");
    await failure(() => result.numbers('ids'), 'CONVERSION', 'BIGINT[]');
  }),

  'no key reaches a prototype': withDatabase(async (db) => {
    const json = '[{"o":{"__proto__":{"x":1},"constructor":2}},{"o":{"constructor":3}}]';
    for (const source of [JSON.parse(json), new Blob([json])]) {
      const { result } = await loaded(db, source);
      for (const bytes of [await result.toArrowIPC(), await result.toParquet()]) {
        await loaded(db, bytes);
        const rows = (await db.query('FROM t')).toArray();
        expect(JSON.stringify(rows)).to.equal(json.replace(':{"c', ':{"__proto__":null,"c'));
        expect(Object.getPrototypeOf(rows[0].o)).to.equal(Object.prototype);
      }
    }
  }),

  'a place with no one type is JSON, and sparse objects are maps': withDatabase(async (db) => {
    const rows = Array.from({ length: 20 }, (_, index) => ({
      mixed: [index, 'a'],
      sparse: { [`k${index}`]: true },
      vector: Float32Array.of(0.5, index),
      set: new Set([index]),
      either: index === 0 ? [1] : index,
    }));
    const { types, rows: given, warnings } = await loaded(db, rows);
    expect(types.join()).to.equal('JSON[],MAP(VARCHAR, BOOLEAN),FLOAT[],BIGINT[],VARCHAR');
    expect(given[0]).to.deep.equal({
      mixed: ['0', '"a"'],
      sparse: new Map([['k0', true]]),
      vector: [0.5, 0],
      set: [0n],
      either: '[1]',
    });
    expect(warnings).to.have.length(2);
  }),

  'what cannot be held is refused, unless it is left out': withDatabase(async (db) => {
    const circle: Record<string, unknown> = {};
    circle.self = circle;
    await failure(db.load('t', [{ circle }]), 'LIMIT', '100');
    await failure(db.load('t', [{ f: [() => 1] }]), 'BAD_INPUT', 'function');
    await failure(db.load('t', [{ m: new Map([[null, 1]]) }]), 'BAD_INPUT', 'NULL key');
    const deep = (depth: number) => `[{"a":${'['.repeat(depth)}1${']'.repeat(depth)}}]`;
    await failure(db.load('t', new Blob([deep(101)])), 'LIMIT', '100');
    await db.load('t', [{ id: 1, circle }], { columns: ['id'] });
    const { result } = await loaded(db, new Blob([deep(100)]));
    for (const bytes of [await result.toArrowIPC(), await result.toParquet()]) {
      await loaded(db, bytes);
      expect(JSON.stringify((await db.query('FROM t')).toArray())).to.equal(deep(100));
    }
  }),

  'the caller may change its values after the call': withDatabase(async (db) => {
    const row = { a: { list: [1] } };
    const load = db.load('t', [row]);
    row.a.list.push(2);
    await load;
    expect(await scalar(db, 'FROM t')).to.deep.equal({ list: [1] });
  }),

  'an append keeps the types, and loses nothing in silence': withDatabase(async (db) => {
    const append = (source: Source) => db.load('t', source, { mode: 'append' });
    await db.load('t', [], { types: { s: 'STRUCT(a INTEGER[], b DATE)' } });
    await append([{ s: { b: '2024-01-31', a: [] } }, { s: { a: [1] } }]);
    await append(new Blob(['{"s":{"a":[2]}}\n{"s":null}']));
    await append(new Blob(['s\n"{a: [3], b: NULL}"']));
    await failure(append([{ s: { a: [1.5] } }]), 'CONVERSION', '1.5');
    await failure(append([{ s: { a: [1], c: 1 } }]), 'CONVERSION', '"c"');
    const lists = (await db.query('SELECT s.a FROM t')).column(0);
    expect(lists).to.deep.equal([[], [1], [2], null, [3]]);
  }),

  'a row is an array, and keys never merge': withDatabase(async (db) => {
    expect(await scalar(db, "SELECT (1, 'a')")).to.deep.equal([1, 'a']);
    const close = 'SELECT MAP {1.00000000000000000001: 1, 1.00000000000000000002: 2}';
    await failure(scalar(db, close), 'CONVERSION', "decimal: 'string'");
  }),

  'parameters may be nested': withDatabase(async (db) => {
    const params = [[1, null, 2.5], { a: [new Date(0)], b: null }, new Map([['k', [1]]]), []];
    const result = await db.query('SELECT ?, ?, ?, ?', { params });
    expect(result.toRows()).to.deep.equal([params]);
    expect(result.columns[0].type).to.equal('DOUBLE[]');
    await failure(db.query('SELECT ?', { params: [[1, 'a']] }), 'BAD_INPUT', '$1');
    await failure(db.query('SELECT ?', { params: [{}] }), 'BAD_INPUT', 'Map');
    const circle: Value[] = [];
    circle.push(circle);
    await failure(db.query('SELECT ?', { params: circle }), 'LIMIT');
  }),

  'CSV has the text of a cast': withDatabase(async (db) => {
    const rows = [{ a: ['x y', '', 'null', "it's", null], s: { 'k:': new Map([['=', 1.5]]) } }];
    expect(await (await loaded(db, rows)).result.toCSV()).to.equal(
      `a,s\n"[x y, '', 'null', 'it\\'s', NULL]",{'k:': {'='=1.5}}\n`,
    );
  }),

  'every nested type of Arrow loads, and apache-arrow reads the export': withDatabase(
    async (db) => {
      const { int8, utf8, dictionary, list } = flechette;
      const types = {
        fixed: flechette.fixedSizeList(int8(), 2),
        large: flechette.largeList(dictionary(utf8())),
        runs: flechette.runEndEncoded(flechette.int32(), list(int8())),
        keyed: flechette.map(utf8(), flechette.struct({ price: flechette.decimal128(30, 2) })),
        dense: flechette.union(
          1,
          [flechette.field('n', int8()), flechette.field('s', utf8())],
          [3, 7],
          (value) => (typeof value === 'string' ? 7 : 3),
        ),
      };
      const columns = {
        fixed: [[1, null], null, [3, 4]],
        large: [['a', null], [], ['b', 'a']],
        runs: [[1], [1], null],
        keyed: [new Map([['k', { price: 1.25 }]]), null, new Map([['j', null]])],
        dense: [1, 'x', null],
      };
      const table = flechette.tableFromArrays(columns, { types, maxBatchRows: 2 });
      const { result, rows, types: names } = await loaded(db, table);
      expect(names).to.deep.equal([
        'TINYINT[2]',
        'VARCHAR[]',
        'TINYINT[]',
        'MAP(VARCHAR, STRUCT(price DECIMAL(30,2)))',
        'UNION(n TINYINT, s VARCHAR)',
      ]);
      const keyed = [new Map([['k', { price: '1.25' }]]), ...columns.keyed.slice(1)];
      for (const [name, values] of Object.entries({ ...columns, keyed })) {
        expect(result.column(name), name).to.deep.equal(values);
      }
      const bytes = await result.toArrowIPC();
      const foreign = arrow.tableFromIPC(bytes);
      expect(JSON.stringify([...(foreign.getChild('fixed') ?? [])])).to.equal(
        '[[1,null],null,[3,4]]',
      );
      for (const source of [bytes, foreign]) {
        expect(await loaded(db, source)).to.deep.include({ rows, types: names });
      }
      expect((await loaded(db, foreign.slice(1))).rows).to.deep.equal(rows.slice(1));
      await db.query('DROP TABLE t');
      await mutate(db, bytes, 200);
    },
  ),

  'damage inside a nested Parquet column gives a table or a clear error': withDatabase(
    async (db) => {
      const { result } = await loaded(db, [...ROWS, ...ROWS]);
      await db.query('DROP TABLE t');
      await mutate(db, await result.toParquet({ compression: 'uncompressed' }), 200);
    },
  ),
};
