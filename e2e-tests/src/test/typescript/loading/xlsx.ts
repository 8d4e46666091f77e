import { expect } from 'chai';
import { failure, type Tests, withDatabase } from '../check.js';
import { encode, loaded, zip } from './packing.js';

const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** The style of each index, by number or by code. */
const FORMATS = [
  0,
  14,
  22,
  20,
  'dd\\.mm\\.yyyy;@',
  '0.0 &quot;days&quot;;[Red]0',
  '00000',
  10,
  '[h]:mm',
];

interface Extras {
  strings?: string[];
  properties?: string;
}

/** Takes each sheet's rows as XML. A name that starts with a dot is hidden. */
function workbook(sheets: Record<string, string>, { strings = [], properties = '' }: Extras = {}) {
  const names = Object.keys(sheets);
  const each = <T>(items: T[], write: (item: T, index: number) => string) =>
    items.map(write).join('');
  const relation = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="${RELATION}/${type}" Target="${target}"/>`;
  const idOf = (format: number | string, index: number) =>
    typeof format === 'number' ? format : 164 + index;
  return zip({
    'xl/workbook.xml': `<workbook xmlns:r="${RELATION}"><workbookPr ${properties}/><sheets>${each(
      names,
      (name, index) =>
        `<sheet name="${name}" state="${name[0] === '.' ? 'hidden' : 'visible'}" r:id="r${index}"/>`,
    )}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(names, (_, index) =>
      relation(`r${index}`, 'worksheet', `/xl/worksheets/s${9 - index}.xml`),
    )}${relation('t', 'sharedStrings', 'texts.xml')}${relation('s', 'styles', 'styles.xml')}</Relationships>`,
    'xl/texts.xml': `<sst>${each(strings, (text) => `<si>${text}</si>`)}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${each(FORMATS, (code, index) =>
      typeof code === 'string' ? `<numFmt numFmtId="${164 + index}" formatCode="${code}"/>` : '',
    )}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${each(
      FORMATS,
      (format, index) => `<xf numFmtId="${idOf(format, index)}"/>`,
    )}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, index) => [
        `xl/worksheets/s${9 - index}.xml`,
        `<?xml version="1.0"?>\n<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  });
}

/** A string that starts with < is a cell's XML. */
function rows(...table: (string | number)[][]): string {
  const cell = (value: string | number) => {
    if (typeof value === 'number') {
      return `<c><v>${value}</v></c>`;
    }
    return value[0] === '<' ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  return table.map((cells) => `<row>${cells.map(cell).join('')}</row>`).join('\n');
}

const styled = (style: number, value: number) => `<c s="${style}"><v>${value}</v></c>`;
const SALES = rows(['region', 'sales'], ['N', 10], ['S', 20]);
const SALES_TABLE = 'region VARCHAR|sales BIGINT; N|10; S|20';

export const tests: Tests = {
  'a cell has the type that its format shows': withDatabase(async (db) => {
    const values = [7, 45376, 45376.5868055556, 0.75, 59, 1.5, 1000, 0.095];
    const sheet = rows(
      [...'abcdefgh'],
      values.map((value, style) => styled(style, value)),
    );
    expect(await loaded(db, await workbook({ one: sheet }))).to.deep.equal({
      table:
        'a BIGINT|b DATE|c TIMESTAMP|d TIME|e DATE|f DOUBLE|g VARCHAR|h DOUBLE' +
        '; 7|2024-03-25|2024-03-25 14:05:00|18:00:00|1900-02-28|1.5|01000|0.095',
      warnings: '',
    });
    const mac = await workbook(
      { one: rows(['d'], [styled(1, 43914)]) },
      { properties: 'date1904="1"' },
    );
    expect((await loaded(db, mac)).table).to.equal('d DATE; 2024-03-25');
    const duration = await loaded(db, await workbook({ one: rows(['d'], [styled(8, 1.5)]) }));
    expect(duration.table).to.equal('d DOUBLE; 1.5');
    expect(duration.warnings).to.contain('days');
  }),

  'texts, formulas, errors and gaps': withDatabase(async (db) => {
    const strings = [
      '<r><t xml:space="preserve">a, "b" </t></r>\n<r><rPr/><t>&amp;&#x1F600;_x000A_</t></r><rPh><t>no</t></rPh>',
    ];
    const sheet = rows(
      ['text', 'n', 'ok'],
      [
        '<c t="s"><v>0</v></c>',
        '<c><f>1+1</f><v>1.1000000000000001</v></c>',
        '<c t="b"><v>1</v></c>',
      ],
      ['<c t="str"><f>A1</f><v># 1</v></c>', '<c t="e"><v>#DIV/0!</v></c>'],
      ['<c r="B4"><v>1E-3</v></c>', '<c r="C4"><f>A1</f></c>', '<c r="Z4" s="1"/>'],
    );
    const { table, warnings } = await loaded(db, await workbook({ one: sheet }, { strings }));
    expect(table).to.equal(
      'text VARCHAR|n DOUBLE|ok BOOLEAN; a, "b" &😀\n|1.1|true; # 1|null|null; null|0.001|null',
    );
    expect(warnings).to.contain('#DIV/0!').and.contain('Formulas');
  }),

  'numbers stored as text are reported': withDatabase(async (db) => {
    const bytes = await workbook({
      one: rows(['build', 'zip'], ['1.10', '01000'], ['1.2', '10115']),
    });
    const { table, warnings } = await loaded(db, bytes);
    expect(table).to.equal('build DOUBLE|zip VARCHAR; 1.1|01000; 1.2|10115');
    expect(warnings).to.contain('"build"').and.not.contain('zip');
    const commas = await workbook({ one: rows(['sum'], ['1.234,5'], ['7,25']) });
    expect((await loaded(db, commas)).table).to.equal('sum DOUBLE; 1234.5; 7.25');
    expect(await loaded(db, bytes, { types: { build: 'VARCHAR' } })).to.deep.equal({
      table: 'build VARCHAR|zip VARCHAR; 1.10|01000; 1.2|10115',
      warnings: '',
    });
  }),

  'a report gives its table, and messages have its row numbers': withDatabase(async (db) => {
    const indented = rows(
      ['', 'Sales, 2024'],
      [],
      ['', 'region', 'sales'],
      ['', 'N', 10],
      ['', 'S', 20],
      ['', 'Total', 30],
    );
    const prefixed = `<row r="2"/>${indented}`.replace(/<(\/?)/g, '<$1x:');
    const bytes = await workbook({ one: prefixed });
    const { table, warnings } = await loaded(db, bytes);
    expect(table).to.equal(SALES_TABLE);
    expect(warnings).to.contain('start at line 5').and.contain('totals were skipped: line 8');
    const all = await loaded(db, bytes, { csv: { allRows: true } });
    expect(all.table).to.equal(`${SALES_TABLE}; Total|30`);
  }),

  'the sheet is found or named': withDatabase(async (db) => {
    const other = rows(['k', 'v'], ['x', 1]);
    const bytes = await workbook({
      '.lookup': other,
      Notes: other,
      Blank: '',
      Front: rows(['Annual report']),
      'P&amp;L': SALES,
      Costs: other,
    });
    const { table, warnings } = await loaded(db, bytes);
    expect(table).to.equal(SALES_TABLE);
    expect(warnings).to.contain('"P&L" was loaded').and.contain('"Costs"').and.not.contain('Blank');
    for (const sheet of ['costs', 6]) {
      expect(await loaded(db, bytes, { sheet, format: 'xlsx' })).to.deep.equal({
        table: 'k VARCHAR|v BIGINT; x|1',
        warnings: '',
      });
    }
    await failure(loaded(db, bytes, { sheet: 'Sales' }), 'BAD_INPUT', '"P&L"');
    await failure(loaded(db, bytes, { sheet: 'Blank' }), 'BAD_INPUT', 'empty');
    await failure(loaded(db, bytes, { sheet: 0 }), 'BAD_INPUT', 'from 1');
    await failure(loaded(db, encode('a\n1\n'), { sheet: 1 }), 'BAD_INPUT', 'not an xlsx');
    expect((await loaded(db, await zip({ 'a.xlsx': bytes }))).table).to.equal(SALES_TABLE);
    const params = [URL.createObjectURL(new Blob([bytes as BlobPart]))];
    const named = await db.query("FROM read_csv($1, sheet = 'Costs')", { params });
    expect(named.toRows()).to.deep.equal([['x', 1]]);
  }),

  'damage is named': withDatabase(async (db) => {
    for (const sheet of ['<row><c t="s"><v>5</v></c></row>', '<row><c></row>']) {
      await failure(loaded(db, await workbook({ sheet })), 'BAD_INPUT', 'xlsx data is damaged');
    }
    const far = await workbook({ one: '<row r="99999999"><c><v>1</v></c></row>' });
    await failure(loaded(db, far), 'BAD_INPUT', 'beyond');
    const vast = await workbook({
      one: `${SALES}<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>`,
    });
    await failure(loaded(db, vast), 'LIMIT', 'columns');
    await failure(loaded(db, await workbook({ one: '' })), 'BAD_INPUT', 'empty');
  }),
};
