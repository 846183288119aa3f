import { expect, it } from 'vitest';
import { RuleBounds } from '../../../../../src/solver/bound/rule-walks/task.js';
import { prepare } from '../../../../../src/solver/kinds.js';
import { Random } from '../../../../../src/solver/random.js';
import { plainCost } from '../../../../support/csp.js';
import { boardKnowing, carLine } from '../../support.js';
import { run } from '../support.js';

/** 150 cars, which is too many for search, with paint weighed beside two ratios. */
function paintDay(seed) {
  const random = new Random(seed);
  const classes = Array.from({ length: 10 }, () => [15, ...[0, 1].filter(() => !random.below(3))]);
  const day = carLine(
    [
      [1, 2],
      [2, 5],
    ],
    classes,
    { measure: 'excess', weights: [3] },
  );
  const groups = classes.map((_, value) => value % 4);
  day.constraints.push(
    { kind: 'changes', row: 0, groups, before: -1, weights: [1] },
    { kind: 'run-length', row: 0, groups, limit: 8 },
  );
  return day;
}

it('turns the duals into a sequence that comes within a change or two of the bound', () => {
  for (let seed = 0; seed < 5; seed++) {
    const csp = paintDay(seed);
    const incumbent = boardKnowing(
      csp,
      Array.from({ length: 150 }, (_, slot) => slot % 10),
    );
    run(new RuleBounds(prepare(csp), incumbent, seed).run());
    const { values, cost } = incumbent.best;
    expect(cost).toEqual(plainCost(csp, values));
    expect(cost[0] - incumbent.bound[0], `seed ${seed}`).toBeLessThanOrEqual(2);
  }
});
