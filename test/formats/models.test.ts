import { describe, expect, it } from 'vitest';
import { CARS_DZN, CARSEQ_DZN, CSPLIB, HEXALY, MIX, ORDERS, PYCSP3 } from './samples.js';
import { modelOf, read, rowSavings, said, SAVINGS, workbook } from './support.js';

const CLASSIC = `option option1 1/2
option option2 2/3
class 0 demand 2 with option1
class 1 demand 3 with option2
class 2 demand 1 with option1, option2
`;

const PAINTED = `measure excess
horizon open
option option1 1/2 priority high
option option2 2/3 priority low
class 0 demand 2 color 4 with option1
class 1 demand 2 color 7 with option2
previous { 1 }
paint limit 3
minimize high then paint then low
`;

const STATIONS = `takt 10
class 1 demand 2 with work1 = 13, work2 = 3
class 2 demand 1 with work1 = 5, work2 = 15
class 3 demand 2 with work1 = 9, work2 = 12.5
station 1 length 14: work1
station 2 length 16: work2
`;

describe.each([
  ['mix', MIX, STATIONS, rowSavings(' ')],
  ['csplib', CSPLIB, CLASSIC, rowSavings(' ')],
  ['hexaly', HEXALY, PAINTED, rowSavings(' ')],
  ['dzn', CARS_DZN, CLASSIC, SAVINGS],
  ['dzn', CARSEQ_DZN, CLASSIC, SAVINGS],
  ['pycsp3', PYCSP3, CLASSIC, SAVINGS],
  ['carsp', `model "café €"\n${PAINTED}`, `model "café €"\n${PAINTED}`, SAVINGS],
])('a %s file', (format, text, meaning, savings) => {
  it('is recognised by its content', async () => {
    expect((await read(text)).format).toBe(format);
    expect(await modelOf(text)).toEqual(await modelOf(meaning));
  });

  it.each(Object.entries(savings))('is the same with %s', async (_, save) => {
    expect(await modelOf(save(text))).toEqual(await modelOf(meaning));
    expect(said(await read(save(text)))).toEqual([]);
  });
});

it.each([
  ['13 5 9', '13 5', /6:1 error wrong-field-count: .*work at station 1/],
  ['12.5', '12.5555', /7:6 error bad-number: .*at most 3 decimals/],
  ['\n10\n', '\n0\n', /5:1 error bad-number: the takt/],
  ['3 15 12.5\n', '', /error missing-line: .*work at station 2/],
  ['12.5\n', '12.5\n1 2 3\n', /8:1 error station-count-mismatch/],
  ['\n2\n', '\n1001\n', /3:1 error limit-exceeded: .*1,000 stations/],
])(
  'names the place in a mixed-model line where %j has become %j',
  async (right, wrong, message) => {
    expect(said(await read(MIX.replace(right, wrong)))).toEqual([expect.stringMatching(message)]);
  },
);

describe('CSPLib', () => {
  it('keeps names as written, empty classes and classes with the same options', async () => {
    const { orders } = await modelOf('3 1 3\n1\n2\n07 0 1\n5 1 1\n9 2 1\n');
    expect(orders.map(({ name, demand }) => `${name}*${demand}`)).toEqual(['07*0', '5*1', '9*2']);
  });

  it('warns of ratios that cannot bind', async () => {
    const result = await read('1 2 1\n1 2\n1 1\n0 1 1 1\n');
    expect(result.model.options).toMatchObject([{ capacity: 1 }, { capacity: 2, window: 1 }]);
    expect(said(result)).toEqual([
      expect.stringMatching(/^model:3:1 warning ratio-never-binds: .*1\/1/),
      expect.stringMatching(/^model:3:3 warning ratio-never-binds: .*2\/1/),
    ]);
  });

  const bare = CSPLIB.replace('1 2\n2 3\n', '');
  const collection = `Two problems.\n# Problem 4/1 (hard)\n${bare}\nThe next is easy.\n#Problem b\n${CSPLIB}`;

  it('picks a problem from a collection, with the ratios that it lacks', async () => {
    const classic = await modelOf(CLASSIC);
    expect(await modelOf(collection, {}, { instance: 'b' })).toEqual({ ...classic, title: 'b' });
    for (const instance of ['4/1', '4-1']) {
      const model = await modelOf(collection, {}, { instance, ratios: '1/2, 2/3' });
      expect(model).toEqual({ ...classic, title: '4/1' });
    }
  });

  it.each([
    [{}, /2:1 error instance-needed: .*`4\/1` and `b`/],
    [{ instance: 'c' }, /unknown-instance/],
    [{ instance: '4/1' }, /3:1 error missing-ratios/],
    [{ instance: '4/1', ratios: '1/2' }, /1 ratio for 2 options/],
    [{ instance: '4/1', ratios: '1/2,2/0' }, /`2\/0` in --ratios/],
    [{ instance: 'b', ratios: '1/2,1/3' }, /conflicting-ratios/],
    [{ instance: 'b', from: 'dzn' }, /needless-option/],
  ])('refuses a collection with %j', async (options, message) => {
    expect(said(await read(collection, {}, options))).toEqual([expect.stringMatching(message)]);
  });
});

