import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { ORDERS, ORDERS_MODEL } from './samples.js';
import { modelOf, read, rowSavings, said, sheetXml, workbook } from './support.js';

const readTable = (orders) => read(ORDERS_MODEL, { orders });
const ordersOf = async (orders) => (await modelOf(ORDERS_MODEL, { orders })).orders;

/** What the reader says, without the warnings about the model as a whole. */
const remarks = async (orders) =>
  said(await readTable(orders)).filter((text) => text.startsWith('orders'));

const CARS = [
  ['007', 'red', [0]],
  ['VF1-2', 'bleu foncé', [1]],
  ['€5', 'red', [0, 1]],
  ['1044', 'white', []],
].map(([name, color, options]) => ({ kind: 'car', name, demand: 1, color, options }));

describe('a CSV table', () => {
  const flags = (set, unset) => (text) =>
    text.replace(/(?<=,)[01](?=[,\n])/g, (flag) => (flag === '1' ? set : unset));
  it.each(
    Object.entries({
      ...rowSavings(','),
      'other headings': (text) => text.replace(/.*/, 'VIN,Colour,Sun roof,TOWBAR'),
      'its columns reversed': (text) => text.replace(/.+/g, (row) => row.split(',').reverse()),
      'an empty first column': (text) => text.replace(/.+/g, ',$&'),
      'unused columns': (text) =>
        text.replace(/.+/g, '$&,#N/A,x,3').replace('#N/A,x,3', 'note,note,Roof color'),
      'its header again': (text) => text.replace('1044', 'id,color,sunroof,towbar\n1044'),
      'protected zeros': (text) => text.replace('007', '="007"'),
      'yes and no': flags('Yes', 'NO'),
      'true and false': flags('TRUE', 'false'),
      'German truth values': flags('WAHR', 'FALSCH'),
      'x and nothing': flags('x', ''),
      decimals: flags('1.0', '0.00'),
    }),
  )('is the same with %s', async (_, save) => {
    expect(await ordersOf(save(ORDERS))).toEqual(CARS);
    expect(await remarks(save(ORDERS))).toEqual([]);
  });

  it.each(['demand', 'Count', 'QUANTITY'])('has classes if it has a column %s', async (heading) => {
    expect(await ordersOf(`class,${heading},sunroof,towbar\na,0,1,0\nb,1.200E+03,0,1`)).toEqual([
      { kind: 'class', name: 'a', demand: 0, options: [0] },
      { kind: 'class', name: 'b', demand: 1200, options: [1] },
    ]);
  });

  it('gives an option the column of its name, whatever else that could be', async () => {
    const orders = 'id,count,abs,ABS\na,1,0,1\n';
    const text = 'option ABS 1/2\noption abs 1/2\noption count 1/2\ncars from "orders"';
    expect((await modelOf(text, { orders })).orders).toMatchObject([
      { kind: 'car', options: [0, 2] },
    ]);
  });

  it('keeps its rows and their numbers in a long file', async () => {
    const names = Array.from({ length: 20_000 }, (_, index) => `a "long",\nname ${index}`);
    const rows = names.map((name) => `"${name.replaceAll('"', '""')}",1,0\r\n`);
    const text = `id,sunroof,towbar\r\n${rows.join('')}`;
    expect((await readTable(text)).model.orders.map(({ name }) => name)).toEqual(names);
    expect(await remarks(`${text}z,1,?`)).toEqual([expect.stringMatching(/:40002:5 .*row 20002,/)]);
  });

  it.each([
    [ORDERS.replace(/.+/g, '$&,x').replace(',x', ',tobar'), /`tobar` .* like the option `towbar`/],
    [ORDERS.replace(/.+/g, '$&,2').replace(',2', ',Menge'), /`Menge` .* like a demand/],
    [ORDERS.replace(/.+/g, '$&,').replace('0,0,', '0,0,urgent'), /5:16 .*column 5 is ignored/],
    [`${ORDERS}Total,,2,2\n`, /6:1 warning total-row/],
    [ORDERS.replace('white,0,0', 'white'), /5:1 warning short-row/],
  ])('warns of what it leaves out (%#)', async (text, message) => {
    expect(await ordersOf(text)).toEqual(CARS);
    expect(await remarks(text)).toEqual([expect.stringMatching(message)]);
  });

  it.each([
    [ORDERS.replace('white', 'Red'), /5:1 warning similar-colors: `Red` and `red`/],
    [ORDERS.replace('1044', '#1044'), /5:1 warning not-a-comment/],
    [Buffer.concat([Buffer.from(ORDERS), Buffer.from('é,red,0,0', 'latin1')]), /3:16 .*garbled/],
    [Buffer.from('id,sunroof,towbar\n\xcb\xe0\xe4\xe0,1,0', 'latin1'), /2:1 .*garbled/],
    ['id,sunroof,towbar\n', /no-orders/],
  ])('warns of what may not be meant (%#)', async (text, message) => {
    expect(await remarks(text)).toEqual([expect.stringMatching(message)]);
  });

  it.each([
    [ORDERS.replace('0,1\n', '0,maybe\n'), /^orders:3:20 .*row 3, column `towbar`.*`maybe`/],
    [ORDERS.replace('0,1\n', '2,1\n'), /row 3, column `sunroof`/],
    [ORDERS.replace('1044', ''), /row 5, column `id`: expected a name/],
    [ORDERS.replace('1044', '4.8E+10'), /row 5, column `id`/],
    [ORDERS.replace('white', '#N/A'), /row 5, column `color`/],
    [ORDERS.replace('white', ''), /^orders:5:1 error missing-color/],
    [ORDERS.replace('white', 'white, matt'), /row 5 has 5 cells, but the header has 4/],
    [ORDERS.replace('€5', '"€5'), /^orders:4:1 error bad-quote/],
    [ORDERS.replace('towbar', 'hitch'), /missing-column: .*option `towbar`/],
    [ORDERS.replace('color', 'sunroof'), /^orders:1:12 error duplicate-column/],
    [ORDERS.replace('id', 'number'), /no column that names the cars/],
    ['a,b\n1,2\n', /missing-header/],
    ...['1,200', '1.200', '1.2E+03', '2.5', '-1', ''].map((demand) => [
      `id;count;sunroof;towbar\na;${demand};0;0`,
      /^orders:2:3 .*row 2, column `count`/,
    ]),
  ])('refuses a fault with its file, row and column (%#)', async (text, message) => {
    expect(await remarks(text)).toContainEqual(expect.stringMatching(message));
    expect((await readTable(text)).model).toBeUndefined();
  });

  it('is an error if it is not there', async () => {
    expect(said(await read(ORDERS_MODEL))).toEqual([
      expect.stringMatching(/^model:3:.*missing-table/),
    ]);
  });
});

