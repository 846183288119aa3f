import { expect, it } from 'vitest';
import { checkCertificate, proofChecker } from '../../../src/compiler/certificate/check.js';
import { solveCsp } from '../../../src/solver/solve.js';
import { exhaustive, MORE_KINDS, plainCost, randomCsp } from '../../support/csp.js';
import { seeds } from '../../support/fuzz.js';
import { smallBanks } from './support.js';

/** So that even a short line has several days to work on. */
const DIVIDED = { bank: { longestUndivided: 0, shortestBlock: 2 } };

function* banks(count, maxLength = 6) {
  for (const bank of smallBanks(count, maxLength)) yield { ...bank, ...exhaustive(bank.csp) };
}

it('FC+GBJ finds the optimum of a small bank, and lists each sequence that has it once', async () => {
  for (const { csp, seed, context, cost, solutions } of banks(200)) {
    const outcome = await solveCsp(csp, { engine: 'fc-gbj', seed, maxSolutions: Infinity });
    expect(outcome.status, context).toBe(cost ? 'optimal' : 'infeasible');
    expect(outcome.best?.cost, context).toEqual(cost);
    expect(outcome.enumeration.complete, context).toBe(true);
    const listed = outcome.enumeration.solutions.map((values) => values.join());
    expect(listed.sort(), context).toEqual(solutions.map((values) => values.join()).sort());
  }
});

it('the portfolio proves the optimum, and the checker passes its proofs', async () => {
  let certified = 0;
  for (const { csp, seed, context, cost } of banks(200)) {
    const outcome = await solveCsp(csp, { seed, checker: proofChecker(csp), tuning: DIVIDED });
    expect(outcome.status, context).toBe(cost ? 'optimal' : 'infeasible');
    expect(outcome.doubts, context).toEqual([]);
    if (!cost) continue;
    expect(plainCost(csp, outcome.best.values), context).toEqual(cost);
    const { bound, problems } = checkCertificate(csp, outcome.certificate, cost);
    expect(problems, context).toEqual([]);
    bound.forEach((least, level) => expect(least, context).toBeLessThanOrEqual(cost[level]));
    if (bound.some(Boolean)) certified++;
  }
  expect(certified).toBeGreaterThan(15);
});

it('trading and sequencing reach the optimum of nearly all', async () => {
  const missed = [];
  for (const { csp, seed, context, cost } of banks(120)) {
    const settings = { engine: 'local', seed, workLimit: cost ? 400_000 : 20_000, target: cost };
    const { best, status, bound } = await solveCsp(csp, settings);
    expect(best && plainCost(csp, best.values), context).toEqual(best?.cost);
    if (status === 'optimal') expect(bound, context).toEqual(cost);
    if (status === 'infeasible') expect(cost, context).toBeUndefined();
    if (String(best?.cost) !== String(cost)) missed.push(seed);
  }
  expect(missed.length, String(missed)).toBeLessThan(3);
});

it('keeps a limit on the first level, and minimises the later ones within it', async () => {
  for (const { csp, seed, context, cost } of banks(120, 5)) {
    if (!cost || cost.length < 2) continue;
    const limit = Math.max(0, cost[0] + (seed % 4) - 1);
    const { cost: expected } = exhaustive({ ...csp, limits: [limit] });
    const outcome = await solveCsp({ ...csp, limits: [limit] }, { seed });
    expect(outcome.status, context).toBe(limit < cost[0] ? 'infeasible' : 'optimal');
    if (limit >= cost[0]) expect(outcome.best.cost, context).toEqual(expected);
  }
});

it('plans days that have a slot for every car, as one line or one by one', async () => {
  for (const seed of seeds(100)) {
    const whole = randomCsp(seed, { maxLength: 7, kinds: MORE_KINDS });
    const csp = { ...whole, days: [0, 2, 4].filter((start) => start < whole.length) };
    const { cost } = exhaustive(csp);
    const settings = { seed, checker: proofChecker(csp), tuning: seed % 3 ? DIVIDED : {} };
    const { status, best, doubts } = await solveCsp(csp, settings);
    expect([status, best?.cost, doubts], `seed ${seed}`).toEqual([
      cost ? 'optimal' : 'infeasible',
      cost,
      [],
    ]);
  }
});
