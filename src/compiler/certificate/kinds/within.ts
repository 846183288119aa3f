import type { Within } from '../../../solver/constraints/within/definition.js';
import { among, type Automaton, type KindChecks } from '../kind-checks.js';

export const withinChecks: KindChecks<Within> = {
  automaton: withinAutomaton,
  describe(rule, rows) {
    for (const { places, ranges, confinements } of rows) {
      ranges.push(rule);
      places.push(rule);
      confinements.push({ rule, confined: () => [rule] });
    }
  },
};

function withinAutomaton({ value, from, to }: Within): Automaton<null> {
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
