import type { Within } from '../../../solver/constraints/within/definition.js';
import { among, type KindChecks, type Machine } from '../kind-checks.js';

export const withinChecks: KindChecks<Within> = {
  machine: withinMachine,
  describe(rule, rows) {
    for (const { places } of rows) places.push(rule);
  },
};


function withinMachine({ value, from, to }: Within): Machine<null> {
  return {
    initial: null,
    see: among([value]),
    phase: (position) => [position < from, position > to],
    read: (memory, seen, position) => ({
      memory,
      units: position < from || position > to ? seen : 0,
    }),
  };
}
