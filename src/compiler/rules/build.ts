import { membership } from '../../solver/constraints/definition.js';
import { record } from '../check/shapes.js';
import { sayCondition, sayQuantity } from '../conditions/words.js';
import { finestPlace } from '../decimals.js';
import { carCount, hasWaitingCars } from '../demand.js';
import type { FormDefinition } from './definition.js';
import type { BuildForm } from './form.js';
import { totalOf, writeWorth } from './sum.js';

export const build: FormDefinition<'build'> = {
  subjects: ({ subject }) => [subject],
  subjectsOfPrevious: () => [],

  write: ({ subject }) => `build ${writeWorth(subject)}`,

  say: ({ subject }) =>
    'of' in subject
      ? `no car ${sayCondition(subject.of)} waits`
      : `a car that waits costs its ${sayQuantity(subject.amount)}`,

  loosen: () => undefined,

  read: ({ subject }, reader) => ({ kind: 'build', subject: reader.worth(subject) }),

  shape: ({ worth }) => record<BuildForm>({ subject: worth }),

  places: ({ subject }, { matcher }) =>
    'of' in subject ? 0 : finestPlace(matcher.amounts(subject.amount)),

  worstCost: ({ subject }, day) =>
    'of' in subject ? carCount(day.model) : totalOf(subject.amount, day),

  lower({ subject }, values, weighted) {
    if (!hasWaitingCars(values.model)) return [];
    const amounts =
      'of' in subject
        ? [...membership(values.members(subject.of), values.valueCount)]
        : values.amounts(subject.amount, values.places).amounts;
    const groupOf = new Map([...new Set(amounts)].map((amount, group) => [amount, group]));
    const groups = amounts.map((amount) => groupOf.get(amount)!);
    const costs = Array.from(groupOf.keys(), (amount) => [0, amount]);
    return [{ kind: 'allocation', ...weighted, groups, starts: [0], costs }];
  },
};
