import type { AutomatonContext, KindBounds, RuleAutomaton } from '../../bound/kind-bounds.js';
import type { Fixed } from './definition.js';

/** The rows have their prefixes and their fixed slots from the index. */
export const fixedBounds: KindBounds<Fixed> = {
  inCapacityWalks: true,
  automaton: fixedAutomaton,
  describe(_, rows) {
    for (const { fixed, visits } of rows) {
      for (const [slot, value] of fixed) visits.push({ value, from: slot, to: slot });
    }
  },
};

/** Every walk starts after the prefix, so a value that is fixed there needs none. */
function fixedAutomaton(
  { row, position, value }: Fixed,
  { rows }: AutomatonContext,
): RuleAutomaton | undefined {
  if (position < rows[row].prefix.length) return undefined;
  return {
    row,
    start: [],
    symbolOf: (each) => Number(each === value),
    phaseAt: (at) => Math.sign(at - position),
    step: (state, isValue, at) => [state, Number(at === position && !isValue)],
  };
}
