import { quoteName } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import { numberFrom, record } from '../check/shapes.js';
import { sayCondition, writeCondition } from '../conditions/words.js';
import { carCount } from '../demand.js';
import type { FormDefinition } from './definition.js';
import type { SpreadForm } from './form.js';

export const spread: FormDefinition<'spread'> = {
  subjects: ({ subject }) => [subject],
  subjectsOfPrevious: () => [],

  write({ subject, within }) {
    const cars = 'of' in subject ? writeCondition(subject.of) : `by ${quoteName(subject.by)}`;
    return `spread ${cars}${within === 0 ? '' : ` within ${within}`}`;
  },

  say({ subject, within }) {
    const cars = 'of' in subject ? sayCondition(subject.of) : `of each ${quoteName(subject.by)}`;
    const slack = within === 0 ? '' : `, give or take ${counted(within, 'car')}`;
    return `the cars ${cars} are spread evenly over the day${slack}`;
  },

  loosen: (form) => ({ ...form, within: form.within + 1 }),

  read: ({ subject, within }, reader) => ({
    kind: 'spread',
    subject: reader.subject(subject),
    within: within ? reader.number(within) : 0,
  }),

  shape: ({ subject }) => record<SpreadForm>({ subject, within: numberFrom(0) }),

  worstCost: (_, { model, slots }) => slots * carCount(model),

  lower: ({ subject, within }, values, weighted) => [
    {
      kind: 'spread',
      ...weighted,
      groups: values.groups(subject).groups,
      tolerance: Math.min(within, carCount(values.model)),
    },
  ],
};
