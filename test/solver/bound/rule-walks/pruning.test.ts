import { describe, expect, it } from 'vitest';
import { LevelBound } from '../../../../src/solver/bound/level-bound.js';
import { RulePruning } from '../../../../src/solver/bound/rule-walks/pruning.js';
import { relax } from '../../../../src/solver/bound/rule-walks/relaxation/relaxation.js';
import { lpOf } from '../../../../src/solver/bound/rule-walks/solved-relaxation.js';
import { prepare } from '../../../../src/solver/kinds.js';
import { Domain } from '../../../../src/solver/search/domain.js';
import { searchTask } from '../../../../src/solver/search/tasks.js';
import { LIMITS, randomRelaxations, run } from './support.js';

function* cases(count) {
  for (const each of randomRelaxations(count)) {
    const { csp, level, setting, solved } = each;
    const lp = lpOf(setting, run(relax(setting, solved.selection, LIMITS)), solved);
    if (!run(lp.settle())) continue;
    const levelBound = new LevelBound(level, []);
    run(levelBound.addAlone(prepare(csp)));
    const rest = levelBound.without(solved.selection.counted);
    yield { ...each, pruningFor: (limits) => new RulePruning(setting, lp, rest, limits) };
  }
}

function survives(csp, pruning, values) {
  const domain = new Domain(csp.values.length);
  return values.every((value, variable) => {
    domain.fill();
    pruning.prune(variable, domain);
    if (domain.has(value)) pruning.assign(variable, value);
    return domain.has(value);
  });
}

describe('pruning by the duals of walks', () => {
  it('spares every solution that just meets the limit, and stops most that pass it', () => {
    let [dearer, stopped] = [0, 0];
    for (const { seed, csp, level, rivals, incumbent, pruningFor } of cases(1200)) {
      const limits = { most: [] };
      const pruning = pruningFor(limits);
      const lost = rivals.filter(({ values, cost }) => {
        limits.most[level] = cost[level];
        return cost[level] <= incumbent.best.cost[level] && !survives(csp, pruning, values);
      });
      expect(lost, `seed ${seed}`).toEqual([]);

      limits.most[level] = rivals[0].cost[level];
      const worse = rivals.filter(({ cost }) => cost[level] > limits.most[level]);
      dearer += worse.length;
      stopped += worse.filter(({ values }) => !survives(csp, pruning, values)).length;
    }
    expect(dearer).toBeGreaterThan(10_000);
    expect(stopped).toBeGreaterThan(dearer / 2);
  });

  it('leaves the optimum to the search, with its nogoods and backjumps', () => {
    let improved = 0;
    for (const { seed, csp, rivals, incumbent, pruningFor } of cases(700)) {
      const known = incumbent.best;
      const extra = ({ limits }) => ({ constraints: [pruningFor(limits)] });
      run(searchTask(prepare(csp), incumbent, { seed, extra }));
      expect(incumbent.best.cost, `seed ${seed}`).toEqual(rivals[0].cost);
      improved += Number(incumbent.best !== known);
    }
    expect(improved).toBeGreaterThan(50);
  });
});
