import type { Stretch } from '../../../solver/constraints/count/definition.js';
import { isHard } from '../../../solver/csp.js';
import { largest } from '../row-facts.js';
import type { Xcsp3Array, Xcsp3Model } from './model.js';

/** How far `%1` lies outside `%2` to `%3`. */
export const OUTSIDE = 'max(0,sub(%2,%1),sub(%1,%3))';

/** A stretch costs what its sum is over or under, or just 1 if it `isCounted`. A slot adds at most `most`. */
export function limitStretches(
  model: Xcsp3Model,
  index: number,
  has: Xcsp3Array,
  stretches: readonly Stretch[],
  { isCounted = false, most = 1 } = {},
): void {
  const { file, csp } = model;
  const slices = stretches.map(({ from, to }) => ({ array: has.id, from, to }));
  const fullest = stretches.map(({ from, to }) => most * (to + 1 - from));
  if (isHard(csp.constraints[index])) {
    return stretches.forEach(({ min, max }, at) => {
      if (max < fullest[at]) file.sum(slices[at], 'le', max);
      if (min > 0) file.sum(slices[at], 'ge', min);
    });
  }
  const loads = file.array(`load${index}`, [stretches.length], largest(fullest));
  slices.forEach((slice, at) => file.sum(slice, 'eq', loads[at]));
  if (isCounted) {
    return model.charge(
      index,
      1,
      'gt(%1,%2)',
      stretches.map(({ max }, at) => [loads[at], max]),
    );
  }
  const worst = largest(stretches.map(({ min, max }, at) => Math.max(min, fullest[at] - max)));
  const lists = stretches.map(({ min, max }, at) => [loads[at], min, Math.min(max, fullest[at])]);
  model.charge(index, worst, OUTSIDE, lists);
}