describe('Hexaly', () => {
  it.each(['paint high low', 'high low paint', 'high paint low'].map((levels, i) => [i, levels]))(
    'reads order %i as %s',
    async (order, levels) => {
      const model = await modelOf(HEXALY.replace('3 2 1', `3 ${order} 1`));
      expect(model.levels.map(({ name }) => name).join(' ')).toBe(levels);
    },
  );
});

it.each([
  [CSPLIB.replace('6', '7'), /1:1 error demand-mismatch: .* 7 cars.* 6$/],
  [`${CSPLIB}3 0 0 0\n`, /1:5 error class-count-mismatch: .* 3 classes, but 4/],
  [CSPLIB.replace('2 1 1 1\n', ''), /class-count-mismatch: .* 3 classes, but 2/],
  [CSPLIB.replace('3 0 1', '3 0'), /5:1 error wrong-field-count: expected 4 .* found 3/],
  [CSPLIB.replace('3 0 1', '3 0 2'), /5:7 error bad-flag/],
  [CSPLIB.replace('3 0 1', '-3 0 1'), /5:3 error bad-number: .*`-3`/],
  [CSPLIB.replace('\n2 3\n', '\n0 3\n'), /3:1 error bad-ratio/],
  ['6 2 3\n1 2\n', /2:1 error missing-line/],
  [HEXALY.replace('3 2 1', '3 9 1'), /1:9 error bad-number: the order/],
  [HEXALY.replace(/1\n$/, ''), /position-count-mismatch: .* 5 cars.* 4 positions/],
  [HEXALY.replace(/1\n$/, '2\n'), /10:1 error unknown-class/],
  [HEXALY.replace(/1\n$/, '0\n'), /4:1 error demand-mismatch: .* 2, but fills 3/],
  [CARS_DZN.replace('[2, 3, 1]', '[2, 4]'), /6:17 error wrong-field-count: .* 2 elements.* 3/],
  [CARS_DZN.replace('[2, 3, 1]', '[2, 3, 2]'), /1:10 error demand-mismatch/],
  [CARS_DZN.replace('[2, 3, 1]', '[i | i in 1..3]'), /6:18 error bad-number/],
  [`${CARS_DZN}n_cars = 6;`, /8:1 error duplicate-field/],
  [CARSEQ_DZN.replace('[0, 0]', '[0, 1]'), /2:12 error unsupported-minimum/],
  [PYCSP3.replace('[0, 1]', '[0]'), /4:6 error wrong-field-count: `classes\[1\].options`/],
  [PYCSP3.replace('3,', '2.5,'), /4:6 error bad-number: `classes\[1\].demand`/],
  [PYCSP3.replace('3,', 'NaN,'), /4:16 error bad-json/],
  ['{"sequence": []}', /missing-field/],
  [ORDERS, /not-a-model: this is a table of orders/],
  [workbook({ a: [['id']] }), /not-text: this file is a workbook/],
  [Uint8Array.of(0x1f, 0x8b, 8), /not-text: .*gzip/],
  [' \n', /empty-file/],
])('refuses a broken file with its place and cause (%#)', async (content, message) => {
  const result = await read(content);
  expect(said(result)[0]).toMatch(message);
  expect(result.model).toBeUndefined();
});

it('reads a file as the format that the user names', async () => {
  expect(said(await read(CSPLIB, {}, { from: 'hexaly' }))[0]).toMatch(/expected 6 numbers/);
});
