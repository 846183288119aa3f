import type { Gap } from '../../../solver/constraints/gap/definition.js';
import { among, type KindChecks, type Machine } from '../kind-checks.js';

export const gapChecks: KindChecks<Gap> = {
  machine: gapMachine,
};


/** It remembers how many of the next positions are within reach. It sees a bit for each list. */
function gapMachine(rule: Gap): Machine<number> {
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
