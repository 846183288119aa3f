import type { Gap } from '../../../solver/constraints/gap/definition.js';
import { among, type KindChecks, type Automaton } from '../kind-checks.js';

export const gapChecks: KindChecks<Gap> = {
  automaton: gapAutomaton,
};

/** It remembers how many of the next positions are within reach. It sees a bit for each list. */
function gapAutomaton(rule: Gap): Automaton<number> {
  const [isMember, isAfter] = [among(rule.members), among(rule.after)];
  return {
    row: rule.row,
    initial: rule.barred,
    see: (value) => 2 * isMember(value) + isAfter(value),
    read: (reached, seen) => ({
      memory: seen % 2 === 1 ? rule.reach : Math.max(reached, 1) - 1,
      units: reached > 0 && seen >= 2 ? 1 : 0,
    }),
  };
}
