import { mention } from '../../lang/names.js';
import { warning } from '../check/findings.js';
import { numberFrom, record } from '../check/shapes.js';
import { sayCondition, writeCondition } from '../conditions/words.js';
import { slidingQuota, type FormDefinition } from './definition.js';
import type { NeverForm } from './form.js';

export const never: FormDefinition<'never'> = {
  subjects: ({ condition, after }) => [{ of: condition }, { of: after }],
  subjectsOfPrevious: ({ after }) => [{ of: after }],

  write: ({ condition, after, within }) =>
    `never ${writeCondition(condition)} after ${writeCondition(after)}${within === 1 ? '' : ` within ${within}`}`,

  say: ({ condition, after, within }) =>
    `no car ${sayCondition(condition)} comes ${within === 1 ? 'right' : `up to ${within} slots`} after one ${sayCondition(after)}`,

  loosen: (form) => (form.within > 1 ? { ...form, within: form.within - 1 } : undefined),

  read: ({ condition, after, within }, reader) => ({
    kind: 'never',
    condition: reader.condition(condition),
    after: reader.condition(after),
    within: within ? reader.number(within) : 1,
  }),

  shape: ({ condition }) =>
    record<NeverForm>({ condition, after: condition, within: numberFrom(0) }),

  *validate({ within }, rule) {
    if (within > 0) return;
    const hint = '`within 1` looks at the car just before';
    yield warning('no-stretch', `rule ${mention(rule.name)} looks at no car`, rule, { hint });
  },

  worstCost: (_, { slots }) => slots,

  /** Cars that match both conditions must keep their distance from each other. */
  quotas: ({ condition, after, within }, { slots }) =>
    slidingQuota(
      { kind: 'and', operands: [condition, after] },
      1,
      Math.max(1, Math.min(within + 1, slots)),
      slots,
    ),

  lower({ condition, after, within }, values, weighted) {
    const reach = Math.min(within, values.slots);
    if (reach === 0) return [];
    const history = values.history(after);
    const last = history.lastIndexOf(1);
    const barred =
      last < 0 ? 0 : Math.min(reach, Math.max(0, within - (history.length - 1 - last)));
    return [
      {
        kind: 'gap',
        ...weighted,
        members: values.members(condition),
        after: values.members(after),
        reach,
        barred,
      },
    ];
  },
};
