import type { Fixed } from '../../../solver/constraints/fixed/definition.js';
import { among, type KindChecks, type Automaton } from '../kind-checks.js';

export const fixedChecks: KindChecks<Fixed> = {
  automaton: fixedAutomaton,
  describe({ row, position, value }, rows) {
    rows[row].fixed.set(position, value);
    rows[row].places.push({ value, from: position, to: position });
  },
};

function fixedAutomaton(rule: Fixed): Automaton<null> {
  return {
    row: rule.row,
    initial: null,
    see: among([rule.value]),
    phase: (position) => [position < rule.position, position > rule.position],
    read: (memory, seen, position) => ({
      memory,
      units: position === rule.position ? 1 - seen : 0,
    }),
  };
}
