import { record } from '../check/shapes.js';
import { demandOf } from '../conditions/match.js';
import { sayCondition, writeCondition } from '../conditions/words.js';
import type { FormDefinition } from './definition.js';
import type { BeforeForm } from './form.js';

export const before: FormDefinition<'before'> = {
  subjects: ({ condition, before }) => [{ of: condition }, { of: before }],
  subjectsOfPrevious: () => [],
  write: ({ condition, before }) =>
    `all ${writeCondition(condition)} before ${writeCondition(before)}`,
  say: ({ condition, before }) =>
    `all cars ${sayCondition(condition)} come before the first one ${sayCondition(before)}`,
  loosen: () => undefined,

  read: ({ condition, before }, reader) => ({
    kind: 'before',
    condition: reader.condition(condition),
    before: reader.condition(before),
  }),

  shape: ({ condition }) => record<BeforeForm>({ condition, before: condition }),

  worstCost: (_, { slots }) => slots,

  obstacle({ condition, before }, demands, { matcher }) {
    const both = demandOf(matcher.matches({ kind: 'and', operands: [condition, before] }), demands);
    return both > 1
      ? `${both} cars match both of its conditions, so each would have to come before the others`
      : undefined;
  },

  lower: ({ condition, before }, values, weighted) => [
    {
      kind: 'precedence',
      ...weighted,
      first: values.members(condition),
      second: values.members(before),
    },
  ],
};
