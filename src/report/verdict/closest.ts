import { exactSum } from '../../compiler/decimals.js';
import type { Model } from '../../compiler/model.js';
import type { Closest } from '../../compiler/result/result.js';
import { groupDigits } from '../../lang/limits.js';
import { excerpt, mention, quoteName } from '../../lang/names.js';
import { counted, listed } from '../../lang/words.js';
import { bySlot, merged, slotsInWords } from '../stretches.js';

const MOST_RULES_TOLD = 6;

/** Which hard rules the closest attempt breaks, and where. */
export function closestFindings(
  { options, rules: declared = [] }: Model,
  { sequence, breaches }: Closest,
): string[] {
  // The other breaches go by their statements, which are no names to quote.
  const names = new Set([...options, ...declared].map(({ name }) => name));
  const rules = [...new Set(breaches.map(({ rule }) => rule))];
  const told = rules.slice(0, MOST_RULES_TOLD).map((name) => {
    const own = breaches.filter(({ rule }) => rule === name);
    const inSlots = own.filter(({ from }) => from <= sequence.length).sort(bySlot);
    const waiting = [...new Set(own.flatMap(({ waiting }) => (waiting ? quoteName(waiting) : [])))];
    const where = [
      ...(inSlots.length > 0 ? [` in ${slotsInWords(merged(inSlots))}`] : []),
      ...(waiting.length > 0 ? [` by letting ${listed(waiting)} wait`] : []),
    ].join(', and');
    const cost = groupDigits(exactSum(own.map((breach) => breach.cost)));
    const isAlike = own.every(({ detail }) => detail === own[0].detail);
    const each = own.length > 1 ? `, ${counted(own.length, 'time')}` : '';
    const what = isAlike ? own[0].detail + each : `a cost of ${cost} in all`;
    return `The closest attempt breaks ${names.has(name) ? mention(name) : excerpt(name)}${where}: ${what}.`;
  });
  const rest = rules.length - told.length;
  return rest > 0 ? [...told, `It breaks ${counted(rest, 'more hard rule')}.`] : told;
}
