import { describe, expect, it } from 'vitest';
import { checkCertificate } from '../../../../src/compiler/certificate/check.js';
import { lower } from '../../../../src/compiler/lower/lower.js';
import { exhaustive, MORE_KINDS, plainCost, randomCsp } from '../../../support/csp.js';
import { randomModel } from '../../../support/models.js';
import { allSolutions, certificateOf, newsFrom, paintedCsp } from './support.js';

const TINY = [
  { arcs: 60, pairs: 4, steps: 20_000 },
  { arcs: 200, pairs: 4, steps: 20_000 },
];

/** The optimum if every other constraint had no cost: a worse solution. */
function roughSolution(csp, seed) {
  const blind = csp.constraints.map((each, index) =>
    each.weights && (index + seed) % 2 ? { ...each, weights: each.weights.map(() => 0) } : each,
  );
  return exhaustive({ ...csp, constraints: blind }).solutions[0];
}

/** Checks all that the bounds post, and counts in `seen` what sorts of news there were. */
function checkNews(csp, known, optimum, seed, seen) {
  const note = (sort) => (seen[sort] = (seen[sort] ?? 0) + 1);
  for (const news of newsFrom(csp, known, optimum, seed % 5 ? undefined : TINY)) {
    note(news.kind);
    expect(news.kind, `seed ${seed}`).not.toBe('infeasible');
    if (news.kind === 'solution') {
      expect(news.solution.cost, `seed ${seed}`).toEqual(plainCost(csp, news.solution.values));
    }
    if (news.kind === 'hint') expect([...news.values].sort()).toEqual([...known].sort());
    if (news.kind !== 'bound') continue;
    expect(news.bound, `seed ${seed}`).toBeLessThanOrEqual(optimum[news.level]);
    if (!news.proof) continue;
    // It must also hold once the best solution has improved.
    const { problems } = checkCertificate(csp, certificateOf(csp, news), optimum);
    expect(problems, `seed ${seed}`).toEqual([]);
    for (const part of news.proof.parts.filter(({ kind }) => kind === 'walk')) {
      note('walk');
      if (part.given.length > 0) note('upper');
      for (const index of part.followed) note(csp.constraints[index].kind);
    }
  }
}

function checkEach(count, cspOf) {
  const seen = {};
  for (let seed = 0; seed < count; seed++) {
    const csp = cspOf(seed);
    const { cost, solutions } = exhaustive(csp);
    if (cost) checkNews(csp, seed % 3 ? solutions[0] : roughSolution(csp, seed), cost, seed, seen);
  }
  return seen;
}

describe('the rule walks never pass the optimum, and the checker confirms each proof', () => {
  it('on constraints of every kind', () => {
    const seen = checkEach(1800, (seed) => randomCsp(seed, { kinds: seed % 4 ? MORE_KINDS : [] }));
    expect(seen.walk).toBeGreaterThan(150);
    const kinds = 'capacity changes count fixed gap precedence run-length runs transitions within';
    expect(Object.keys(seen)).toEqual(expect.arrayContaining(kinds.split(' ')));
  });

  it('on models with rules of every form', () => {
    const seen = checkEach(
      1500,
      (seed) => lower(randomModel(seed, { cars: 6, rules: 4 }).model).csp,
    );
    expect(seen.walk).toBeGreaterThan(50);
  });

  it('on longer rows with colors, from a solution of any quality', () => {
    const seen = {};
    for (let seed = 0; seed < 600; seed++) {
      const csp = paintedCsp(seed);
      const solutions = allSolutions(csp);
      const known =
        solutions[seed % 2 ? 0 : Math.floor(solutions.length * ((seed % 14) / 14) ** 3)];
      if (known) checkNews(csp, known.values, solutions[0].cost, seed, seen);
    }
    for (const sort of ['upper', 'hint', 'solution']) {
      expect(seen[sort], sort).toBeGreaterThan(50);
    }
  });
});
