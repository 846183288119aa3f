import { exactSum } from '../../compiler/decimals.js';
import type { Closest } from '../../compiler/result/result.js';
import { groupDigits } from '../../lang/limits.js';
import { mention } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import { bySlot, merged, slotsInWords } from '../stretches.js';

const MOST_RULES_TOLD = 6;

/** Which hard rules the closest attempt breaks, and where. */
export function closestFindings({ sequence, breaches }: Closest): string[] {
  const rules = [...new Set(breaches.map(({ rule }) => rule))];
  const told = rules.slice(0, MOST_RULES_TOLD).map((name) => {
    const own = breaches.filter(({ rule }) => rule === name);
    const inSlots = own.filter(({ from }) => from <= sequence.length).sort(bySlot);
    const where = inSlots.length > 0 ? ` in ${slotsInWords(merged(inSlots))}` : '';
    const cost = groupDigits(exactSum(own.map((breach) => breach.cost)));
    const isAlike = own.every(({ detail }) => detail === own[0].detail);
    const each = own.length > 1 ? `, ${counted(own.length, 'time')}` : '';
    const what = isAlike ? own[0].detail + each : `a cost of ${cost} in all`;
    return `The closest attempt breaks ${mention(name)}${where}: ${what}.`;
  });
  const rest = rules.length - told.length;
  return rest > 0 ? [...told, `It breaks ${counted(rest, 'more hard rule')}.`] : told;
}
