import { expect } from 'chai';
import { failure, scalar, type Tests, withDatabase } from '../check.js';
import { encode, gzip, inPieces, join, loaded, zip } from './packing.js';

const TEXT = 'a,b\n1,x\n2,y\n';
const PLAIN = { table: 'a BIGINT|b VARCHAR; 1|x; 2|y', warnings: '' };

/** A Zstandard frame with a window of 128 KiB, whose blocks are stored or repeat one byte. */
function zstd(...blocks: (string | { repeats: number })[]): Uint8Array {
  const packed = blocks.map((block, index) => {
    const isStored = typeof block === 'string';
    const size = isStored ? block.length : block.repeats;
    const header = (size << 3) | (isStored ? 0 : 2) | (index === blocks.length - 1 ? 1 : 0);
    return join(Uint8Array.of(header, header >> 8, header >> 16), encode(isStored ? block : '\n'));
  });
  return join(Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0, 7 << 3), ...packed);
}

export const tests: Tests = {
  'every member of a gzip file is read, wherever the pieces end': withDatabase(async (db) => {
    const members = await Promise.all(['a,b\n1,', '', 'x\n', '2,y\n'].map(gzip));
    const bytes = join(...members, new Uint8Array(9));
    for (const size of [1, 7, members[0].length, bytes.length]) {
      expect(await loaded(db, inPieces(bytes, size))).to.deep.equal(PLAIN);
    }
    expect(await loaded(db, await gzip(bytes))).to.deep.equal(PLAIN);
    const long = await gzip('7,seven\n'.repeat(1 << 17));
    await db.load('long', join(await gzip('n,s\n'), long, long));
    expect(await scalar(db, 'SELECT sum(n) FROM long')).to.equal(7 << 18);
  }),

  'damage in any member is an error': withDatabase(async (db) => {
    const member = await gzip(TEXT);
    const wrongSum = member.map((byte, index) => (index === member.length - 6 ? ~byte : byte));
    for (const second of [member.subarray(0, -1), wrongSum, encode('3,z\n')]) {
      await failure(loaded(db, join(member, second)), 'BAD_INPUT', 'gzip');
    }
  }),

  'Zstandard frames are read, and bounded': withDatabase(async (db) => {
    const skipped = Uint8Array.of(0x50, 0x2a, 0x4d, 0x18, 4, 0, 0, 0, 1, 2, 3, 4);
    const bytes = join(skipped, zstd('a,b\n', '1,x\n'), skipped, zstd('2,y\n'));
    for (const size of [1, 11, bytes.length]) {
      expect(await loaded(db, inPieces(bytes, size))).to.deep.equal(PLAIN);
    }
    await failure(loaded(db, zstd(TEXT).subarray(0, -2)), 'BAD_INPUT', 'Zstandard');
    const bomb = zstd('[{},', ...Array(1100).fill({ repeats: 1 << 17 }));
    await failure(loaded(db, bomb), 'LIMIT', 'expands');
    const greedy = zstd(TEXT).map((byte, index) => (index === 5 ? 21 << 3 : byte));
    await failure(loaded(db, greedy), 'LIMIT', '1 GiB');
  }),

  'an archive gives its file, however it is packed': withDatabase(async (db) => {
    const files = { 'd/': '', '__MACOSX/d/._a.csv': 'x'.repeat(99), 'd/a.csv': TEXT };
    for (const how of [{}, { stored: true }, { zip64: true }]) {
      expect(await loaded(db, await zip(files, how))).to.deep.equal(PLAIN);
    }
    expect(await loaded(db, await zip({ 'a.csv.gz': await gzip(TEXT) }))).to.deep.equal(PLAIN);
    const json = await zip({ 'a.json': '[{"a":1,"b":"x"},{"a":2,"b":"y"}]' });
    expect(await loaded(db, json)).to.deep.equal(PLAIN);
    await db.load('long', await zip({ a: `n\n${'7\n'.repeat(70_000)}` }, { stored: true }));
    expect(await scalar(db, 'SELECT sum(n) FROM long')).to.equal(490_000);
  }),

  'of several files the largest of data is loaded, or the one named': withDatabase(async (db) => {
    const bytes = await zip({
      'README.txt': 'x'.repeat(99),
      'd/meta.csv': 'k\nv\n',
      'a.csv': TEXT,
    });
    const { table, warnings } = await loaded(db, bytes);
    expect(table).to.equal(PLAIN.table);
    expect(warnings).to.contain('entry').and.contain('d/meta.csv').and.contain('README');
    expect(await loaded(db, bytes, { entry: 'meta.csv' })).to.deep.equal({
      table: 'k VARCHAR; v',
      warnings: '',
    });
    await failure(loaded(db, bytes, { entry: 'b.csv' }), 'BAD_INPUT', '"a.csv"');
  }),

  'what cannot be read is named': withDatabase(async (db) => {
    const stored = await zip({ a: TEXT }, { stored: true });
    const changed = stored.map((byte) => (byte === 'y'.charCodeAt(0) ? byte + 1 : byte));
    await failure(loaded(db, changed), 'BAD_INPUT', 'ZIP');
    await failure(loaded(db, stored.subarray(0, -30)), 'BAD_INPUT', 'cut off');
    await failure(loaded(db, await zip({})), 'BAD_INPUT', 'empty');
    await failure(loaded(db, await zip({ a: TEXT }, { flags: 1 })), 'UNSUPPORTED', 'encrypted');
    const ods = await zip({ 'META-INF/manifest.xml': '', 'content.xml': '' });
    await failure(loaded(db, ods), 'UNSUPPORTED', 'OpenDocument');
    const tar = await gzip(`${'a.csv'.padEnd(257, '\0')}ustar`);
    await failure(loaded(db, tar), 'UNSUPPORTED', 'tar');
  }),
};
