import { describe, expect, it } from 'vitest';
import { compareCosts } from '../../src/solver/outcome.js';
import { solveCsp } from '../../src/solver/solve.js';
import { exhaustive, plainCost, randomCsp } from '../support/csp.js';
import { channelThread } from '../support/threads.js';

/** A problem that no engine settles in the work that these tests allow. */
function openCsp() {
  const counts = Array.from({ length: 64 }, (_, value) => 1 + (value % 3));
  const values = counts.map((_, value) => value);
  const capacities = [0, 1, 2, 3, 4, 5].map((bit) => ({
    kind: 'capacity',
    name: `option${bit}`,
    row: 0,
    members: values.filter((value) => (value >> bit) & 1),
    capacity: 4 + bit,
    window: 9 + 2 * bit,
    history: [],
    open: false,
    measure: 'excess',
    hard: false,
    weights: [1],
  }));
  const groups = values.map((value) => value % 7);
  return {
    rows: 1,
    length: counts.reduce((sum, count) => sum + count),
    values: values.map(String),
    levels: ['cost'],
    constraints: [
      { kind: 'cardinality', row: 0, counts },
      { kind: 'changes', row: 0, groups, before: -1, weights: [1] },
      ...capacities,
    ],
  };
}

describe('the team of engines', () => {
  it('agrees with exhaustive search on the optimum and on infeasibility', async () => {
    const statuses = new Set();
    for (let seed = 0; seed < 500; seed++) {
      const csp = randomCsp(seed);
      const { cost } = exhaustive(csp);
      const { status, best, bound } = await solveCsp(csp, { seed });
      expect([status, best?.cost], `seed ${seed}`).toEqual([cost ? 'optimal' : 'infeasible', cost]);
      if (cost) expect([plainCost(csp, best.values), bound], `seed ${seed}`).toEqual([cost, cost]);
      statuses.add(status);
    }
    expect(statuses.size).toBe(2);
  });

  it('lists exactly the optimal solutions', async () => {
    for (let seed = 0; seed < 200; seed++) {
      const csp = randomCsp(seed, { maxLength: 6 });
      const { enumeration } = await solveCsp(csp, { maxSolutions: Infinity });
      const listed = enumeration.solutions.map(String).sort();
      expect(listed, `seed ${seed}`).toEqual(exhaustive(csp).solutions.map(String).sort());
      expect(enumeration.complete).toBe(true);
    }
  });

  it.each(['auto', 'local', 'fc-gbj'])('repeats itself under a work limit: %s', async (engine) => {
    const run = async (seed) =>
      (await solveCsp(openCsp(), { engine, seed, workLimit: 500_000 })).best.values.join();
    const first = await run(1);
    expect(await run(1)).toBe(first);
    expect(await run(2)).not.toBe(first);
  });

  it.each(['auto', 'local', 'fc-gbj'])('never loses a start: %s', async (engine) => {
    const csp = openCsp();
    const { best } = await solveCsp(csp, { engine: 'local', workLimit: 1_000_000 });
    for (const limit of [{ seconds: 0 }, { workLimit: 50_000 }]) {
      const outcome = await solveCsp(csp, { engine, seed: 5, start: best.values, ...limit });
      expect(outcome.best.cost[0]).toBeLessThanOrEqual(best.cost[0]);
    }
  });

  it('stops at the target', async () => {
    const { cost: target } = (await solveCsp(openCsp(), { workLimit: 300_000 })).best;
    const { status, best } = await solveCsp(openCsp(), { target, seed: 1, seconds: Infinity });
    expect(status).toBe('feasible');
    expect(best.cost[0]).toBeLessThanOrEqual(target[0]);
  });

  it('keeps the last solution that it announced when aborted', async () => {
    const controller = new AbortController();
    const costs = [];
    const { best } = await solveCsp(openCsp(), {
      seconds: Infinity,
      signal: controller.signal,
      onProgress: ({ kind, cost }) =>
        kind === 'solution' && costs.push(cost[0]) > 2 && controller.abort(),
    });
    expect(costs).toEqual([...new Set(costs)].sort((a, b) => b - a));
    expect(best.cost).toEqual([costs.at(-1)]);
  });

  it('puts other threads to work, and stops them', async () => {
    const csp = openCsp();
    const log = {};
    const startThread = () => channelThread(log);
    const outcome = await solveCsp(csp, { threads: 2, startThread, workLimit: 6_000_000 });
    expect(log.stopped).toBe(true);
    expect(log.moves).toBeGreaterThan(0);
    expect(outcome.counters.moves).toBeGreaterThan(log.moves);
    expect(plainCost(csp, outcome.best.values)).toEqual(outcome.best.cost);
  });

  it('goes on without a thread that cannot start', async () => {
    const startThread = () => {
      throw new Error('no threads here');
    };
    const outcome = await solveCsp(openCsp(), { threads: 2, startThread, workLimit: 3_000_000 });
    expect([outcome.status, outcome.failures]).toEqual(['feasible', ['no threads here']]);
  });
});

