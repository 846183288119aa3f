import type { AutomatonContext, KindBounds, RuleAutomaton } from '../../bound/kind-bounds.js';
import { membership } from '../definition.js';
import type { Gap } from './definition.js';

export const gapBounds: KindBounds<Gap> = { automaton: gapAutomaton };

const MEMBER = 1;
const BARS = 2;

/** It counts down the positions that are still within reach. */
function gapAutomaton(gap: Gap, { valueCount }: AutomatonContext): RuleAutomaton {
  const isMember = membership(gap.members, valueCount);
  const bars = membership(gap.after, valueCount);
  return {
    row: gap.row,
    start: [gap.barred],
    symbolOf: (value) => MEMBER * isMember[value] + BARS * bars[value],
    step: ([left], symbol) => [
      [symbol & BARS ? gap.reach : Math.max(0, left - 1)],
      left > 0 ? symbol & MEMBER : 0,
    ],
  };
}
