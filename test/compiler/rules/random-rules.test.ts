import { expect, it } from 'vitest';
import { checkText } from '../../../src/compiler/check/check.js';
import { countingConflicts } from '../../../src/compiler/check/conflicts.js';
import { checkStructure } from '../../../src/compiler/check/structure.js';
import { lower } from '../../../src/compiler/lower/lower.js';
import { printModel } from '../../../src/compiler/print/model.js';
import { loosened } from '../../../src/compiler/rules/forms.js';
import { score } from '../../../src/compiler/score/score.js';
import { format } from '../../../src/lang/format/format.js';
import { costOf } from '../../../src/solver/cost.js';
import { arrangements, exhaustive, objectiveOf, onlyCited } from '../../support/exhaustive.js';
import { dice, seeds } from '../../support/fuzz.js';
import { randomModel, withoutSpans } from '../../support/models.js';
import { ruleCost } from '../../support/rule-costs.js';

function modelOf(text) {
  const { model, diagnostics } = checkText(text);
  expect(
    diagnostics.filter(({ severity }) => severity === 'error'),
    text,
  ).toEqual([]);
  return withoutSpans(model);
}

const someArrangements = (model, seed) =>
  dice(seed)
    .shuffled([...arrangements(model)])
    .slice(0, 4);

it('reads every spelling as that model, and prints it as tidy text that reads back the same', () => {
  for (const seed of seeds(300)) {
    const { model, text } = randomModel(seed, { rules: 4 });
    const printed = printModel(model);
    for (const spelling of [text, format(text).text, printed])
      expect(modelOf(spelling), spelling).toEqual(model);
    expect(format(printed).text).toBe(printed);
    expect(checkStructure(model), text).toEqual([]);
  }
});

it('gives an arrangement one cost by the definitions, by the plain scorer and in the Csp', () => {
  for (const seed of seeds(1000)) {
    const { model, text } = randomModel(seed, { cars: 5, rules: 3 });
    for (const start of someArrangements(model, seed)) {
      const { objective, problems, ruleCosts, breaches } = score(model, start);
      const lowered = lower(model, { start });
      const wanted = objectiveOf(model, start);
      const label = `${start}\n${text}`;
      expect(
        [problems.length > 0 ? undefined : objective, costOf(lowered.csp, lowered.start)],
        label,
      ).toEqual([wanted, wanted]);

      const total = (costs) => costs.reduce((sum, cost) => sum + cost, 0);
      const costs = model.rules.map(({ form }) =>
        total(
          start.map((row) =>
            ruleCost(
              model,
              form,
              row.map((order) => model.orders[order]),
            ),
          ),
        ),
      );
      const listed = model.rules.map(({ name }) =>
        total(breaches.filter(({ rule }) => rule === name).map(({ cost }) => cost)),
      );
      expect([ruleCosts.map(({ cost }) => cost), listed], label).toEqual([costs, costs]);
    }
  }
});

it('loosens a rule so that no sequence costs more', () => {
  let cheaper = 0;
  for (const seed of seeds(400)) {
    const { model, text } = randomModel(seed, { cars: 5, plans: false, rules: 3 });
    const [[row]] = someArrangements(model, seed);
    for (const rule of model.rules.filter(loosened)) {
      const [before, after] = [rule, loosened(rule)].map(({ form }) =>
        ruleCost(
          model,
          form,
          row.map((order) => model.orders[order]),
        ),
      );
      expect(after, text).toBeLessThanOrEqual(before);
      cheaper += Number(after < before);
    }
  }
  expect(cheaper).toBeGreaterThan(50);
});

it('finds by counting only conflicts that are real, in just the rules that it names', () => {
  const sizes = [];
  for (const seed of seeds(600)) {
    const { model: mixed, text } = randomModel(seed, { cars: 5, rules: 4 });
    const model = { ...mixed, rules: mixed.rules.map((rule) => ({ ...rule, hard: true })) };
    for (const { rules, message } of countingConflicts(model)) {
      expect(exhaustive(onlyCited(model, rules)).objective, `${message}\n${text}`).toBeNull();
      sizes.push(rules.length);
    }
  }
  expect(sizes.filter((size) => size === 1).length).toBeGreaterThan(100);
  expect(sizes.filter((size) => size > 1).length).toBeGreaterThan(5);
});
