// Checks files of csv-spectrum and of Arrow's integration tests against the JSON beside them.

import { type DataType, Type, tableFromIPC } from '@uwdata/flechette';
import { expect } from 'chai';
import { withDatabase } from '../check.js';

/** A field, and a column of a batch, in Arrow's JSON form. */
interface Field {
  name: string;
  type: { name: string; unit?: string; precision?: string | number; listSize?: number };
  children: Field[];
  dictionary?: { id: number };
}

interface Column {
  VALIDITY?: number[];
  DATA: (string | number | boolean | Record<string, number | string>)[];
  OFFSET: (string | number)[];
  VIEWS: { SIZE: number; INLINED?: string; BUFFER_INDEX: number; OFFSET: number }[];
  VARIADIC_DATA_BUFFERS: string[];
  children: Column[];
}

interface Description {
  schema: { fields: Field[] };
  batches: { count: number; columns: Column[] }[];
  dictionaries?: { id: number; data: { columns: Column[] } }[];
}

const NANOS: Record<string, bigint> = {
  DAY: 86_400_000_000_000n,
  SECOND: 1_000_000_000n,
  MILLISECOND: 1_000_000n,
  MICROSECOND: 1000n,
  NANOSECOND: 1n,
};

export function checkCsv(url: string): Promise<void> {
  return withDatabase(async (db) => {
    const json = await (await fetch(url.replace(/csv$/, 'json'))).text();
    // A checkout may have turned a file's CRLF into LF, which leaves the escapes in its JSON alone.
    const hasReturns = (await (await fetch(url)).text()).includes('\r');
    const expected = [JSON.parse(hasReturns ? json : json.replaceAll('\\r\\n', '\\n'))].flat();
    const types = Object.fromEntries(Object.keys(expected[0]).map((name) => [name, 'VARCHAR']));
    await db.load('t', url, { types });
    expect((await db.query('FROM t')).toArray()).to.deep.equal(expected);
  })({});
}

/** Values are read back through `toArrowIPC`, which keeps every digit of every type. */
export function checkArrow(url: string): Promise<void> {
  return withDatabase(async (db) => {
    const packed = await fetch(url.replace(/\w+$/, 'json.gz'));
    const text = new Response(packed.body?.pipeThrough(new DecompressionStream('gzip')));
    const file: Description = await text.json();
    await db.load('t', url);
    const options = { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true };
    const table = tableFromIPC(await (await db.query('FROM t')).toArrowIPC(), options);
    expect(table.numCols).to.equal(file.schema.fields.length);
    file.schema.fields.forEach((field, index) => {
      const expected = file.batches.flatMap(({ count, columns }) =>
        Array.from({ length: count }, (_, row) => expectedValue(field, columns[index], row, file)),
      );
      const { type } = table.schema.fields[index];
      const actual = Array.from(table.getChildAt(index), (value) => comparable(field, type, value));
      expect(actual, field.name).to.deep.equal(expected);
    });
  })({});
}

function comparable({ type, children }: Field, ours: DataType, value: unknown): unknown {
  if (value === null) {
    return null;
  }
  const inner = 'children' in ours ? ours.children : [];
  const child = (index: number, item: unknown) =>
    comparable(children[index], inner[index].type, item);
  const unit = ours.typeId === Type.Timestamp && ours.unit === 3 ? 1n : 1000n;
  switch (type.name) {
    case 'list':
    case 'largelist':
    case 'fixedsizelist':
      return Array.from(value as unknown[], (item) => child(0, item));
    case 'map':
      return (value as unknown[]).map((pair) => child(0, pair));
    case 'struct':
      return Object.values(value as object).map((item, index) => child(index, item));
    case 'int':
      return BigInt(value as number);
    case 'date':
      return BigInt(value as number) * NANOS.MILLISECOND;
    case 'time':
    case 'timestamp':
      return (value as bigint) * unit;
    default:
      return value instanceof Uint8Array ? toHex(value) : value;
  }
}

/** Integers as bigints, times as nanoseconds, and bytes in hexadecimal. */
function expectedValue(field: Field, column: Column, row: number, file: Description): unknown {
  const { type, children, dictionary } = field;
  if (type.name === 'null' || column.VALIDITY?.[row] === 0) {
    return null;
  }
  const value = column.DATA?.[row];
  const items = (start: number, end: number) =>
    Array.from({ length: end - start }, (_, index) =>
      expectedValue(children[0], column.children[0], start + index, file),
    );
  if (dictionary) {
    const entries = file.dictionaries?.find(({ id }) => id === dictionary.id)?.data.columns[0];
    return expectedValue(
      { ...field, dictionary: undefined },
      entries as Column,
      Number(value),
      file,
    );
  }
  switch (type.name) {
    case 'int':
    case 'decimal':
      return BigInt(value as string);
    case 'floatingpoint':
      return type.precision === 'DOUBLE' ? value : Math.fround(value as number);
    case 'date':
    case 'time':
    case 'timestamp': {
      const nanos = BigInt(value as string) * NANOS[type.unit as string];
      const kept = { date: NANOS.DAY, time: NANOS.MICROSECOND, timestamp: 1n }[type.name];
      return nanos - (((nanos % kept) + kept) % kept);
    }
    case 'utf8view':
    case 'binaryview': {
      const { SIZE, INLINED, BUFFER_INDEX, OFFSET } = column.VIEWS[row];
      const hex = column.VARIADIC_DATA_BUFFERS[BUFFER_INDEX]?.slice(
        2 * OFFSET,
        2 * (OFFSET + SIZE),
      );
      const isText = type.name === 'utf8view';
      return INLINED ?? (isText ? decodeURIComponent(hex.replace(/../g, '%$&')) : hex);
    }
    case 'list':
    case 'largelist':
    case 'map':
      return items(Number(column.OFFSET[row]), Number(column.OFFSET[row + 1]));
    case 'fixedsizelist':
      return items(row * Number(type.listSize), (row + 1) * Number(type.listSize));
    case 'struct':
      return children.map((child, index) =>
        expectedValue(child, column.children[index], row, file),
      );
    default:
      return value;
  }
}

function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0').toUpperCase()).join('');
}
