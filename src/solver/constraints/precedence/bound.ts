import type { AutomatonContext, KindBounds, RuleAutomaton } from '../../bound/kind-bounds.js';
import { membership } from '../definition.js';
import type { Precedence } from './definition.js';

export const precedenceBounds: KindBounds<Precedence> = {
  automaton: precedenceAutomaton,
};

const FIRST = 1;
const SECOND = 2;

/** It remembers whether one of `second` has come. */
function precedenceAutomaton(
  { row, first, second }: Precedence,
  { valueCount }: AutomatonContext,
): RuleAutomaton {
  const isFirst = membership(first, valueCount);
  const isSecond = membership(second, valueCount);
  return {
    row,
    start: [0],
    symbolOf: (value) => FIRST * isFirst[value] + SECOND * isSecond[value],
    step: ([isLate], symbol) => [[symbol & SECOND ? 1 : isLate], isLate && symbol & FIRST],
  };
}
