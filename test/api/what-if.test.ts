import { expect, it } from 'vitest';
import { whatIf } from '../../src/api/index.js';
import { easedModels } from '../../src/compiler/what-if/variants.js';
import { ENDLESS } from '../support/days.js';
import { arrangements, exhaustive } from '../support/exhaustive.js';
import { seeds } from '../support/fuzz.js';
import { randomModel } from '../support/models.js';

it('says what each option costs, the largest saving first', async () => {
  const day =
    'option roof 1/3\noption hook 1/2\nclass a demand 4 with roof\nclass b demand 2 with hook';
  const { objective, variants } = await whatIf(day);
  expect(objective).toEqual([3]);
  expect(
    variants.map(({ name, change, to, savings: [saving] }) => [name, to ?? change, saving]),
  ).toEqual([
    ['roof', '2/3', { atLeast: 3, atMost: 3 }],
    ['roof', 'drop', { atLeast: 3, atMost: 3 }],
    ['hook', '2/3', { atLeast: 1, atMost: 1 }],
    ['hook', 'drop', { atLeast: 1, atMost: 1 }],
  ]);
});

// With hardly any work the intervals are wide, and they must hold all the same.
it.each([undefined, 2000, 0])(
  'has intervals that hold the exhaustive savings, with a work limit of %s',
  async (workLimit) => {
    let [saved, open] = [0, 0];
    for (const seed of seeds(60)) {
      const { model } = randomModel(seed, seed % 2 ? { cars: 6, rules: 3 } : {});
      const day = exhaustive(model).objective;
      const [first] = arrangements(model);
      const start = first.map((row) => row.map((order) => model.orders[order].name));
      const { variants, objective } = await whatIf(model, { workLimit, start });
      for (const { label, model: eased } of easedModels(model)) {
        const variant = variants.find((each) =>
          Object.keys(label).every((key) => each[key] === label[key]),
        );
        const optimum = exhaustive(eased).objective;
        if (workLimit === undefined) expect(variant.objective, `seed ${seed}`).toEqual(optimum);
        if (!objective) continue;
        variant.savings.forEach(({ atLeast, atMost }, level) => {
          const saving = day[level] - optimum[level];
          expect(atLeast ?? -Infinity, `seed ${seed}`).toBeLessThanOrEqual(saving);
          expect(atMost ?? Infinity, `seed ${seed}`).toBeGreaterThanOrEqual(saving);
          if (saving > 0) saved++;
          if (atLeast !== atMost || atLeast === null) open++;
        });
      }
    }
    expect(saved).toBeGreaterThan(20);
    if (workLimit !== 2000) expect(open > 0).toBe(workLimit === 0);
  },
);

it('tells which rule stands between a day and any sequence', async () => {
  const { status, variants } = await whatIf(
    'option roof 1/2 hard\noption hook 1/2\nclass a demand 2 with roof',
  );
  expect(status).toBe('infeasible');
  expect(variants.map(({ name, status }) => `${name} ${status}`)).toEqual([
    ...['roof optimal', 'roof optimal', 'hook infeasible', 'hook infeasible'],
  ]);
});

it('reports progress, and stops when it is told to', async () => {
  const controller = new AbortController();
  const events = [];
  const onProgress = (progress) => events.push(progress) === 2 && controller.abort();
  const answer = await whatIf(ENDLESS, {
    workLimit: 300_000,
    signal: controller.signal,
    onProgress,
  });
  expect(events.map(({ done }) => done)).toEqual([0, 1]);
  expect(answer.variants).toHaveLength(events[0].total);
  expect(answer.notes).toEqual([expect.stringContaining('no time to search')]);
});

it('leads with the saving that it found, where nothing is proven', async () => {
  const { objective, variants } = await whatIf(ENDLESS, { workLimit: 100_000 });
  const [first] = variants;
  expect(first.found[0]).toBe(objective[0] - first.objective[0]);
  expect(first.found[0]).toBeGreaterThan(first.savings[0].atLeast);
  const found = variants.map((variant) => variant.found[0]);
  expect(found).toEqual(found.toSorted((a, b) => b - a));
});
