import { describe, expect, it } from 'vitest';
import { checkCertificate } from '../../../src/compiler/certificate/check.js';
import { quickBoundTask } from '../../../src/solver/bound/quick.js';
import { prepare } from '../../../src/solver/kinds.js';
import { Random } from '../../../src/solver/random.js';
import { exhaustive, MORE_KINDS, randomCsp } from '../../support/csp.js';
import { boardWith, finish, singleCapacity } from './support.js';

function quick(csp, cost) {
  const { incumbent } = boardWith(csp, cost);
  const { steps } = finish(quickBoundTask(prepare(csp), incumbent));
  if (!incumbent.infeasible) {
    expect(checkCertificate(csp, incumbent.proofs, cost)).toEqual({
      bound: incumbent.bound,
      problems: [],
    });
  }
  return Object.assign(incumbent, { steps });
}

const adding = (csp, ...constraints) => ({
  ...csp,
  constraints: [...csp.constraints, ...constraints],
});

const fixed = (position, value) => ({ kind: 'fixed', row: 0, position, value });

function painted(counts, limit, before = -1) {
  const groups = [...counts.keys()];
  return {
    rows: 1,
    length: counts.reduce((a, b) => a + b),
    values: groups.map(String),
    levels: ['paint'],
    constraints: [
      { kind: 'cardinality', row: 0, counts },
      { kind: 'changes', row: 0, groups, before, weights: [1] },
      { kind: 'run-length', row: 0, groups, limit },
    ],
  };
}

describe('one capacity', () => {
  function* cases(count, rule) {
    const random = new Random(1);
    for (let index = 0; index < count; index++) {
      const length = 1 + random.below(11);
      const window = 1 + random.below(8);
      const history = Array.from({ length: random.below(window) }, () => random.below(2));
      const drawn = { window, capacity: random.below(window + 1), open: random.below(2) === 1 };
      yield singleCapacity(length, random.below(length + 1), { history, ...drawn, ...rule });
    }
  }

  it('is exact in excess, with any history and horizon', () => {
    for (const csp of cases(1500, { measure: 'excess' })) {
      expect(quick(csp).bound, JSON.stringify(csp)).toEqual(exhaustive(csp).cost);
    }
  });

  it('is exact in windows without a history', () => {
    for (const csp of cases(1500, { history: [] })) {
      expect(quick(csp).bound, JSON.stringify(csp)).toEqual(exhaustive(csp).cost);
    }
  });

  it('in windows with a history, is never too high, and is 0 only if the optimum is', () => {
    for (const csp of cases(1500, {})) {
      const [[bound], [optimum]] = [quick(csp).bound, exhaustive(csp).cost];
      expect(bound, JSON.stringify(csp)).toBeLessThanOrEqual(optimum);
      expect(bound > 0).toBe(optimum > 0);
    }
  });

  it('takes linear work on 100,000 slots and a window of 10,000', () => {
    const rule = { capacity: 1000, window: 10_000, measure: 'excess', open: true };
    const history = new Array(9999).fill(0);
    const { bound, steps } = quick(singleCapacity(100_000, 50_000, { ...rule, history }));
    // Each of the 10,000 tilings has room for 10 or 11 times 1,000 members.
    expect(bound[0]).toBeGreaterThanOrEqual(10_000 * 39_000);
    expect(steps).toBeLessThan(1_000_000);
  });

  it('counts what a fixed prefix has cost, and what it leaves', () => {
    const csp = singleCapacity(8, 4, { capacity: 1, window: 2 });
    expect(quick(csp).bound).toEqual([0]);
    expect(quick(adding(csp, fixed(0, 1), fixed(1, 1))).bound).toEqual([1]);
    expect(quick(adding(csp, fixed(0, 0), fixed(1, 0), fixed(2, 0))).bound).toEqual([2]);
  });
});

