import type { Allocation } from '../../../solver/constraints/allocation/definition.js';
import type { KindChecks } from '../kind-checks.js';

export const allocationChecks: KindChecks<Allocation> = {
  leastUnits({ groups, starts, costs }, value, stretch) {
    const own = costs[groups[value]];
    if (!stretch) return own[starts.length];
    let [first, after] = [0, starts.length];
    while (after - first > 1) {
      const middle = (first + after) >> 1;
      if (starts[middle] <= stretch.from) first = middle;
      else after = middle;
    }
    let least = own[first];
    for (let period = after; starts[period] < stretch.to; period++)
      least = Math.min(least, own[period]);
    return least;
  },
};