describe('a workbook', () => {
  const HEADER = ['ID', 'Color', 'Sunroof', 'Towbar'];
  const ROWS = [
    HEADER,
    ['007', 'red', true, false],
    ['VF1-2', 'bleu foncé', null, 'x'],
    ['€5', 'red', 1, { xml: '><f>C4</f><v>1</v>' }],
    [1044, 'white', 0, 0],
  ];

  it.each([
    ['plain', { Orders: ROWS }],
    [
      'a title and empty rows',
      { Orders: [[], ['Orders by id'], [], ...ROWS.flatMap((r) => [r, []])] },
    ],
    ['a hidden sheet', { hidden: ROWS.slice(0, 2), Orders: ROWS }],
    ['a chart', { Chart: null, Orders: ROWS }],
    ['a margin', { Orders: ROWS.map((row) => [null, null, ...row]) }],
    ['a cover sheet', { Cover: [['class', 'notes']], Orders: ROWS, Empty: [] }],
    [
      'prefixed tags',
      { Orders: sheetXml(ROWS).replace(/<\/?/g, '$&x:').replace('xmlns', 'xmlns:x') },
    ],
    ['no addresses', { Orders: sheetXml(ROWS).replace(/ r="(?!D3)\w+"/g, '') }],
  ])('is read like CSV: %s', async (_, sheets) => {
    expect(await ordersOf(workbook(sheets))).toEqual(CARS);
    expect(await remarks(workbook(sheets))).toEqual([]);
  });

  it('keeps the digits of an identifier as the sheet shows them', async () => {
    const ids = [{ xml: 's="1"><v>42</v>' }, { xml: '><v>12345678901234567</v>' }];
    const orders = await ordersOf(workbook({ a: [HEADER, ...ids.map((id) => [id, 'red'])] }));
    expect(orders.map(({ name }) => name)).toEqual(['00042', '12345678901234567']);
  });

  const withFlag = (flag) =>
    workbook({ Cover: [], Day: [['Title'], [], HEADER, ['a', 'red', flag]] });
  const merged = '<mergeCells><mergeCell ref="C2:C3"/></mergeCells></worksheet>';
  it.each([
    [withFlag('perhaps'), /^orders \[Day\]:4:.*row 4, column `Sunroof`/],
    [withFlag({ xml: 't="e"><f>X1</f><v>#N/A</v>' }), /row 4, column `Sunroof`.*#N\/A/],
    [withFlag({ xml: '><f>X1</f><v></v>' }), /row 4, column `Sunroof`.*uncomputed formulas/],
    [workbook({ a: sheetXml(ROWS).replace('</worksheet>', merged) }), /merged-cells: .*C2:C3/],
    [workbook({ hidden: ROWS, Tue: [['ID', 'Sunroof']] }), /^orders \[Tue\].*missing-column/],
    [workbook({ Mon: ROWS, Tue: ROWS }), /^orders \[Tue\].*ignored-sheet/],
    [workbook({ a: ROWS }).subarray(0, 500), /bad-workbook/],
    [zipSync({ 'content.xml': new Uint8Array(1) }), /another kind of archive/],
    ['<!DOCTYPE html>\n<TABLE><TR><TD>ID</TD></TR></TABLE>', /error markup: this file is HTML/],
    ['MIME-Version: 1.0\n\n<html>', /error markup: this file is HTML/],
    ['<?xml version="1.0"?><ss:Workbook><ss:Table >', /error markup: this file is XML/],
    [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /an \.xls workbook/],
  ])('says what it cannot take as it is (%#)', async (bytes, message) => {
    expect(await remarks(bytes)).toEqual([expect.stringMatching(message)]);
  });
});

describe('a result, as orders', () => {
  const TEXT = 'option hitch 1/2\ncars from "plan"\n';
  it.each([
    'car,class,color,hitch,qty\nk1,,moss,1,4\nk2,,sand,0,4',
    'note,slot,car,class,color,hitch\nsoon,1,k1,,moss,1\n,2,k2,,sand,0',
    'class,hitch,color,car\n,1,moss,k1\nk2,0,sand,',
  ])('has a car in each row, wherever its columns are (%#)', async (plan) => {
    expect((await modelOf(TEXT, { plan })).orders).toEqual([
      { kind: 'car', name: 'k1', demand: 1, color: 'moss', options: [0] },
      { kind: 'car', name: 'k2', demand: 1, color: 'sand', options: [] },
    ]);
  });

  it('gives each car its slot as an attribute', async () => {
    const plan = 'slot,car,class,color,hitch\n2,k1,,,1\n1,k2,,,0';
    const { orders } = await modelOf(`${TEXT}rule keep: near slot within 0`, { plan });
    expect(orders.map(({ attributes }) => attributes)).toEqual([['2'], ['1']]);
  });
});
