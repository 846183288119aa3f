import type { KindBounds, RuleAutomaton } from '../../bound/kind-bounds.js';
import type { Within } from './definition.js';

export const withinBounds: KindBounds<Within> = {
  automaton: withinAutomaton,
  describe(all, rows) {
    for (const { prefix, counts, visits, confinements } of rows) {
      for (const each of all) {
        const { value } = each.constraint;
        const [from, to] = [
          each.constraint.from - prefix.length,
          each.constraint.to - prefix.length,
        ];
        if (counts[value] === 0) continue;
        visits.push({ value, from, to });
        confinements.push({
          ...each,
          confine(windows) {
            windows.narrow(value, from, to);
            return 1;
          },
        });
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
