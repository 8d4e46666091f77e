import { expect } from 'chai';
import type { Database, LoadOptions, Source } from 'warpsql';
import { failure, scalar, sleep, type Tests, withDatabase } from '../check.js';
import { encode, gzip, inPieces } from './packing.js';

const TEXT = 'id,name\n1,Zoë\n2,😀\n';
const ROWS = [
  [1, 'Zoë'],
  [2, '😀'],
];
const AIRPORTS = '/node_modules/vega-datasets/data/airports.csv';
const FLIGHTS = '/node_modules/vega-datasets/data/flights-3m.parquet';

const byteByByte = (bytes: Uint8Array) => inPieces(bytes, 1);
const urlOf = (text: string) => URL.createObjectURL(new Blob([text]));

async function rowsOf(db: Database, source: Source, options: LoadOptions = {}) {
  await db.load('t', source, { mode: 'replace', ...options });
  return (await db.query('FROM t')).toRows();
}

function utf16(text: string, littleEndian: boolean): ArrayBuffer {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let index = 0; index < text.length; index++) {
    view.setUint16(2 * index, text.charCodeAt(index), littleEndian);
  }
  return view.buffer;
}

export const tests: Tests = {
  'every kind of source gives the same table': withDatabase(async (db) => {
    const padded = encode(`xx${TEXT}yy`);
    const sources: Source[] = [
      urlOf(TEXT),
      new URL(urlOf(TEXT)),
      new Response(TEXT),
      new File([TEXT], 'a.bin'),
      encode(TEXT).buffer,
      padded.subarray(2, -2),
      byteByByte(encode(TEXT)),
      await gzip(TEXT),
      encode('[{"id":1,"name":"Zoë"},{"id":2,"name":"😀"}]'),
      byteByByte(await gzip('{"id":1,"name":"Zoë"}\n{"id":2,"name":"😀"}\n')),
    ];
    for (const source of sources) {
      expect(await rowsOf(db, source)).to.deep.equal(ROWS);
    }
    expect(padded).to.deep.equal(encode(`xx${TEXT}yy`));
  }),

  'the bytes are those at the time of the call': withDatabase(async (db) => {
    const bytes = encode(TEXT);
    const loading = rowsOf(db, bytes);
    bytes.fill(0);
    expect(await loading).to.deep.equal(ROWS);
  }),

  'a buffer of many chunks is copied at the call, and its load can be cancelled': withDatabase(
    async (db) => {
      const rows = 1_500_000;
      const bytes = encode(`n,word\n${'7,seven\n'.repeat(rows)}`);
      const abort = new AbortController();
      const cancelled = db.load('gone', bytes, { signal: abort.signal }).catch(({ code }) => code);
      abort.abort();
      const loading = db.load('kept', bytes);
      bytes.fill(0);
      expect(await cancelled).to.equal('CANCELLED');
      await loading;
      expect((await db.query('SELECT sum(n) FROM kept')).toRows()).to.deep.equal([[7 * rows]]);
      expect((await db.query('SHOW TABLES')).toRows()).to.deep.equal([['kept']]);
    },
  ),

  'encodings are found or named': withDatabase(async (db) => {
    for (const mark of ['\ufeff', '']) {
      expect(await rowsOf(db, utf16(mark + TEXT, true))).to.deep.equal(ROWS);
      expect(await rowsOf(db, utf16(mark + TEXT, false))).to.deep.equal(ROWS);
    }
    const russian = Uint8Array.of(...encode('a\n'), 0xec, 0xe8, 0xf0);
    await failure(rowsOf(db, russian), 'BAD_INPUT', 'csv.encoding');
    expect(await rowsOf(db, russian, { csv: { encoding: 'cp1251' } })).to.deep.equal([['мир']]);
    expect(await rowsOf(db, russian, { csv: { encoding: 'latin1' } })).to.deep.equal([['ìèð']]);
    await failure(rowsOf(db, russian, { csv: { encoding: 'x' } }), 'UNSUPPORTED', "'x'");
    await failure(rowsOf(db, utf16(`\ufeff${TEXT}`, true).slice(0, -1)), 'BAD_INPUT', 'cut off');
  }),

  'options choose columns, types and format': withDatabase(async (db) => {
    const report = await db.load('t', FLIGHTS, {
      columns: ['origin', 'delay'],
      types: { delay: 'DECIMAL(6,1)' },
    });
    expect(report).to.deep.equal({
      numRows: 3_000_000,
      columns: [
        { name: 'origin', type: 'VARCHAR' },
        { name: 'delay', type: 'DECIMAL(6,1)' },
      ],
      warnings: [],
    });
    expect(await scalar(db, 'SELECT sum(delay) FROM t')).to.equal(20_003_603);
    expect(await rowsOf(db, encode('["a"]\nx\n'), { format: 'csv' })).to.deep.equal([['x']]);
  }),

  'a failed load names its cause and changes nothing': withDatabase(async (db) => {
    await rowsOf(db, encode(TEXT));
    const before = await db.status();
    const broken = new ReadableStream({ pull: (stream) => stream.error(new Error('unplugged')) });
    const zipped = await gzip(TEXT.repeat(9));
    const noise = Uint8Array.from({ length: 999 }, (_, index) => (index * index * 31) % 251);
    const cases: [Source, LoadOptions, Parameters<typeof failure>[1], string][] = [
      ['/missing.csv', {}, 'IO', '404'],
      [new Response('', { status: 503 }), {}, 'IO', '503'],
      [broken, {}, 'IO', 'unplugged'],
      ['/blank.html', {}, 'BAD_INPUT', 'HTML'],
      [TEXT, {}, 'BAD_INPUT', 'Blob'],
      [zipped.subarray(0, -5), {}, 'BAD_INPUT', 'gzip'],
      [noise, {}, 'BAD_INPUT', 'not text'],
      [new Uint8Array(), {}, 'BAD_INPUT', 'empty'],
      [encode('PK\x03\x04'), {}, 'BAD_INPUT', 'ZIP'],
      [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a), {}, 'UNSUPPORTED', 'xls'],
      [encode(TEXT), { format: 'parquet' }, 'BAD_INPUT', 'Parquet'],
      [encode(TEXT), { format: 'arrow' }, 'BAD_INPUT', 'Arrow'],
      [encode(TEXT), { format: 'json' }, 'BAD_INPUT', 'JSON'],
      [encode(TEXT), { mode: 'create' }, 'BINDING', 'already exists'],
      [encode(TEXT), { columns: ['nome'] }, 'BINDING', 'nome'],
      [encode(TEXT), { types: { name: 'INTEGER' } }, 'CONVERSION', 'Line 2'],
      [encode(TEXT), { csv: { skip: -1 } }, 'BAD_INPUT', 'csv.skip'],
      [encode(`${TEXT}3,x,y\n`), { mode: 'append' }, 'BAD_INPUT', 'Line 4'],
      [encode('id,age\n1,2\n'), { mode: 'append' }, 'BINDING', '"age"'],
      [42 as never, {}, 'BAD_INPUT', 'Number'],
    ];
    for (const [source, options, code, mention] of cases) {
      await failure(rowsOf(db, source, options), code, mention);
    }
    await failure(db.load('u', encode(TEXT), { mode: 'append' }), 'BINDING', 'does not exist');
    expect(await db.status()).to.deep.equal(before);
    expect((await db.query('FROM t')).toRows()).to.deep.equal(ROWS);
  }),

  'a file that is too large for the limit leaves nothing behind': withDatabase(
    async (db) => {
      const { memoryBytes } = await db.status();
      await failure(db.load('t', FLIGHTS), 'OUT_OF_MEMORY');
      await failure(db.load('t', await gzip(`a,b\n${'1,2\n'.repeat(6e6)}`)), 'OUT_OF_MEMORY');
      expect((await db.status()).memoryBytes).to.equal(memoryBytes);
    },
    { memoryLimit: 10e6 },
  ),

  'progress rises to the size of the file': withDatabase(async (db) => {
    const seen: { bytes: number; totalBytes?: number; rows: number }[] = [];
    const { numRows } = await db.load('t', AIRPORTS, { onProgress: (step) => seen.push(step) });
    const { size } = await (await fetch(AIRPORTS)).blob();
    expect(seen.length).to.be.above(1);
    expect(seen.at(-1)).to.deep.equal({ bytes: size, totalBytes: size, rows: numRows });
  }),

  'a stalled stream holds up no other table, and is let go on cancellation': withDatabase(
    async (db) => {
      let cancelled = false;
      const stream = new ReadableStream({
        start: (controller) => controller.enqueue(encode(TEXT)),
        cancel() {
          cancelled = true;
        },
      });
      const controller = new AbortController();
      const loading = db.load('slow', stream, { signal: controller.signal });
      expect(await rowsOf(db, encode(TEXT))).to.deep.equal(ROWS);
      await sleep(20);
      controller.abort();
      await failure(loading, 'CANCELLED');
      await failure(db.query('FROM slow'), 'BINDING');
      expect(cancelled).to.equal(true);
    },
  ),

  'SQL reads files': withDatabase(async (db) => {
    const rows = async (sql: string, text: string) =>
      (await db.query(sql, { params: [urlOf(text)] })).toRows();
    expect(await scalar(db, `SELECT count(*) FROM '${AIRPORTS}'`)).to.equal(3376);
    expect(await rows('FROM read_json($1)', '{"a":1}')).to.deep.equal([[1]]);
    expect(
      await rows(
        `FROM read_csv($1, delim = ':', header = false, skip = 1, nullstr = ['?'],
          dateformat = '%d/%m/%Y', names = ['a', 'b', 'c'], types = {'a': 'VARCHAR'})`,
        'x\n1:?:01/02/2024\n',
      ),
    ).to.deep.equal([['1', null, new Date('2024-02-01')]]);
    expect(await rows('FROM read_csv($1, all_varchar = true)', 'a\n1\n')).to.deep.equal([['1']]);
    await failure(rows('FROM read_csv($1, filename = true)', TEXT), 'UNSUPPORTED', 'filename');
    await failure(db.query("FROM read_parquet('/missing')"), 'IO', '404');
  }),
};
