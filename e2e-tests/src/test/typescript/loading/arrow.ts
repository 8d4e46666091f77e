import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import { expect } from 'chai';
import type { Database, Source } from 'warpsql';
import { failure, type Tests, withDatabase } from '../check.js';
import { mutate } from './mutate.js';

const EXACT = { values: { bigint: 'bigint', decimal: 'string', timestamp: 'string' } } as const;

const EVERY_TYPE = `SELECT true AS flag, -7::TINYINT AS tiny, 65535::USMALLINT AS usmall,
    4294967295::UINTEGER AS uint, -9007199254740993 AS big, 18446744073709551615::UBIGINT AS ubig,
    0.5::FLOAT AS single, 0.1::DOUBLE AS real, -1.25 AS narrow,
    1234567890123456789012345678.0123456789::DECIMAL(38,10) AS wide, 'é😀' AS word,
    '\\x00\\xFF'::BLOB AS bytes, DATE '1969-12-31' AS day, TIME '01:02:03.000004' AS clock,
    TIMESTAMP '9999-12-31 23:59:59.999999' AS moment, TIMESTAMPTZ '2024-01-01 00:00:00+02' AS zoned,
    TIMESTAMP_NS '2024-01-01 00:00:00.000000001' AS nanos, INTERVAL '1 month 2 days 3 seconds' AS span
  UNION ALL SELECT ${Array(18).fill('NULL')}`;

function ipc(columns: Record<string, unknown[]>, types = {}, format?: 'file'): Uint8Array {
  const table = flechette.tableFromArrays(columns, { types, maxBatchRows: 2, useBigInt: true });
  return flechette.tableToIPC(table, { format }) as Uint8Array;
}

/** Frames bytes as LZ4 with one block: a run of zeros as a match, and then the rest as literals. */
function lz4(bytes: Uint8Array): Uint8Array {
  const zeros = bytes.findIndex((byte) => byte !== 0);
  const extra = (length: number) => [...Array(Math.floor(length / 255)).fill(255), length % 255];
  const rest = bytes.subarray(zeros);
  const block = [0x1f, 0, 1, 0, ...extra(zeros - 20), rest.length << 4, ...rest];
  return Uint8Array.of(
    4,
    0x22,
    0x4d,
    0x18,
    0x40,
    0x40,
    0xc0,
    block.length,
    0,
    0,
    0,
    ...block,
    0,
    0,
    0,
    0,
  );
}

async function rowsOf(db: Database, source: Source) {
  await db.load('t', source, { mode: 'replace', nested: 'json' });
  return (await db.query('FROM t', EXACT)).toRows();
}

