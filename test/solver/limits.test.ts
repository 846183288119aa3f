import { expect, it } from 'vitest';
import { checkCertificate, proofChecker } from '../../src/compiler/certificate/check.js';
import { solveCsp } from '../../src/solver/solve.js';
import { exhaustive, MORE_KINDS, plainCost, randomCsp } from '../support/csp.js';

/** Random problems with several levels, whose first is limited to about its optimum. */
function* limitedProblems(count) {
  for (let seed = 0; count > 0; seed++) {
    const free = randomCsp(seed, { kinds: seed % 2 ? MORE_KINDS : [] });
    const least = free.levels.length > 1 && exhaustive(free).cost;
    if (!least) continue;
    const csp = { ...free, limits: [Math.max(0, least[0] + (seed % 5) - 1)] };
    yield { seed, csp, ...exhaustive(csp) };
    count--;
  }
}

const PROBLEMS = [...limitedProblems(150)];

it.each(['auto', 'fc-gbj'])('%s agrees with exhaustive search under a limit', async (engine) => {
  for (const { seed, csp, cost, solutions } of PROBLEMS) {
    const settings = { engine, seed, maxSolutions: Infinity, checker: proofChecker(csp) };
    const { status, best, certificate, enumeration } = await solveCsp(csp, settings);
    expect([status, best?.cost], `seed ${seed}`).toEqual([cost ? 'optimal' : 'infeasible', cost]);
    expect(enumeration.solutions, `seed ${seed}`).toHaveLength(solutions.length);
    if (!cost) continue;
    expect(plainCost(csp, best.values), `seed ${seed}`).toEqual(cost);
    expect(checkCertificate(csp, certificate, cost).problems, `seed ${seed}`).toEqual([]);
  }
  expect(PROBLEMS.filter(({ cost }) => !cost).length).toBeGreaterThan(5);
});
