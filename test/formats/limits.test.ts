import { beforeAll, expect, it } from 'vitest';
import { build } from '../support/build.js';
import { scratch } from '../support/command.js';
import { CARS_DZN, CSPLIB, DAY, HEXALY, ORDERS_MODEL, PYCSP3 } from './samples.js';
import { read, said, sheetXml, workbook } from './support.js';

beforeAll(() => build('cli'));

const BILLIONS = '4000000000';
const HEADER = 'id,count,sunroof,towbar\n';

it.each([
  [CSPLIB.replace('6', BILLIONS), /100,000 cars/],
  [`6 ${BILLIONS} 3`, /256 options/],
  [`6 2 ${BILLIONS}`, /100,000 distinct classes/],
  [CSPLIB.replace('\n2 3\n', `\n2 ${BILLIONS}\n`), /10,000 cars in a window/],
  [CSPLIB + '3 0 0 0\n'.repeat(100_000), /100,000 distinct classes/],
  [HEXALY.replace('5', BILLIONS), /100,000 cars/],
  [CARS_DZN.replace('n_classes = 3', `n_classes = ${BILLIONS}`), /100,000 distinct classes/],
  [PYCSP3.replace('3,', `${BILLIONS},`), /100,000 cars/],
  [PYCSP3.replace('"den": 3', '"den": 1e300'), /10,000 cars in a window/],
  [DAY['ratios.txt'] + '1/2;1;o\n'.repeat(300), /256 options/],
  [ORDERS_MODEL, /^orders:2:1 .*100,000 cars/],
  [new Uint8Array(20 * 2 ** 20 + 1), /20 MB/],
])('names the limit that a file passes (%#)', async (content, message) => {
  const result = await read(content, { ...DAY, orders: `${HEADER}a,${BILLIONS},0,0` });
  expect(said(result)).toEqual([expect.stringMatching(message)]);
});

it('takes a file that is at the limits', async () => {
  const { model } = await read('100000 1 1\n1\n10000\n0 100000 0\n');
  expect(model.orders[0].demand).toBe(100_000);
});

const flood = (start, piece) => start + piece.repeat(20_000_000 / piece.length);
const sheetWith = (xml) => workbook({ a: sheetXml([['id']]).replace('</sheetData>', `${xml}$&`) });
const expanding = () => sheetWith(' '.repeat(22_000_000));

/** Makes every part of an archive claim to unpack to 100 bytes. */
function understated(archive) {
  const bytes = Buffer.from(archive);
  for (const [mark, offset] of [
    ['PK\x03\x04', 22],
    ['PK\x01\x02', 24],
  ]) {
    for (let at = -1; (at = bytes.indexOf(mark, at + 1)) >= 0;)
      bytes.writeUInt32LE(100, at + offset);
  }
  return bytes;
}

const TABLE = 'check orders.carsp';
const SEQUENCE = 'verify csplib orders';

it.each([
  ['a workbook that expands', TABLE, expanding, /20 MB/],
  ['a workbook that hides its size', TABLE, () => understated(expanding()), /20 MB/],
  [
    'a workbook of markup',
    TABLE,
    () => sheetWith(`<x a="${' '.repeat(900)}"/>`.repeat(120_000)),
    /100 MB/,
  ],
  ['a far cell', TABLE, () => sheetWith('<row><c r="XFD999999"><v>1</v></c></row>'), /cells/],
  ['millions of rows', TABLE, () => flood(HEADER, 'a,1,0,0\n'), /100,000 cars/],
  ['millions of cells', TABLE, () => flood(HEADER, 'a,'), /row 2 is past the limit/],
  ['millions of stray quotes', TABLE, () => flood(HEADER, '"a"b,\n'), /bad-quote/],
  ['millions of objects', 'check orders', () => flood('{"classes": [', '{},'), /objects/],
  ['millions of comments', 'check orders', () => flood('n_cars = 1;', '%\n'), /missing-field/],
  ['millions of names', SEQUENCE, () => flood('', '0\n'), /100,000 cars/],
])('refuses %s in a small heap', async (_, command, make, message) => {
  const { run } = scratch({ 'orders.carsp': ORDERS_MODEL, csplib: CSPLIB, orders: make() });
  const { code, stderr } = await run(command, {
    env: { NODE_OPTIONS: '--max-old-space-size=256' },
  });
  expect(stderr).toMatch(message);
  expect(code).toBe(1);
});
