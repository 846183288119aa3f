import { describe, expect, it } from 'vitest';
import { assess, parse, printModel } from '../../src/api/index.js';
import { lower } from '../../src/compiler/lower/lower.js';
import { read, said } from './support.js';

const modelWith = (...colors) =>
  `${colors.map((color, n) => `car k${n} color ${color}\n`).join('')}rule flush: changes by color from "costs"\nminimize violations`;
const costOf = (model, ...cars) =>
  assess(
    model,
    cars.map((n) => `k${n}`),
  ).result.objective[0];

describe('a table of change costs', () => {
  it.each([
    'Old paint;New paint;Litres\nmoss;sand;7\nsand;moss;3',
    'moss,sand,7\nsand,moss,3',
    'Flushing\n\nA,B,C\nmoss,sand,7\nsand,moss,3\nmoss,rust,2',
    'Litres,To color,From color\n7,sand,moss\n3,moss,sand',
    'No,Von,Nach,Sekunden,Notiz\n1,moss,sand,7,slow\n2,sand,moss,3,fast',
    'A,B,Litres,Costs\nmoss,sand,1,7\nsand,moss,1,3',
    'from,moss,sand,remark\nmoss,-,7,slow\nsand,3,-,fast',
    'A,B,C\nmoss,sand,7.0E+00\nsand,moss,3.0E+00\nTotal,,10',
    'moss,sand,7\n*,*,3',
    'from,to,cost\nmoss,*,7\n*,*,3',
    'from,sand,*\nmoss,7,\n*,,3',
  ])('is a list or a matrix (%#)', async (costs) => {
    const { model, diagnostics } = await read(modelWith('moss', 'sand'), { costs });
    expect([diagnostics, costOf(model, 0, 1), costOf(model, 1, 0)]).toEqual([[], 7, 3]);
  });

  it.each([
    'A,B,C\n11,12,7\n12,11,3',
    '11,12,7\n12,11,3',
    ',11,12\n11,0,7\n12,3,0',
    '0,11,12\n11,0,7\n12,3,0',
  ])('may have numbers as its values (%#)', async (costs) => {
    const { model, diagnostics } = await read(modelWith(11, 12), { costs });
    expect([diagnostics, costOf(model, 0, 1), costOf(model, 1, 0)]).toEqual([[], 7, 3]);
  });

  it('finds a color whose accent is saved apart, and warns of one in other letters', async () => {
    const costs = 'from,to,cost\ne\u0301cru,tan,7\ntan,e\u0301cru,3\nTAN,moss,2';
    const found = await read(modelWith('écru', 'tan'), { costs });
    expect([costOf(found.model, 0, 1), ...said(found)]).toEqual([
      7,
      expect.stringMatching(/`TAN`.*`tan`/),
    ]);
  });

  it('must say which of two columns has the costs', async () => {
    const costs = 'A,B,Litres,Seconds\nmoss,sand,1,7\nsand,moss,1,3';
    expect(said(await read(modelWith('moss', 'sand'), { costs })).join()).toMatch(
      /`Litres` or `Seconds`/,
    );
  });

  it.each([
    ['x,black,ivory\nblack,0,7\nivroy,3,0', true],
    ['x,black,ivroy\nblack,0,7\nivory,3,0', true],
    ['from,to,cost\nblack,ivory,7\nivory,rust,1\nivroy,black,3', true],
    ['x,black,ivory,ivroy\nblack,0,7,1\nivory,3,0,1\nivroy,1,1,0', false],
    ['from,to,cost\nblack,ivory,7\nrust,black,3', false],
  ])(
    'warns of a misspelt label, but not of one that is not ordered (%#)',
    async (costs, isSlip) => {
      expect(said(await read(modelWith('black', 'ivory'), { costs }))).toEqual(
        isSlip ? [expect.stringMatching(/`ivroy`.*`ivory`/)] : [],
      );
    },
  );
});

describe('a star among change costs', () => {
  const costs = 'from,to,cost\nmoss,sand,2\nmoss,*,5\n*,rust,8\n*,*,3';

  it('yields to a cost that names more, for the scorer and the solver alike', async () => {
    const { model } = await read(modelWith('moss', 'sand', 'rust'), { costs });
    for (const each of [model, parse(printModel(model)).model]) {
      expect([costOf(each, 0, 1, 2), costOf(each, 1, 0, 2), costOf(each, 2, 1, 0)]).toEqual([
        10, 11, 6,
      ]);
      const lowered = lower(each).csp.constraints.find(({ kind }) => kind === 'transitions');
      expect(lowered.costs.map(({ cost }) => cost)).toEqual([2, 8, 3, 8, 3, 3]);
    }
  });

  it('is a value like any other if a car has it', async () => {
    const { model } = await read(modelWith('"*"', 'sand', 'rust'), {
      costs: 'from,to,cost\n*,rust,8',
    });
    expect([costOf(model, 1, 0, 2), costOf(model, 0, 1, 2)]).toEqual([9, 2]);
  });
});
