// The limits here are in counted steps and nodes, which are the same on every machine.
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Incumbent } from '../../../src/solver/incumbent.js';
import { costOf } from '../../../src/solver/cost.js';
import { prepare } from '../../../src/solver/kinds.js';
import { enumerateTask, openVariables, searchTask } from '../../../src/solver/search/tasks.js';
import { dataPath, describeWithData, loadScorer } from '../../support/data.js';
import { csplibCsp, plantDay, renaultCsp } from './instances.js';
import { ruleDay } from './rule-day.js';
import { finish, runFor } from './run.js';

function search(csp, steps, isDone = () => false) {
  const incumbent = new Incumbent(csp.levels.length);
  runFor(searchTask(prepare(csp), incumbent, { seed: 0 }), steps, () => isDone(incumbent));
  return incumbent;
}

const instancesOf = (table) =>
  fs
    .readFileSync(dataPath(table), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));

describeWithData('FC+GBJ alone on public instances', () => {
  async function csplib(name) {
    const { parseCsplib, scoreCsplib } = await loadScorer();
    const problem = parseCsplib(fs.readFileSync(dataPath('csplib', `${name}.txt`), 'utf8'));
    const names = (values) => Array.from(values, (value) => problem.classes[value].name);
    return { csp: csplibCsp(problem), score: ({ values }) => scoreCsplib(problem, names(values)) };
  }

  it("lists Dincbas's six sequences", async () => {
    const { csp } = await csplib('dincbas');
    const found = [];
    const task = enumerateTask(
      prepare(csp),
      search(csp, Infinity),
      { seed: 0, limit: Infinity },
      found,
    );
    expect(finish(task)).toBe(true);
    expect(found.map((values) => values.join('')).sort()).toEqual(
      '0152433425 0251432435 0251534234 4324351520 5243342510 5342341520'.split(' '),
    );
  });

  it.each([
    ['lee', 70, 0],
    ['regin', 9, 8],
  ])('brings the set %s, of %i, to %i violations or fewer', async (set, count, most) => {
    const names = instancesOf('csplib.csv').filter((row) => row[1] === set);
    expect(names).toHaveLength(count);
    for (const [name] of names) {
      const { csp, score } = await csplib(name);
      const { best } = search(csp, 5_000_000, (incumbent) => incumbent.best?.cost[0] <= most);
      expect(score(best), name).toEqual(best.cost);
      expect(best.cost[0], name).toBeLessThanOrEqual(most);
    }
  });

  it('finds a valid sequence for each Renault day without a step back', async () => {
    const { readRenault } = await loadScorer();
    for (const [name, set] of instancesOf('renault.csv')) {
      const csp = renaultCsp(readRenault(dataPath('renault', set, name)));
      const { best, counters } = search(csp, 5_000_000, (incumbent) => incumbent.best);
      expect([costOf(csp, best.values), counters.nodes], name).toEqual([best.cost, csp.length]);
    }
  });
});

describe('FC+GBJ alone on large days', () => {
  it.each([
    { cars: 2_000, classes: 200, options: 25, hard: 3, places: 50 },
    { cars: 20_000, classes: 2_000, options: 25, hard: 5, places: 100 },
  ])('finds a valid sequence of $cars cars in about one descent', (shape) => {
    const csp = plantDay(shape);
    const { best, counters } = search(csp, 1000 * shape.cars, (incumbent) => incumbent.best);
    expect(costOf(csp, best.values)).toEqual(best.cost);
    expect(counters.nodes).toBeLessThan(1.5 * shape.cars);
  });

  it('finds a valid sequence under every form of rule, with work in proportion to the cars', () => {
    for (const cars of [1_200, 12_000]) {
      const { csp } = ruleDay(cars, 100);
      const { best } = search(csp, 500 * cars, (incumbent) => incumbent.best);
      expect(costOf(csp, best.values)).toEqual(best.cost);
    }
  });

  it('proves where three new cars fit best among 300 that may not move', () => {
    const day = plantDay({ cars: 300, classes: 300, options: 3 });
    const groups = [...day.values.keys()];
    const start = groups.slice(3);
    const limit = { kind: 'distance', groups, starts: [start], limit: 0 };
    const csp = { ...day, constraints: [...day.constraints, limit] };
    const { best, settled } = search(csp, 20_000_000);
    expect([settled, costOf(csp, best.values)]).toEqual([true, best.cost]);
    expect([...best.values].filter((value) => value >= 3)).toEqual(start);
    expect(openVariables(prepare(csp))).toBeLessThan(60);
  });

  it('yields often at the limits of the language, set-up included', () => {
    const csp = plantDay({ cars: 100_000, classes: 10_000, options: 256, hard: 4, places: 50 });
    const incumbent = new Incumbent(1);
    let longest = 0;
    for (const steps of searchTask(prepare(csp), incumbent, { seed: 0 })) {
      longest = Math.max(longest, steps);
      if (incumbent.counters.nodes > 500) break;
    }
    expect(incumbent.counters.nodes).toBeGreaterThan(500);
    expect(longest).toBeLessThan(150_000);
  });
});
