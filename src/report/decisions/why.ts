// Why a car stands where it does, in words.
import type { MovedPlan, Why } from '../../compiler/decisions/results.js';
import type { SlotSpan } from '../../compiler/range.js';
import { groupDigits } from '../../lang/limits.js';
import { quoteName } from '../../lang/names.js';
import { listed } from '../../lang/words.js';
import { slotRange } from '../stretches.js';
import { tabulate, type Block } from '../tables/table.js';

export function whyBlocks(why: Why): Block[] {
  const { car, slot, shift, time, confinedBy, costs, details, notes = [], nearest } = why;
  const when = time
    ? `, at ${time.replace('T', ' ').slice(0, 16)} in shift ${quoteName(shift!)}`
    : '';
  const charged = Object.keys(costs);
  const there = slot ? 'there' : 'to let it wait';
  const barring = confinedBy.filter(({ hard, slots }) => hard && slots.length === 0);
  return [
    slot ? `${quoteName(car)} is in slot ${groupDigits(slot)}${when}.` : `${quoteName(car)} waits.`,
    ...notes,
    barring.length > 0
      ? `${listed(barring.map(({ rule }) => `Hard rule ${quoteName(rule)}`))} leaves it no slot.`
      : '',
    confinedBy.length === 0 ? 'No rule ties it to particular slots.' : '',
    tabulate(confinedBy, {
      'is tied by': ({ rule, says }) => (rule === says ? rule : { name: rule }),
      '': ({ hard }) => (hard ? 'hard' : 'soft'),
      'to slots': ({ slots }) => spansInWords(slots),
      'which says': ({ rule, says }) => (rule === says ? '' : says),
    }),
    charged.length === 0 ? `It costs nothing ${there}.` : '',
    tabulate(charged, {
      [slot ? 'it has a part in' : 'its waiting counts in']: (name) => ({ name }),
      cost: (rule) => costs[rule],
      because: (rule) => (slot ? details[rule] : ''),
    }),
    ...(why.at === undefined ? [] : movedBlocks(why, why as MovedPlan, 'In')),
    ...(nearest ? movedBlocks(why, nearest, 'The nearest slot that its rules leave it is') : []),
  ];
}

const spansInWords = (spans: readonly SlotSpan[]): string =>
  listed(spans.map(slotRange), 'and', 5) || 'none';

function movedBlocks({ levels, before }: Why, moved: MovedPlan, opening: string): Block[] {
  const { at, valid, objective, problems, changes, displaced } = moved;
  const first = objective.findIndex((cost, level) => cost !== before[level]);
  const gain =
    first < 0 ? 'be as good' : objective[first] < before[first] ? 'be better' : 'be worse';
  const outcome = valid ? gain : `not be valid: ${listed(problems, 'and', 3)}`;
  const price = displaced === undefined ? '' : ` with ${quoteName(displaced)} waiting instead,`;
  const where =
    opening === 'In' ? `In slot ${groupDigits(at)},` : `${opening} ${groupDigits(at)}. There,`;
  const rows = [
    ...levels.map((name, level) => ({
      name: `total on ${name}`,
      from: before[level],
      to: objective[level],
    })),
    ...changes.map(({ rule, from, to }) => ({ name: quoteName(rule), from, to })),
  ];
  return [
    `${where}${price} the plan would ${outcome}.`,
    tabulate(
      rows.filter(({ from, to }) => from !== to),
      {
        cost: ({ name }) => name,
        now: ({ from }) => from,
        then: ({ to }) => to,
      },
    ),
  ];
}
