import { expect, it } from 'vitest';
import { capacityBoundTask } from '../../../src/solver/bound/capacity-walks/task.js';
import { quickBoundTask } from '../../../src/solver/bound/quick.js';
import { Explanations } from '../../../src/solver/explain/levels.js';
import { Incumbent } from '../../../src/solver/incumbent.js';
import { prepare } from '../../../src/solver/kinds.js';
import { solveCsp } from '../../../src/solver/solve.js';
import { exhaustive, MORE_KINDS, plainCost, randomCsp } from '../../support/csp.js';
import { carLine, clashingLine, finish } from '../bound/support.js';

function explained(csp) {
  const incumbent = new Incumbent(1);
  for (const task of [quickBoundTask, capacityBoundTask])
    finish(task(prepare(csp), incumbent, { seed: 0 }));
  const explanations = new Explanations(prepare(csp), incumbent);
  finish(explanations.shorten());
  return explanations;
}

/** The least cost on a reason's level with only its constraints, within its ceilings. */
function leastWith(csp, { constraints: named, forces: { level, given } }) {
  const constraints = csp.constraints.filter(
    ({ kind }, at) => kind === 'cardinality' || kind === 'agreement' || named.includes(at),
  );
  // With no weights, every solution is optimal.
  const free = constraints.filter(({ hard, weights }) => hard || !weights);
  const costs = exhaustive({ ...csp, constraints: free })
    .solutions.map((solution) => plainCost({ ...csp, constraints }, solution))
    .filter((cost) => given.every((ceiling) => cost[ceiling.level] <= ceiling.atMost));
  return Math.min(...costs.map((cost) => cost[level]));
}

it('names, for every bound above 0, constraints that truly force it', async () => {
  let [shortened, conditional] = [0, 0];
  for (let seed = 0; seed < 450; seed++) {
    const csp = randomCsp(seed, { maxLength: 6, kinds: seed % 3 ? [] : MORE_KINDS });
    // Half of the bounds come as search gives them, without a proof.
    const { best, bound, reasons } = await solveCsp(csp, { engine: seed % 2 ? 'auto' : 'fc-gbj' });
    const explained = bound.map((_, at) => reasons.find(({ forces }) => forces.level === at));
    if (best) expect(explained.map((reason) => reason?.forces.atLeast ?? 0)).toEqual(bound);
    for (const reason of reasons) {
      expect(leastWith(csp, reason), `seed ${seed}`).toBeGreaterThanOrEqual(reason.forces.atLeast);
      shortened += Number(reason.constraints.length < csp.constraints.length - 2 * csp.rows);
      conditional += Number(reason.forces.given.some(({ atMost }) => atMost > 0));
    }
  }
  expect(shortened).toBeGreaterThan(60);
  expect(conditional).toBeGreaterThan(5);
});

it('leaves out an option that plays no part', () => {
  expect(explained(clashingLine(10)).headline.constraints).toEqual([1, 2]);
});

it('puts only the dearest of many overused options in the headline, and what those force', () => {
  const options = [0, 1, 2, 3, 4, 5, 6, 7];
  // Option k is on 12 − k of the 12 cars, and at 0/1 each of them costs 1.
  const classes = options.map((last) => [last === 7 ? 5 : 1, ...options.slice(0, last + 1)]);
  const { headline, reasons } = explained(
    carLine(
      options.map(() => [0, 1]),
      classes,
    ),
  );
  expect(headline).toEqual({
    constraints: [1, 2, 3, 4, 5, 6],
    forces: { level: 0, atLeast: 12 + 11 + 10 + 9 + 8 + 7, given: [] },
  });
  expect(reasons.map(({ forces }) => forces.atLeast)).toEqual([headline.forces.atLeast + 6 + 5]);
});
