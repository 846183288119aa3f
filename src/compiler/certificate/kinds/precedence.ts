import type { Precedence } from '../../../solver/constraints/precedence/definition.js';
import { among, type KindChecks, type Machine } from '../kind-checks.js';

export const precedenceChecks: KindChecks<Precedence> = {
  machine: precedenceMachine,
};


/** It remembers whether it has read one of `second`. It sees a bit for each list. */
function precedenceMachine(rule: Precedence): Machine<boolean> {
  const [isFirst, isSecond] = [among(rule.first), among(rule.second)];
  return {
    row: rule.row,
    initial: false,
    see: (value) => 2 * isFirst(value) + isSecond(value),
    read: (hasBegun, seen) => ({
      memory: hasBegun || seen % 2 === 1,
      units: hasBegun && seen >= 2 ? 1 : 0,
    }),
  };
}
