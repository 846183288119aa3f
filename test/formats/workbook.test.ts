import { strToU8, Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import { describe, expect, it } from 'vitest';
import { modelOf, read, relationships, said, sheetXml, styled } from './support.js';
import { workbook, workbookParts, zipped } from './support.js';

const MODEL = 'option hitch 1/2\noption rails 1/2\ncars from "book"';
const HEADER = ['id', 'hitch', 'rails'];
const ROWS = [HEADER, ['k1', 1, 0], ['k2', 0, 'x']];
const CARS = ['k1 0', 'k2 1'];

const carsIn = async (book) =>
  (await modelOf(MODEL, { book })).orders.map(({ name, options }) => `${name} ${options}`);
const remarksOn = async (book) =>
  said(await read(MODEL, { book })).filter((text) => text.startsWith('book'));
const withEnd = (rows, xml) => sheetXml(rows).replace('</worksheet>', `${xml}$&`);

describe('any valid packaging', () => {
  const parts = workbookParts({ Day: ROWS });
  const renamed = (rename) =>
    Object.fromEntries(Object.entries(parts).map(([path, xml]) => [rename(path), xml]));
  const edited = (path, edit) => zipped({ ...parts, [path]: edit(parts[path]) });
  const SHEET = 'xl/worksheets/0.xml';

  function streamed() {
    const pieces = [];
    const zip = new Zip((_, piece) => pieces.push(piece));
    const inner = new ZipPassThrough('xl/embeddings/inner.xlsx');
    zip.add(inner);
    inner.push(workbook({ Other: [['id'], ['zz']] }), true);
    for (const [path, xml] of Object.entries(parts)) {
      const part = new ZipDeflate(path);
      zip.add(part);
      part.push(strToU8(xml), true);
    }
    zip.end();
    return Buffer.concat(pieces);
  }

  it.each(
    Object.entries({
      backslashes: () => zipped(renamed((path) => path.replaceAll('/', '\\'))),
      'capitals in names': () => zipped(renamed((path) => path.toUpperCase())),
      'another folder': () =>
        zipped({
          ...renamed((path) => path.replace('xl/', 'my%20book/')),
          '_rels/.rels': relationships(['officeDocument', '/my book/workbook.xml']),
        }),
      'a way round': () =>
        edited('xl/_rels/workbook.xml.rels', (xml) =>
          xml.replace('"worksheets', '"../xl/worksheets'),
        ),
      'a stream with a workbook inside': streamed,
      'UTF-16': () => edited(SHEET, (xml) => Buffer.from(`\ufeff${xml}`, 'utf16le')),
      'single quotes and line breaks': () =>
        edited(SHEET, (xml) => xml.replaceAll('"', "'").replaceAll('><', '>\n  <')),
      'spaces around equals signs': () => edited(SHEET, (xml) => xml.replaceAll('="', ' =\n"')),
      'spaces between cells': () => edited(SHEET, (xml) => xml.replaceAll('<c ', '\n <c ')),
      CDATA: () => edited(SHEET, (xml) => xml.replace('>x<', '><![CDATA[x]]><')),
      'a cell in a comment': () =>
        edited(SHEET, (xml) =>
          xml.replace(/<\/row><\/sheetData>/, '<!-- <c r="B3"><v>1</v></c> -->$&'),
        ),
      'a styled last row': () =>
        edited(SHEET, (xml) =>
          xml.replace('</sheetData>', '<row r="1048576"><c r="XFD1048576" s="1"/></row>$&'),
        ),
      'shared strings in runs': () =>
        zipped({
          ...workbookParts({ Day: ROWS.with(1, [{ xml: 't="s"><v>1</v>' }, 1]) }),
          'xl/sharedStrings.xml':
            '<sst><si><t/></si><si><r><t>_x006B_</t></r><r><t>&#49;</t></r><rPh><t>ケ</t></rPh></si></sst>',
        }),
      'odd cells that are not used': () =>
        workbook({
          Day: ROWS.map((row, index) => [
            ...row,
            ['due', { xml: 't="d"><v>07:45:00</v>' }, { xml: 't="e"><v>#REF!</v>' }][index],
          ]),
        }),
    }),
  )('is read: %s', async (_, make) => {
    expect(await carsIn(make())).toEqual(CARS);
    expect(await remarksOn(make())).toEqual([]);
  });
});

describe('a number format', () => {
  it.each([
    ['0000', '58.0', '0058'],
    ['"JOB "000', 58, 'JOB 058'],
    ['00\\-000', 58, '00-058'],
    ['[Blue]"A"0;"B"0', -58, 'B58'],
    ['0.0', 58, '58.0'],
    [3, 58_000, '58,000'],
    [11, '5.8E+10', '58000000000'],
    [49, 58, '58'],
    [0, '0.30000000000000004', '0.3'],
  ])('%s shows the name %s as %s', async (format, value, name) => {
    const book = workbook({ Day: [HEADER, [styled(value), 1]] }, { formats: [format] });
    expect(await carsIn(book)).toEqual([`${name} 0`]);
  });

  it.each([
    [32, 0.25, '', '6:00'],
    [33, 0.5 + 15 / 86_400, '', '12:00:15'],
    [55, 0.75, '1', '18:00'],
    [56, 46_113, '', '2026-04-01'],
    [46, 2.5, '1', '60:00:00'],
    ['[mm]:ss', 0.125, '1', '180:00'],
    [22, 44_651.25, '1', '2026-04-01 6:00'],
  ])('%s shows the time %s', async (format, value, from1904, shown) => {
    const settings = `<workbookPr date1904="${from1904}"/>`;
    const book = workbook(
      {
        Day: [
          ['id', 'At'],
          ['k', styled(value)],
        ],
      },
      { formats: [format], settings },
    );
    const { orders } = await modelOf('cars from "book"\nrule r: changes by At', { book });
    expect(orders[0].attributes).toEqual([shown]);
  });

  it('does not change a flag or a demand', async () => {
    const rows = [
      [...HEADER, 'qty'],
      ['k', styled(1), styled(0), styled(2500, 2)],
    ];
    const book = workbook({ Day: rows }, { formats: ['"fitted";;"none"', '#,##0" cars"'] });
    expect((await modelOf(MODEL, { book })).orders).toMatchObject([{ demand: 2500, options: [0] }]);
  });

  it.each([
    [styled(46_100), [14]],
    [styled(46_100), ['mmm\\-yy']],
    [{ xml: 't="d"><v>2026-04-01T00:00:00Z</v>' }, []],
  ])('that makes a date of a name is an error (%#)', async (cell, formats) => {
    expect(await remarksOn(workbook({ Day: [HEADER, [cell]] }, { formats }))).toEqual([
      expect.stringMatching(/error bad-cell: row 2, column `id`: expected a name, not a date/),
    ]);
  });

  it.each([
    [46_113, 14, ''],
    [46_113.75, 'dddd d mmmm', ''],
    [46_113, 'mm/dd/yy', ''],
    [44_651, 'dd.mm.yyyy', '<workbookPr date1904="1"/>'],
  ])('does not keep the date %s, as %s, from its shift', async (serial, format, settings) => {
    const book = workbook(
      {
        Day: [
          ['id', 'Due'],
          ['k', styled(serial)],
        ],
      },
      { formats: [format], settings },
    );
    const text = 'cars from "book"\nshift "2026-04-01" 1..1\nrule due: due by Due';
    expect((await modelOf(text, { book })).orders[0].attributes).toEqual(['2026-04-01']);
  });
});

describe('formulas', () => {
  const TO_BE_COMPUTED = { settings: '<calcPr fullCalcOnLoad="1"/>' };
  const number = (value) => ({ xml: `><f>Z1</f><v>${value}</v>` });
  const text = (value) => ({ xml: `t="str"><f>Z1</f><v>${value}</v>` });
  const bookOf = (first, second, options) =>
    workbook({ Day: [HEADER, ['k1', ...first], ['k2', ...second]] }, options);

  it.each([
    [number(0), TO_BE_COMPUTED],
    [text(''), TO_BE_COMPUTED],
    [{ xml: 't="str"><f>Z1</f>' }, {}],
  ])('that were never computed are one error (%#)', async (cell, options) => {
    expect(await remarksOn(bookOf([cell, cell], [cell, 1], options))).toEqual([
      expect.stringMatching(
        /row 2, column `hitch`: the workbook holds uncomputed formulas.*2 rows/,
      ),
    ]);
  });

  it.each([
    [bookOf([1, number(0)], [text(''), 1])],
    [bookOf([number(1), text('')], [number(0), text('x')], TO_BE_COMPUTED)],
  ])('that were computed to 0 or to nothing mean no (%#)', async (book) => {
    expect(await carsIn(book)).toEqual(CARS);
    expect(await remarksOn(book)).toEqual([]);
  });

  it('that nothing uses may be uncomputed, even below the table', async () => {
    const rows = [
      [...HEADER, 'memo'],
      ...[...ROWS.slice(1), [null, null, null]].map((row) => [...row, text('')]),
    ];
    expect(await carsIn(workbook({ Day: rows }, TO_BE_COMPUTED))).toEqual(CARS);
  });

  it('are doubted in a column of placeholders beside one of values', async () => {
    expect(await remarksOn(bookOf([number(1), number(0)], [0, number(0)], TO_BE_COMPUTED))).toEqual(
      [expect.stringMatching(/warning doubtful-formulas: .*`rails`/)],
    );
  });
});

describe('merged cells', () => {
  const merged = (rows, ...ranges) =>
    workbook({ Day: withEnd(rows, ranges.map((range) => `<mergeCell ref="${range}"/>`).join('')) });

  it.each(['B2:C2', 'B2:B3', 'B2:C3'])('over the flags in %s get a warning', async (range) => {
    expect(await remarksOn(merged(ROWS, range))).toEqual([
      expect.stringMatching(`warning merged-cells: .*${range}`),
    ]);
  });

  it('make a title, or a header of two rows', async () => {
    const rows = [['Monday'], ['id', 'Fittings'], [null, 'hitch', 'rails'], ...ROWS.slice(1)];
    const book = merged(rows, 'A1:C1', 'A2:A3', 'B2:C2');
    expect([await carsIn(book), await remarksOn(book)]).toEqual([CARS, []]);
  });
});

it("leaves out a table's row of totals, whatever its label", async () => {
  const book = zipped({
    ...workbookParts({ Day: [...ROWS, ['Both', 1, 1]] }),
    'xl/worksheets/_rels/0.xml.rels': relationships(['table', '../tables/t.xml']),
    'xl/tables/t.xml': '<table ref="A1:C4" totalsRowCount="1"/>',
  });
  expect(await carsIn(book)).toEqual(CARS);
  expect(await remarksOn(book)).toEqual([expect.stringMatching(/total-row: row 4 is left out/)]);
});

it('counts the rows that are struck through in a column that it uses', async () => {
  const inRuns = { xml: 't="inlineStr"><is><r><rPr><strike/></rPr><t>k4</t></r></is>' };
  const rows = [
    [...HEADER, 'price'],
    ['k1', 1, 0, styled(9)],
    [styled(2), 0, 1],
    [styled(3, 2), 0, 1],
    [inRuns, 0, 1],
    [{ xml: 't="s"><v>0</v>' }, 0, 1],
  ];
  const book = zipped({
    ...workbookParts({ Day: rows }),
    'xl/sharedStrings.xml': '<sst><si><r><rPr><strike val="true"/></rPr><t>k5</t></r></si></sst>',
    'xl/styles.xml':
      '<styleSheet><fonts><font/><font><strike/></font><font><strike val="0"/></font></fonts>' +
      '<cellXfs><xf fontId="0"/><xf fontId="1"/><xf fontId="2"/></cellXfs></styleSheet>',
  });
  expect(await carsIn(book)).toHaveLength(5);
  expect(await remarksOn(book)).toEqual([
    expect.stringMatching(/struck-rows: .*3 rows \(rows 3, 5 and 6\)/),
  ]);
});

it('reads a hidden sheet that the model names', async () => {
  const book = workbook({ hidden: ROWS, Cover: [['Monday']] });
  expect((await modelOf(`${MODEL} sheet hidden`, { book })).orders).toHaveLength(2);
  expect((await read(MODEL, { book })).diagnostics[0].hint).toMatch(/`sheet` names it: `hidden`/);
});

it('says that it reads hidden rows', async () => {
  const book = workbook({ Day: sheetXml(ROWS).replace('<row r="3"', '$& hidden="1"') });
  expect(await carsIn(book)).toEqual(CARS);
  expect(await remarksOn(book)).toEqual([
    expect.stringMatching(/hidden-rows: .*1 row, from row 3/),
  ]);
});

it('reads a sheet that takes several batches as it reads CSV', async () => {
  const rows = [
    HEADER,
    ...Array.from({ length: 12_000 }, (_, n) => [`é${n}`, n % 2, +(n % 7 === 0)]),
  ];
  expect(await carsIn(workbook({ Day: rows }))).toEqual(await carsIn(rows.join('\n')));
});

it('gives a number the value of its cell, whatever the cell displays', async () => {
  const cells = [styled(1234.56, 1), styled(90 / 86_400, 2), 1.234, styled(0.255, 3), '2.5'];
  const book = workbook(
    { Day: [['id', 'w'], ...cells.map((cell, at) => [`k${at}`, cell])] },
    { formats: ['#,##0', 'mm:ss', '0%'] },
  );
  const found = await read('cars from "book"\nrule r: at most 9 of w', { book });
  expect([said(found), found.model.orders.flatMap(({ attributes }) => attributes)]).toEqual([
    [],
    ['1234.56', '90', '1.234', '0.255', '2.5'],
  ]);
});
