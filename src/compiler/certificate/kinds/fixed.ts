import type { Fixed } from '../../../solver/constraints/fixed/definition.js';
import { among, type KindChecks, type Machine } from '../kind-checks.js';

export const fixedChecks: KindChecks<Fixed> = {
  machine: fixedMachine,
  describe({ row, position, value }, rows) {
    rows[row].fixed.set(position, value);
    rows[row].places.push({ value, from: position, to: position });
  },
};


function fixedMachine(rule: Fixed): Machine<null> {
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
