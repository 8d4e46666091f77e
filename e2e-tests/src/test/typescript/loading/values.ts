import { expect } from 'chai';
import { failure, type Tests, withDatabase } from '../check.js';

const EXACT = { values: { bigint: 'bigint', decimal: 'string', timestamp: 'string' } } as const;

export const tests: Tests = {
  'objects get their types from their values': withDatabase(async (db) => {
    const rows = [
      { n: 1, x: 1, big: 2n ** 63n - 1n, s: '007', t: new Date(5), b: Uint8Array.of(0, 255) },
      { x: 0.5, big: 1, yes: true, t: new Date('9999-01-01'), none: undefined, huge: -(2n ** 99n) },
    ];
    const { columns, warnings } = await db.load('t', rows);
    expect(columns.map(({ type }) => type).join()).to.equal(
      'BIGINT,DOUBLE,BIGINT,VARCHAR,TIMESTAMP,BLOB,BOOLEAN,VARCHAR,HUGEINT',
    );
    expect(warnings).to.deep.equal([]);
    expect((await db.query('FROM t', EXACT)).toRows()).to.deep.equal([
      [1n, 1, 2n ** 63n - 1n, '007', '1970-01-01 00:00:00.005', rows[0].b, null, null, null],
      [null, 0.5, 1n, null, '9999-01-01 00:00:00', null, true, null, -(2n ** 99n)],
    ]);
  }),

  'typed arrays keep their types and stay usable': withDatabase(async (db) => {
    const source = {
      a: Int8Array.of(9, -128, 127).subarray(1),
      b: Uint32Array.of(0, 2 ** 32 - 1),
      c: Float32Array.of(0.1, Number.NaN),
      d: BigUint64Array.of(0n, 2n ** 64n - 1n),
      e: ['x', null],
    };
    const loading = db.load('t', source);
    source.a[0] = 0;
    source.e[0] = 'changed';
    const { columns } = await loading;
    expect(columns.map(({ type }) => type).join()).to.equal(
      'TINYINT,UINTEGER,FLOAT,UBIGINT,VARCHAR',
    );
    expect((await db.query('FROM t', EXACT)).toRows()).to.deep.equal([
      [-128, 0, Math.fround(0.1), 0n, 'x'],
      [127, 2 ** 32 - 1, Number.NaN, 2n ** 64n - 1n, null],
    ]);
    expect(source.b[1]).to.equal(2 ** 32 - 1);
    await failure(db.load('u', { a: [1], b: [1, 2] }), 'BAD_INPUT', '"b" has 2 values');
  }),

  'mixed, nested and empty sources': withDatabase(async (db) => {
    const rows = [{ m: 1, n: { k: [2n ** 60n] } }, new Proxy({ m: 'x', n: null }, {})];
    expect((await db.load('t', rows, { nested: 'json' })).warnings[0]).to.contain('mixed');
    expect((await db.query('FROM t')).toRows()).to.deep.equal([
      ['1', '{"k":[1152921504606846976]}'],
      ['x', null],
    ]);
    const sparse = Array.from({ length: 1e6 }, (_, index) => ({ [`k${index % 99}`]: 1 }));
    await failure(db.load('e', sparse), 'LIMIT', 'distinct keys');
    await failure(db.load('e', []), 'BAD_INPUT', 'types');
    await db.load('e', [], { types: { a: 'DATE' } });
    await db.load('e', [], { mode: 'append' });
    await db.load('e', [{ a: '2024-01-31' }], { mode: 'append' });
    expect((await db.query('FROM e', EXACT)).toRows()).to.deep.equal([['2024-01-31']]);
  }),

  'an append matches names, keeps constraints and never rounds': withDatabase(async (db) => {
    await db.query('CREATE TABLE t (id INTEGER PRIMARY KEY, day DATE, note VARCHAR)');
    const append = { mode: 'append' } as const;
    const { warnings } = await db.load('t', [{ NOTE: 7, id: 1 }], append);
    expect(warnings[0]).to.contain('"day"');
    await db.load('t', new Blob(['2,31/01/2024,007\n']), append);
    await failure(db.load('t', [{ id: 3.5 }], append), 'CONVERSION', 'rounded');
    await failure(db.load('t', [{ id: 2 ** 31 }], append), 'CONVERSION', '"id"');
    await failure(db.load('t', [{ id: 1 }], append), 'BAD_INPUT', 'twice');
    await failure(db.load('t', new Blob(['3,01/02/2024,x']), append), 'CONVERSION', 'dateFormat');
    expect((await db.query('FROM t', EXACT)).toRows()).to.deep.equal([
      [1, null, '7'],
      [2, '2024-01-31', '007'],
    ]);
  }),

  'odd names are only names, on the way in and out': withDatabase(async (db) => {
    const rows = JSON.parse('[{"__proto__": 1, "a\\"b": 2, "constructor": "x", "=c": 3}]');
    await db.load('__proto__', rows, { types: JSON.parse('{"__proto__": "TINYINT"}') });
    const result = await db.query('FROM "__proto__"');
    expect(result.columns[0]).to.deep.equal({ name: '__proto__', type: 'TINYINT' });
    expect(await result.toCSV()).to.equal('__proto__,"a""b",constructor,"\'=c"\n1,2,x,3\n');
    await db.load('a"b', await result.toArrowIPC());
    expect(JSON.stringify((await db.query('FROM "a""b"')).toArray())).to.equal(
      JSON.stringify(rows),
    );
  }),

  'toCSV keeps formulas as text, and reads back': withDatabase(async (db) => {
    await db.load('t', { n: [-1, 2, 3, 4, 5], s: ['=1+1', ' @x', '\tx', '-2', '+'] });
    expect(await (await db.query('FROM t')).toCSV()).to.equal(
      'n,s\n-1,"\'=1+1"\n2,"\' @x"\n3,"\'\tx"\n4,"\'-2"\n5,"\'+"\n',
    );
    const original = await db.query(`FROM (VALUES
      (1, 'a,"b"' || chr(10), 0.1::DOUBLE, TIMESTAMP '2024-01-31 01:02:03.000004', true),
      (2, '', -1e300, NULL, NULL), (3, NULL, NULL, NULL, false))`);
    await db.load('u', new Blob([await original.toCSV()]));
    expect((await db.query('FROM u')).toRows()).to.deep.equal(original.toRows());
  }),
};
