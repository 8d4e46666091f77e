import { expect } from 'chai';
import { type Tests, withDatabase } from './check.js';

export const tests: Tests = {
  'no name or literal reaches a shader': withDatabase(async (db) => {
    const [column, text] = ['zqcolumn */ }', 'zqtext\n} fn main() {'];
    await db.load('zqtable', { [column]: [text, 'other', text], zqnumber: [1, 2, 876_543] });
    const result = await db.query(
      `SELECT "${column}" AS zqalias, sum(zqnumber) FROM zqtable
       WHERE "${column}" IN ('${text}', 'zqabsent') AND zqnumber < 765432 GROUP BY 1`,
    );
    expect(result.toRows()).to.deep.equal([[text, 1]]);
    const shaders = result.profile.operators.map(({ wgsl }) => wgsl ?? '').join('');
    expect(shaders).to.contain('@compute');
    expect(shaders).not.to.match(/zq|76543/);
  }),
};