describe('changes', () => {
  it('counts the runs that the limit forces, and the group before', () => {
    expect(quick(painted([5, 4], 2)).bound).toEqual([4]);
    expect(quick(painted([5, 4], 2, 0)).bound).toEqual([4]);
    expect(quick(painted([5, 4], 2, 7)).bound).toEqual([5]);
  });

  it('minds a limit on another grouping only for the groups that lie in one of its own', () => {
    const byBody = (groups) => ({ kind: 'run-length', row: 0, groups, limit: 1 });
    const { constraints, ...rest } = painted([1, 1, 1, 1], 4);
    const colors = { ...constraints[1], groups: [0, 0, 1, 1] };
    const csp = { ...rest, constraints: [constraints[0], colors] };
    expect(quick(adding(csp, byBody([0, 1, 0, 1]))).bound).toEqual([1]);
    expect(quick(adding(csp, byBody([0, 0, 1, 2]))).bound).toEqual([2]);
    expect(quick(adding(csp, byBody([0, 0, 1, 2]), byBody([2, 1, 0, 0]))).bound).toEqual([3]);
  });

  it('counts the separators that a dominant group needs', () => {
    expect(quick(painted([12, 3], 3)).bound).toEqual([6]);
  });

  it('counts the runs of places that lie too far apart for one', () => {
    const within = { kind: 'within', value: 0, from: 0, to: 1 };
    expect(quick(adding(painted([3, 9], 9), fixed(4, 0), fixed(6, 0))).bound).toEqual([1]);
    expect(quick(adding(painted([3, 9], 9), fixed(4, 0), fixed(7, 0))).bound).toEqual([2]);
    expect(quick(adding(painted([2, 9], 9, 1), within, fixed(9, 1))).bound).toEqual([2]);
  });

  it('treats the capacities of a level proven to be 0 as hard', () => {
    const { constraints, ...rest } = singleCapacity(8, 4, { capacity: 1, window: 2 });
    const changes = { kind: 'changes', row: 0, groups: [0, 1], before: -1, weights: [0, 1] };
    const capacity = { ...constraints[1], weights: [1, 0] };
    const csp = { ...rest, levels: ['a', 'b'], constraints: [constraints[0], capacity, changes] };
    expect(quick(csp).bound).toEqual([0, 1]);
    expect(quick(csp, [1, 5]).bound).toEqual([0, 1]);
    expect(quick(csp, [0, 7]).bound).toEqual([0, 6]);
  });
});

