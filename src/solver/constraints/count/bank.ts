import type { BankEntry } from '../../bank/entry.js';
import type { Csp } from '../../csp.js';
import { membership } from '../definition.js';
import { cutsOf, limitsOf, stretchesIn, SumCost, type Sums } from '../sum/bank.js';
import type { Count } from './definition.js';

/** A count is a sum in which each member is 1. */
function asSums({ members, stretches }: Count, { values }: Csp): Sums {
  return { amounts: [...membership(members, values.length)], stretches };
}

export const countBank: BankEntry<Count> = {
  excerpt(rule, excerpt) {
    const stretches = stretchesIn(asSums(rule, excerpt.csp), excerpt);
    return stretches.length > 0
      ? [{ ...rule, members: excerpt.members(rule.members), stretches }]
      : [];
  },
  swapCost: (rule, csp) => new SumCost(asSums(rule, csp), csp.length),
  cuts: cutsOf,
  limits: (rule, csp) => limitsOf(asSums(rule, csp)),
};
