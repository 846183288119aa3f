import loadHighs from 'highs';
import { expect, it } from 'vitest';
import { compile, exportModel, parse } from '../../../src/api/index.js';
import { plainCost } from '../../support/csp.js';
import { cspExportsOf, exportsOf, weighedAsStated } from './support.js';

const highs = await loadHighs();

function expectOptimum(csp, text, optimum, context) {
  expect(text).toMatch(/^(?:[ -~]{0,255}\n)+$/);
  const { Status, Columns, ObjectiveValue } = highs.solve(text, { mip_rel_gap: 0 });
  expect(Status, context).toBe(optimum ? 'Optimal' : 'Infeasible');
  if (!optimum) return;
  const assignment = [];
  for (const [name, { Primal }] of Object.entries(Columns)) {
    const [kind, value, slot, plan = 1] = name.split('_');
    if (kind === 'x' && Primal > 0.5) assignment[(plan - 1) * csp.length + (slot - 1)] = +value;
  }
  expect(plainCost(csp, assignment).slice(csp.limits?.length), context).toEqual(optimum);
  expect(ObjectiveValue, context).toBeCloseTo(weighedAsStated(text, optimum), 3);
}

it("HiGHS finds carsp's optimum, at the cost that the file's comments explain", async () => {
  for await (const { source, model, objective, text } of exportsOf('lp', 120, 6)) {
    expectOptimum(compile(model), text, objective, source);
  }
});

it('HiGHS agrees with exhaustive search on every kind of constraint', () => {
  for (const { seed, csp, text, optimum } of cspExportsOf('lp', 250, 6)) {
    expectOptimum(csp, text, optimum, seed);
  }
});

it('has a binary for each class and slot, and one for each window', () => {
  const { model } = parse('option o 1/2\nclass a demand 2 with o\nclass b demand 1');
  const [, binaries] = /Binaries([^]*)End/.exec(exportModel('lp', model).text);
  expect(binaries.trim().split(/\s+/).join(' ')).toBe(
    'x_0_1 x_1_1 x_0_2 x_1_2 x_0_3 x_1_3 over1_1 over1_2',
  );
});
