import type { KindBounds, RuleAutomaton } from '../../bound/kind-bounds.js';
import type { Within } from './definition.js';

export const withinBounds: KindBounds<Within> = {
  automaton: withinAutomaton,
  describe(all, rows) {
    for (const { prefix, counts, visits } of rows) {
      for (const { constraint } of all) {
        const { value, from, to } = constraint;
        if (counts[value] > 0)
          visits.push({ value, from: from - prefix.length, to: to - prefix.length });
      }
    }
  },
};

function withinAutomaton({ value, from, to }: Within): RuleAutomaton {
  const phaseAt = (position: number): number => Number(position > to) - Number(position < from);
  return {
    start: [],
    symbolOf: (each) => Number(each === value),
    phaseAt,
    step: (state, isValue, position) => [state, isValue && Math.abs(phaseAt(position))],
  };
}