describe('one rule', () => {
  const soft = { name: 'rule', row: 0, hard: false, weights: [1] };
  const ruled = (counts, rule) => {
    const { constraints, ...rest } = painted(counts, 1);
    return { ...rest, constraints: [constraints[0], { ...soft, ...rule }] };
  };
  const blocks = { from: 0, length: 3, step: 3, times: 2 };
  const costs = [
    { from: 0, to: 1, cost: 4 },
    { from: 1, to: 0, cost: 7 },
  ];

  it.each([
    [
      'too many for the blocks',
      [5, 2],
      { kind: 'count', members: [0], stretches: [{ ...blocks, min: 0, max: 1 }] },
      2,
    ],
    [
      'too few for the blocks',
      [1, 6],
      { kind: 'count', members: [0], stretches: [{ ...blocks, min: 2, max: 3 }] },
      3,
    ],
    [
      'too few for a run',
      [2, 5],
      { kind: 'runs', groups: [0, 1], min: 4, before: -1, lengthBefore: 0 },
      2,
    ],
    [
      'too few to separate runs',
      [7, 1],
      { kind: 'runs', groups: [0, -1], min: 0, max: 2, before: -1, lengthBefore: 0 },
      3,
    ],
    [
      'too much work for the day',
      [5, 1],
      { kind: 'station', work: [12, 8], length: 14, takt: 10, lag: 0 },
      4,
    ],
    [
      'work longer than the station',
      [2, 3],
      { kind: 'station', work: [17, 2], length: 14, takt: 10, lag: 0 },
      6,
    ],
    [
      'too much for the blocks',
      [5, 2],
      { kind: 'sum', amounts: [4, 1], stretches: [{ ...blocks, min: 0, max: 7 }] },
      4,
    ],
    [
      'too little for the blocks',
      [1, 6],
      { kind: 'sum', amounts: [4, 1], stretches: [{ ...blocks, min: 6, max: 99 }] },
      3,
    ],
    ['a dear change', [3, 3], { kind: 'transitions', groups: [0, 1], before: 1, costs }, 7],
    ['too many due early', [4, 3], { kind: 'timing', earliest: [0, 0], latest: [1, 6] }, 3],
    ['ready after the day', [1, 3], { kind: 'timing', earliest: [9, 0], latest: [9, 3] }, 6],
  ])('is bounded exactly with %s', (_, counts, rule, least) => {
    const csp = ruled(counts, rule);
    expect([quick(csp).bound, exhaustive(csp).cost]).toEqual([[least], [least]]);
    expect(quick(ruled(counts, { ...rule, hard: true, weights: [0] })).infeasible).toBe(true);
  });

  it.each(['count', 'runs', 'transitions', 'timing', 'station', 'sum'])(
    'is never overrated: %s',
    (kind) => {
      let exact = 0;
      for (let seed = 0; seed < 500; seed++) {
        const drawn = randomCsp(seed, { maxLength: 6, maxWindow: 1, plain: true, kinds: [kind] });
        const alone = { ...drawn, constraints: [drawn.constraints[0], drawn.constraints.at(-1)] };
        const [some] = exhaustive({
          ...alone,
          constraints: [alone.constraints[0]],
        }).solutions.slice(-1);
        const csp = adding(alone, ...some.slice(0, seed % 4).map((value, at) => fixed(at, value)));
        const { cost } = exhaustive(csp);
        if (!cost) continue;
        const { bound, infeasible } = quick(csp);
        expect(infeasible || bound[0] > cost[0], `seed ${seed}`).toBe(false);
        exact += Number(bound[0] > 0 && bound[0] === cost[0]);
      }
      expect(exact).toBeGreaterThan(50);
    },
  );
});

it.each([85, 2000])('takes little work for at least 1 in any %i', (window) => {
  const rule = { capacity: window - 1, window, measure: 'excess' };
  const { bound, steps } = quick(singleCapacity(10 * window, 10 * window - 7, rule));
  // Each of the 7 others serves a window's length of the windows.
  expect(bound).toEqual([9 * window + 1 - 7 * window]);
  expect(steps).toBeLessThan(1_000_000);
});

describe('infeasibility', () => {
  const hard = { capacity: 1, window: 3, hard: true, weights: [0] };
  const within = (value, from, to) => ({ kind: 'within', value, from, to });

  it.each([
    ['too many members', singleCapacity(9, 4, hard), singleCapacity(10, 4, hard)],
    ['a group that cannot be split', painted([7, 2], 2), painted([6, 2], 2)],
    [
      'values that do not fit their ranges',
      adding(painted([2, 2, 4], 9), within(0, 0, 3), within(1, 1, 3), fixed(2, 2)),
      adding(painted([2, 2, 4], 9), within(0, 0, 3), within(1, 1, 4), fixed(2, 2)),
    ],
  ])('finds %s', (_, impossible, possible) => {
    expect(quick(impossible).infeasible).toBe(true);
    expect(quick(possible).infeasible).toBe(false);
  });
});

const KINDS = [[], MORE_KINDS, ['changes', 'run-length', 'runs']];

it('never passes the optimum of a random Csp, nor calls a feasible one infeasible', () => {
  for (let seed = 0; seed < 3000; seed++) {
    const csp = randomCsp(seed, { maxLength: 6, kinds: KINDS[seed % KINDS.length] });
    const { cost } = exhaustive(csp);
    if (!cost) continue;
    const { bound, infeasible } = quick(csp, cost);
    expect(infeasible || bound.some((value, level) => value > cost[level]), `${seed}`).toBe(false);
  }
});