export const tests: Tests = {
  'every type goes out and comes back': withDatabase(async (db) => {
    for (const sql of [EVERY_TYPE, `FROM (${EVERY_TYPE}) LIMIT 0`]) {
      const result = await db.query(sql, EXACT);
      const { columns } = await db.load('t', await result.toArrowIPC(), { mode: 'replace' });
      expect(columns).to.deep.equal(result.columns);
      expect((await db.query('FROM t', EXACT)).toRows()).to.deep.equal(result.toRows());
    }
  }),

  'what Arrow cannot hold is an overflow': withDatabase(async (db) => {
    const nines = '9'.repeat(38);
    for (const value of [`${nines} + 1`, `-${nines} - 1`, "TIME '24:00:00'"]) {
      const result = await db.query(`SELECT ${value} AS edge`);
      await failure(result.toArrowIPC(), 'OVERFLOW', '"edge"');
    }
    const within = await db.query(`SELECT -${nines}, TIME '23:59:59.999999'`);
    expect(await rowsOf(db, await within.toArrowIPC())).to.deep.equal([
      [`-${nines}`, '23:59:59.999999'],
    ]);
  }),

  'a Table of either library loads as its bytes do': withDatabase(async (db) => {
    const bytes = await (await db.query(EVERY_TYPE)).toArrowIPC();
    const expected = await rowsOf(db, bytes);
    const theirs = arrow.tableFromIPC(bytes);
    expect(await rowsOf(db, theirs)).to.deep.equal(expected);
    expect(await rowsOf(db, flechette.tableFromIPC(bytes))).to.deep.equal(expected);
    expect(await rowsOf(db, theirs.batches[0])).to.deep.equal(expected);
    expect(await rowsOf(db, theirs.slice(0, 0))).to.deep.equal([]);
    const words = { k: ['b', null, 'a'], n: [[1], null, []] };
    expect(await rowsOf(db, flechette.tableFromArrays(words, { maxBatchRows: 2 }))).to.deep.equal([
      ['b', '[1]'],
      [null, null],
      ['a', '[]'],
    ]);
    const uneven = flechette.tableFromColumns({
      a: flechette.columnFromArray(['x', 'y'], undefined, { maxBatchRows: 1 }),
      b: flechette.columnFromArray(['x', 'y']),
    });
    await failure(rowsOf(db, uneven), 'BAD_INPUT', 'batches');
  }),

  'a Table may be sliced, and joined to one with other dictionaries': withDatabase(async (db) => {
    const item = new arrow.Field('item', new arrow.Int32());
    const make = (prefix: string) => {
      const column = <T>(value: (row: number) => T) =>
        Array.from({ length: 30 }, (_, row) => (row % 3 === 0 ? null : value(row)));
      const texts = column((row) => prefix + row);
      const lists = column((row) => [row]);
      return new arrow.Table({
        flag: arrow.vectorFromArray(column((row) => row % 2 === 0)),
        key: arrow.vectorFromArray(texts),
        text: arrow.vectorFromArray(texts, new arrow.Utf8()),
        list: arrow.vectorFromArray(lists, new arrow.List(item)),
        struct: arrow.vectorFromArray(
          column((row) => ({ item: row })),
          new arrow.Struct([item]),
        ),
      });
    };
    const table = make('a').slice(11, 13).concat(make('b').slice(16, 17));
    expect(await rowsOf(db, table)).to.deep.equal([
      [false, 'a11', 'a11', '[11]', '{"item":11}'],
      [null, null, null, null, null],
      [true, 'b16', 'b16', '[16]', '{"item":16}'],
    ]);
  }),

  'apache-arrow and Flechette read what goes out': withDatabase(async (db) => {
    const bytes = await (await db.query(EVERY_TYPE)).toArrowIPC();
    const names = ['flag', 'tiny', 'uint', 'big', 'ubig', 'real', 'word', 'day'];
    const expected = [true, -7, 2 ** 32 - 1, -(2n ** 53n) - 1n, 2n ** 64n - 1n, 0.1, 'é😀', -864e5];
    const theirs = arrow.tableFromIPC(bytes);
    const other = flechette.tableFromIPC(bytes, { useBigInt: true });
    expect(names.map((name) => theirs.getChild(name)?.get(0))).to.deep.equal(expected);
    expect(names.map((name) => other.getChild(name).at(0))).to.deep.equal(expected);
    expect(String(theirs.getChild('wide')?.get(0))).to.equal(
      `${'1234567890'.repeat(2)}123456780123456789`,
    );
    expect(other.getChild('narrow').at(0)).to.equal(-1.25);
    expect(Object.values(theirs.get(1)?.toJSON() ?? {})).to.deep.equal(Array(18).fill(null));
  }),

  'streams and files, in batches, with dictionaries and other units': withDatabase(async (db) => {
    const columns = {
      k: ['b', null, 'a'],
      s: [1000, null, -1000],
      d: [864e5, 0, null],
      h: [1.5, 0, 2],
    };
    const types = {
      k: flechette.dictionary(flechette.utf8(), flechette.int8()),
      s: flechette.timestamp(flechette.TimeUnit.SECOND),
      d: flechette.dateMillisecond(),
      h: flechette.runEndEncoded(flechette.int32(), flechette.float64()),
    };
    for (const format of [undefined, 'file'] as const) {
      await db.load('t', ipc(columns, types, format), { mode: 'replace' });
      expect((await db.query('FROM t', EXACT)).toRows()).to.deep.equal([
        ['b', '1970-01-01 00:00:01', '1970-01-02', 1.5],
        [null, null, '1970-01-01', 0],
        ['a', '1969-12-31 23:59:59', null, 2],
      ]);
    }
  }),

  'dictionaries may be added to and replaced': withDatabase(async (db) => {
    const type = new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32());
    const builder = arrow.makeBuilder({ type, nullValues: [null] });
    const parts = [
      ['x', 'y'],
      ['z', null, 'x'],
    ].map((words) => {
      for (const word of words) {
        builder.append(word);
      }
      return builder.flush();
    });
    const growing = arrow.tableToIPC(new arrow.Table({ k: new arrow.Vector(parts) }));
    await db.load('t', new Blob([growing, ipc({ k: ['w'] })] as BlobPart[]));
    expect((await db.query('FROM t')).column(0)).to.deep.equal(['x', 'y', 'z', null, 'x', 'w']);
  }),

  'buffers may be compressed': withDatabase(async (db) => {
    const codec = flechette.CompressionType.LZ4_FRAME;
    const encode = (bytes: Uint8Array) => (bytes.length > 99 ? lz4(bytes) : bytes);
    flechette.setCompressionCodec(codec, { encode, decode: (bytes) => bytes });
    const table = flechette.tableFromArrays({ n: new Int32Array(1000).fill(7, 998) });
    await db.load('t', flechette.tableToIPC(table, { codec }) as Uint8Array);
    expect((await db.query('SELECT count(*), sum(n) FROM t')).toRows()).to.deep.equal([[1000, 14]]);
  }),

  'nested columns can be JSON text, and oversized ones are refused by name': withDatabase(
    async (db) => {
      const bytes = ipc(
        { id: [1], n: [{ at: [0], price: 1.5 }], wide: [1] },
        {
          n: flechette.struct({
            at: flechette.list(flechette.dateDay()),
            price: flechette.decimal(9, 2),
          }),
          wide: flechette.decimal256(60, 0),
        },
      );
      await failure(db.load('t', bytes, { nested: 'json' }), 'UNSUPPORTED', '"wide"');
      await db.load('t', bytes, { nested: 'json', columns: ['n'] });
      expect((await db.query('FROM t')).column(0)).to.deep.equal([
        '{"at":["1970-01-01"],"price":1.50}',
      ]);
    },
  ),

  'damage gives a table or a clear error': withDatabase(async (db) => {
    await mutate(db, await (await db.query(EVERY_TYPE)).toArrowIPC(), 200);
    await mutate(db, ipc({ k: ['a', 'b', null], l: [[1], [], [2, 3]] }, {}, 'file'), 200);
  }),
};
