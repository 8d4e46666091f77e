import { expect } from 'chai';
import type { Database } from 'warpsql';
import { failure, type Tests, withDatabase } from '../check.js';

const AIRPORTS = '/node_modules/vega-datasets/data/airports.csv';

const urlOf = (text: string) => URL.createObjectURL(new Blob([text]));

function readList(db: Database, texts: string[], options = '') {
  const list = texts.map(() => '?').join(', ');
  return db.query(`FROM read_csv([${list}]${options})`, { params: texts.map(urlOf) });
}

export const tests: Tests = {
  "a file's warnings are on the result, after its name": withDatabase(async (db) => {
    const url = urlOf('a,a\n1,2\n');
    const { warnings } = await db.load('t', url);
    expect(warnings).to.have.length(1);
    const script = await db.query(`CREATE TABLE u AS FROM '${url}'; FROM u, '${url}'`);
    expect(script.warnings).to.deep.equal([`${url}: ${warnings[0]}`]);
    expect((await db.query('FROM u')).warnings).to.deep.equal([]);
  }),

  'the files of a list match by name, in types that hold every value': withDatabase(async (db) => {
    const result = await readList(db, ['a,b,c\n1,x,\n', 'a,b,c\n', 'C,B,A\n7,y,2.5\n']);
    expect(result.columns.map(({ type }) => type)).to.deep.equal(['DOUBLE', 'VARCHAR', 'BIGINT']);
    expect(result.toArray()).to.deep.equal([
      { a: 1, b: 'x', c: null },
      { a: 2.5, b: 'y', c: 7 },
    ]);
    const mixed = await readList(db, ['a\n1\n', 'a\nx\n']);
    expect(mixed.column(0)).to.deep.equal(['1', 'x']);
    expect(mixed.warnings.join()).to.contain('read as VARCHAR');
  }),

  'columns that not every file has are reported, or kept by an option': withDatabase(async (db) => {
    const [narrow, wide] = ['a\n1\n', 'a,b\n2,3\n'];
    await failure(readList(db, [wide, narrow]), 'BAD_INPUT', 'union_by_name');
    const cut = await readList(db, [narrow, wide]);
    expect(cut.toRows()).to.deep.equal([[1], [2]]);
    expect(cut.warnings.join()).to.contain('"b" is left out');
    const whole = await readList(db, [narrow, wide], ', union_by_name = true');
    expect(whole.toRows()).to.deep.equal([
      [1, null],
      [2, 3],
    ]);
    await failure(
      readList(db, [narrow], ", union_by_name = 'maybe'"),
      'BAD_INPUT',
      'true or false',
    );
  }),

  'a failure in a list names its file': withDatabase(async (db) => {
    const params = [urlOf('a\n1\n'), urlOf('a\nx\n')];
    const sql = "FROM read_csv([$1, $2], types = {'a': 'INTEGER'})";
    await failure(db.query(sql, { params }), 'CONVERSION', params[1]);
    await failure(db.query("FROM read_csv(['a'], 'b')"), 'BINDING', 'a list');
  }),

  'passwords and queries stay out of errors, warnings and profiles': withDatabase(async (db) => {
    const { host } = location;
    const texts: string[] = [];
    for (const url of [
      `http://user:secret@${host}/missing.csv`,
      `http://user:se/cret@${host}/missing.csv`,
      `http://${host}/missing.parquet?to=a@b&key=secret`,
      '/missing.csv#secret',
    ]) {
      texts.push((await failure(db.load('t', url), 'IO')).message);
      texts.push((await failure(db.query(`FROM read_csv(['${url}', '${url}'])`), 'IO')).message);
    }
    const signed = `http://${host}${AIRPORTS}?key=a/secret`;
    texts.push((await failure(db.query(`SELECT 1 FROM t u '${signed}'`), 'SYNTAX')).message);
    texts.push((await failure(db.query(`SELECT x.a FROM '${signed}'`), 'BINDING')).message);
    const sql = `FROM read_csv(['${urlOf('iata\nx\n')}', '${signed}']) WHERE iata > 'A'`;
    const { warnings, profile } = await db.query(sql);
    expect(warnings.join()).to.contain(AIRPORTS);
    texts.push(
      ...warnings,
      JSON.stringify(profile),
      await (await db.query(`EXPLAIN ${sql}`)).toCSV(),
    );
    expect(texts.filter((text) => text.includes('cret'))).to.deep.equal([]);
  }),
};
