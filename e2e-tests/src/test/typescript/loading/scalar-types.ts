// ENUM, UUID, infinite dates and the less common numbers and times, on their way in and out.

import * as arrow from 'apache-arrow';
import { expect } from 'chai';
import { failure, scalar, type Tests, withDatabase } from '../check.js';

const ID = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';
const SIZES = "ENUM('small', 'large')";

/** Each type with a value as CSV has it, and the type that an Arrow export gives it. */
const SAMPLES = [
  [SIZES, 'large', 'Dictionary<Uint8, Utf8>'],
  ['UUID', ID, 'Utf8'],
  ['UHUGEINT', '18446744073709551616', 'Decimal[38e0]'],
  ['BIGNUM', '123456789012345678901234567890123456789012', 'Utf8'],
  ['BIT', '00101', 'Utf8'],
  ['TIME WITH TIME ZONE', '10:00:00.5+05:30', 'Utf8'],
  ['TIME_NS', '10:00:00.000000001', 'Time64<NANOSECOND>'],
  ['TIMESTAMP_S', '1969-12-31 23:59:58', 'Timestamp<SECOND>'],
  ['TIMESTAMP_MS', '2024-02-29 10:00:00.123', 'Timestamp<MILLISECOND>'],
  ['TIMESTAMP_MS', 'infinity', 'Timestamp<MILLISECOND>'],
  ['TIMESTAMP WITH TIME ZONE', '-infinity', 'Timestamp<MICROSECOND, UTC>'],
  ['DATE', 'infinity', 'Date32<DAY>'],
];

export const tests: Tests = {
  'each type loads from CSV, and comes back from every export': withDatabase(async (db) => {
    const names = SAMPLES.map((_, index) => `c${index}`);
    const values = SAMPLES.map(([, value]) => value);
    const csv = `${names.join()}\n${values.join()}\nsmall${','.repeat(names.length - 1)}\n`;
    const types = Object.fromEntries(SAMPLES.map(([type], index) => [names[index], type]));
    await db.load('t', new Blob([csv]), { format: 'csv', types });
    const result = await db.query('FROM t');
    expect(result.columns.map(({ type }) => type)).to.deep.equal(Object.values(types));
    expect(await result.toCSV()).to.equal(csv);
    const { fields } = arrow.tableFromIPC(await result.toArrowIPC()).schema;
    expect(fields.map(({ type }) => String(type))).to.deep.equal(
      SAMPLES.map((sample) => sample[2]),
    );
    for (const bytes of [await result.toArrowIPC(), await result.toParquet()]) {
      await db.load('back', bytes, { mode: 'replace', types });
      expect(await (await db.query('FROM back')).toCSV()).to.equal(csv);
    }
  }),

  'values are strings, numbers and Dates, and an infinite date is a number': withDatabase(
    async (db) => {
      const result = await db.query(
        `SELECT 'large'::${SIZES}, ['small'::${SIZES}, NULL], '${ID.toUpperCase()}'::UUID, '0101'::BIT,
        340282366920938463463374607431768211455, TIMESTAMP_S '1970-01-01 00:00:01',
        DATE 'infinity', TIMESTAMP '-infinity' AS never, TIMESTAMP_NS '2262-04-11 23:47:16.854775806'`,
        { values: { bigint: 'bigint' } },
      );
      const dates = [new Date(1000), Infinity, -Infinity, new Date(9_223_372_036_854)];
      expect(result.toRows()).to.deep.equal([
        ['large', ['small', null], ID, '0101', 2n ** 128n - 1n, ...dates],
      ]);
      expect([...result.numbers('never')]).to.deep.equal([-Infinity]);
      await failure(
        () => result.toArrowIPC(),
        'OVERFLOW',
        '340282366920938463463374607431768211455',
      );
    },
  ),

  'a Parquet column of UUIDs has that type, and still works as text': withDatabase(async (db) => {
    const bytes = await (await db.query(`SELECT '${ID}'::UUID AS id`)).toParquet();
    const { columns } = await db.load('t', bytes);
    expect(columns).to.deep.equal([{ name: 'id', type: 'UUID' }]);
    const asText = `SELECT upper(id), coalesce(id, 'none') FROM t WHERE id LIKE 'a0ee%' AND id <> '' AND id > 'a'`;
    expect((await db.query(asText)).toRows()).to.deep.equal([[ID.toUpperCase(), ID]]);
    const byParameter = (id: string) => db.query('FROM t WHERE id = ?', { params: [id] });
    expect((await byParameter(ID.toUpperCase())).numRows).to.equal(1);
    expect((await byParameter('no such id')).numRows).to.equal(0);
  }),

  'rows that are appended to an ENUM must have its labels': withDatabase(async (db) => {
    await db.query(`CREATE TYPE size AS ${SIZES}; CREATE TABLE t (s size)`);
    await db.load('t', [{ s: 'large' }, { s: null }, { s: 'small' }], { mode: 'append' });
    await failure(() => db.load('t', [{ s: 'vast' }], { mode: 'append' }), 'CONVERSION', 'vast');
    expect(await scalar(db, 'SELECT list(s ORDER BY s) FROM t')).to.deep.equal([
      'small',
      'large',
      null,
    ]);
  }),

  'a seed makes random numbers repeat': withDatabase(async (db) => {
    const draw = async (seed: number) =>
      (await db.query(`SELECT setseed(${seed}); SELECT random() FROM range(1000)`)).numbers(0);
    const numbers = await draw(0.5);
    expect(await draw(0.5)).to.deep.equal(numbers);
    expect(await draw(0.25)).not.to.deep.equal(numbers);
    expect(numbers.reduce((sum, number) => sum + number) / 1000).to.be.closeTo(0.5, 0.05);
  }),
};
