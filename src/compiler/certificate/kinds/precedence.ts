import type { Precedence } from '../../../solver/constraints/precedence/definition.js';
import { among, type KindChecks, type Automaton } from '../kind-checks.js';

export const precedenceChecks: KindChecks<Precedence> = {
  automaton: precedenceAutomaton,
};

/** It remembers whether it has read one of `second`. It sees a bit for each list. */
function precedenceAutomaton(rule: Precedence): Automaton<boolean> {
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