describe('local search alone', () => {
  it('nearly always reaches the optimum of a small problem, and claims nothing false', async () => {
    let missed = 0;
    for (let seed = 0; seed < 400; seed++) {
      const csp = randomCsp(seed);
      const { cost } = exhaustive(csp);
      const settings = { engine: 'local', seed, target: cost, workLimit: 100_000 };
      const { status, best, bound } = await solveCsp(csp, settings);
      expect(status, `seed ${seed}`).not.toBe(cost ? 'infeasible' : 'feasible');
      if (best) expect(plainCost(csp, best.values), `seed ${seed}`).toEqual(best.cost);
      if (!cost) continue;
      expect(compareCosts(bound, cost), `seed ${seed}`).toBeLessThanOrEqual(0);
      if (String(best?.cost) !== String(cost)) missed++;
    }
    expect(missed).toBeLessThan(4);
  });

  it('reports the true sum when it anneals far-apart weights one by one', async () => {
    const open = openCsp();
    const constraints = open.constraints.map((each, index) =>
      each.weights ? { ...each, weights: [1000 ** (index % 3)] } : each,
    );
    const csp = { ...open, constraints };
    const costs = [];
    const onProgress = ({ values, cost }) =>
      cost && costs.push([cost[0], plainCost(csp, values)[0]]);
    const { counters } = await solveCsp(csp, { engine: 'local', workLimit: 500_000, onProgress });
    for (const [reported, plain] of costs) expect(reported).toBe(plain);
    expect(costs.at(-1)[0]).toBeLessThan(costs[0][0]);
    expect(counters.moves).toBeGreaterThan(0);
  });

  it('settles a problem with no freedom left at once', async () => {
    const csp = openCsp();
    const { best } = await solveCsp(csp, { engine: 'local', workLimit: 1000 });
    const fixed = Array.from(best.values.slice(1), (value, index) => ({
      kind: 'fixed',
      row: 0,
      position: index + 1,
      value,
    }));
    const frozen = { ...csp, constraints: [...csp.constraints, ...fixed] };
    const outcome = await solveCsp(frozen, { engine: 'local', workLimit: 100_000 });
    expect([outcome.status, outcome.best, outcome.counters.moves]).toEqual(['optimal', best, 0]);
  });
});

it.each(['auto', 'local', 'fc-gbj'])(
  'gives a sequence with no time and no hard rule: %s',
  async (engine) => {
    const soft = { name: 'roof', row: 0, hard: false, weights: [1], members: [0], history: [] };
    const csp = {
      ...{ rows: 1, length: 300, values: ['a', 'b'], levels: ['cost'] },
      constraints: [
        { kind: 'cardinality', row: 0, counts: [100, 200] },
        { kind: 'capacity', ...soft, capacity: 1, window: 3, open: false, measure: 'excess' },
      ],
    };
    for (const limit of [{ seconds: 0 }, { workLimit: 1 }]) {
      const { status, best } = await solveCsp(csp, { engine, ...limit });
      expect(status).toBe('feasible');
      expect(best.cost).toEqual(plainCost(csp, best.values));
    }
  },
);
