// `include` and `param`.
import { describe, expect, it } from 'vitest';
import { printModel, solve } from '../../src/api/index.js';
import { format } from '../../src/lang/format/format.js';
import { modelOf, read, said } from '../formats/support.js';

const CARS = 'car k1 with hitch\ncar k2\n';
const HITCH = 'option hitch 1/2\n';
const only = (pattern) => [expect.stringMatching(pattern)];

describe('an included file', () => {
  it('stands for its statements, in their place', async () => {
    const [first, middle, last] = ['a', 'b', 'c'].map(
      (it) => `option ${it} 1/2 priority ${it}\ncar ${it}1 with ${it}\n`,
    );
    const joined = await modelOf(`${first}include "x"\n${last}`, { x: middle });
    expect(printModel(joined)).toBe(printModel(await modelOf(first + middle + last)));
  });

  it('has paths that start at its own folder, and is read once', async () => {
    const files = {
      'line/day': 'include "../base/rules"\ncars from "jobs"',
      'line/jobs': 'id,hitch\nk1,x',
      'base/rules': HITCH,
    };
    const { options, orders } = await modelOf('include "line/day"\ninclude "base/rules"', files);
    expect([options.length, orders.length]).toEqual([1, 1]);
  });

  it('yields its settings to any file that includes it', async () => {
    const files = {
      base: `model Base\nmeasure windows\nhorizon open\nparam n = 2\noption hitch 1/$n\nminimize 2 * violations`,
      line: 'include "base"\nmeasure excess\nparam n = 3',
    };
    expect(
      await modelOf(`include "base"\ninclude "line"\n${CARS}model Day\nminimize violations`, files),
    ).toMatchObject({
      ...{ title: 'Day', measure: 'excess', horizon: 'open' },
      ...{ options: [{ window: 3 }], levels: [{ name: 'violations' }] },
    });
  });

  it.each([
    [{ a: '\noption hitch 1/' }, /^a:2:16 error syntax/],
    [{ a: `${HITCH}/* open` }, /^a:2:1 error unclosed-comment/],
    [{ a: `${HITCH}rule r: at most 1 hatch` }, /^a:2:19 error unknown-option/],
    [{}, /^model:1:9 error missing-include/],
    [{ a: 'include "sub/b"', 'sub/b': '\ninclude "c"' }, /^sub\/b:2:9 .*`sub\/c` cannot be found/],
    [
      { a: 'include "b"', b: 'include "a"' },
      /^b:1:9 .*circle: `a` includes `b`, which includes `a`/,
    ],
    [
      { a: `${HITCH}include "b"\ninclude "c"`, b: 'horizon open', c: 'horizon closed' },
      /^c:1:1 error repeated-statement/,
    ],
    [{ a: Uint8Array.of(0x1f, 0x8b) }, /^a:1:1 error not-text/],
    [
      Object.fromEntries(Array.from({ length: 101 }, (_, n) => [n || 'a', `include "${n + 1}"`])),
      /100 included files/,
    ],
  ])('has one error, in the file that has the mistake (%#)', async (files, message) => {
    expect(said(await read(`include "a"\n${CARS}`, files))).toEqual(only(message));
  });

  it('is not blamed for a name that a later line takes again', async () => {
    expect(said(await read(`include "a"\n${HITCH}${CARS}`, { a: HITCH }))).toEqual(
      only(/^model:2:8 error duplicate-name/),
    );
  });

  it('is named where a result cites its rules', async () => {
    const { model } = await read('class van demand 3 with hitch\ninclude "a"', {
      a: '\n\noption hitch 1/2 hard',
    });
    expect((await solve(model)).explanation.rules).toMatchObject([{ file: 'a', line: 3 }]);
  });
});

describe('a parameter', () => {
  const DAY = `param jobs = "mon"\nparam n = 2\nparam w = 0.5\nparam cab = not
option hitch 1/$n weight $w when Cab = $cab\ncars from $jobs\n`;
  const FILES = { mon: 'id,Cab\nk1,not', tue: 'id,Cab\nk2,crew cab', 7: 'id,Cab\nk7,007' };

  it.each([
    [{}, { window: 2, weight: 0.5 }, 'k1'],
    [{ n: 3, w: '4', cab: 'crew cab', jobs: 'tue' }, { window: 3, weight: 4 }, 'k2'],
    [{ cab: '007', jobs: 7 }, {}, 'k7'],
  ])('stands for a number, a name or a path (%#)', async (params, option, name) => {
    expect(await modelOf(DAY, FILES, { params })).toMatchObject({
      options: [option],
      orders: [{ name, options: [0] }],
    });
  });

  it('may be a date, or the file to include', async () => {
    const text =
      'param day = 2027-03-01\nparam rules\ninclude $rules\ntakt 3600\ncalendar $day { all 06:00..08:00 }\n';
    const model = await modelOf(
      text + CARS,
      { a: HITCH },
      { params: { rules: 'a', day: '2027-03-08' } },
    );
    expect((await solve(model)).sequence[0].day).toBe('2027-03-08');
  });

  it('is a path from the folder of the file that declares it', async () => {
    const files = {
      'sub/a': 'param old = "mon"\ncars from $jobs\nprevious from $old',
      'sub/mon': 'id\nk0',
      mon: 'id\nk1',
    };
    expect(await modelOf('param jobs = "mon"\ninclude "sub/a"', files)).toMatchObject({
      orders: [{ name: 'k1' }],
      previous: [{ name: 'k0' }],
    });
  });

  it.each([
    [DAY, { m: 3 }, /unknown-param: .*`m`/],
    [DAY, { __proto__: null, constructor: 3 }, /unknown-param/],
    [`${DAY}paint limit $limit\nslots $limit`, {}, /^model:7:13 error unknown-param/],
    [DAY.replace('n = 2', 'n'), {}, /^model:2:7 error missing-param/],
    [`${DAY}param n = 3`, {}, /^model:7:7 error repeated-param/],
    [`${DAY}param m = $n`, {}, /^model:7:11 error syntax/],
    ...['3 hard', '3\ncar k9', '$w', '"', '', '1.5'].map((n) => [
      `${DAY}slots $n`,
      { n },
      /^model:5:16 error syntax/,
    ]),
  ])(
    'has one error if it is unknown, unset or no single value (%#)',
    async (text, params, message) => {
      expect(said(await read(text, FILES, { params }))).toEqual(only(message));
    },
  );

  it('is formatted as it is written', () => {
    const text =
      'include $rules\nparam n = 2\n\noption hitch 1/$n when Cab = $cab\ncars from $jobs\n';
    expect(format(text.replaceAll(' ', '  '))).toEqual({ text, diagnostics: [] });
  });
});
