// Models that mix numbers with the other forms, against the definitions and exhaustive search.
import { expect, it } from 'vitest';
import { solveModel } from '../../../src/api/solve.js';
import { verifyModel } from '../../../src/api/verify.js';
import { checkText } from '../../../src/compiler/check/check.js';
import { checkStructure } from '../../../src/compiler/check/structure.js';
import { lower } from '../../../src/compiler/lower/lower.js';
import { printModel } from '../../../src/compiler/print/model.js';
import { withBuiltSlots } from '../../../src/compiler/replan/built.js';
import { loosened } from '../../../src/compiler/rules/forms.js';
import { score } from '../../../src/compiler/score/score.js';
import { format } from '../../../src/lang/format/format.js';
import { costOf } from '../../../src/solver/cost.js';
import { arrangements, exhaustive, objectiveOf } from '../../support/exhaustive.js';
import { dice, seeds } from '../../support/fuzz.js';
import { randomNumbersModel } from '../../support/numbers.js';
import { ruleCost } from '../../support/rule-costs.js';

function read(seed, options) {
  const { model: meant, text } = randomNumbersModel(seed, options);
  const { model, diagnostics } = checkText(text);
  expect(
    diagnostics.filter(({ severity }) => severity === 'error'),
    text,
  ).toEqual([]);
  const some = dice(seed)
    .shuffled([...arrangements(meant)])
    .slice(0, 3);
  return { meant, model, text, some };
}

it('gives an arrangement one cost by the definitions, by the plain scorer and in the Csp', () => {
  for (const seed of seeds(400)) {
    const { meant, model, text, some } = read(seed, { rules: 3 });
    for (const start of some) {
      const { objective, problems } = score(model, start);
      const { csp, start: values, units } = lower(model, { start });
      const [cost, wanted] = [costOf(csp, values), objectiveOf(meant, start)];
      expect(
        [problems.length > 0 ? undefined : objective, cost && units.costs(cost)],
        `${start}\n${text}`,
      ).toEqual([wanted, wanted]);
    }
  }
});

it('prints a model as tidy text that reads back the same', () => {
  for (const seed of seeds(100)) {
    const { model, text } = read(seed, { rules: 4 });
    expect([printModel(model), format(text).text, checkStructure(model)]).toEqual([text, text, []]);
  }
});

it('loosens a rule so that no sequence costs more', () => {
  let cheaper = 0;
  for (const seed of seeds(150)) {
    const { model, text, some } = read(seed, { rules: 3 });
    const today = some[0][0].map((order) => model.orders[order]);
    for (const rule of model.rules.filter(loosened)) {
      const [before, after] = [rule, loosened(rule)].map(({ form }) =>
        ruleCost(model, form, today),
      );
      expect(after, text).toBeLessThanOrEqual(before);
      cheaper += Number(after < before);
    }
  }
  expect(cheaper).toBeGreaterThan(40);
});

it('excuses what built cars have broken alike in the plain scorer and in the Csp', () => {
  let excused = 0;
  for (const seed of seeds(300)) {
    const { model: day, text, some } = read(seed, { rules: 1, hardChance: 1 });
    const model = withBuiltSlots(day, some[0], Math.min(2, some[0][0].length));
    if (!model.builtSlots) continue;
    const { csp, start } = lower(model, { start: some[0], freeze: model.builtSlots });
    const isValid = score(model, some[0]).problems.length === 0;
    expect(costOf(csp, start) !== undefined, `${some[0]}\n${text}`).toBe(isValid);
    excused += Number(isValid);
  }
  expect(excused).toBeGreaterThan(10);
});

it.each([
  ['auto', 0],
  ['fc-gbj', 1_000_000],
])(
  'the %s engine finds the optimum, with a result that `verify` accepts',
  async (engine, offset) => {
    let costly = 0;
    for (const seed of seeds(50)) {
      const { meant, model, text } = read(offset + seed);
      const result = await solveModel(model, { engine, seed });
      const { objective } = exhaustive(meant);
      expect([result.status, result.objective], text).toEqual([
        objective ? 'optimal' : 'infeasible',
        objective,
      ]);
      if (!objective) continue;
      expect(
        [
          result.bound,
          result.notes,
          verifyModel(model, JSON.parse(JSON.stringify(result))).problems,
        ],
        text,
      ).toEqual([objective, undefined, []]);
      costly += Number(!objective.every(Number.isInteger));
    }
    expect(costly).toBeGreaterThan(5);
  },
);
