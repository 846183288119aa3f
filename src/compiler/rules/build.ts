import { record } from '../check/shapes.js';
import { sayCondition, writeCondition } from '../conditions/words.js';
import { carCount, hasWaitingCars } from '../demand.js';
import type { FormDefinition } from './definition.js';
import type { BuildForm } from './form.js';

export const build: FormDefinition<'build'> = {
  subjects: ({ condition }) => [{ of: condition }],
  subjectsOfPrevious: () => [],
  write: ({ condition }) => `build ${writeCondition(condition)}`,
  say: ({ condition }) => `no car ${sayCondition(condition)} waits`,
  loosen: () => undefined,
  read: ({ condition }, reader) => ({ kind: 'build', condition: reader.condition(condition) }),
  shape: ({ condition }) => record<BuildForm>({ condition }),
  worstCost: (_, { model }) => carCount(model),

  lower({ condition }, values, weighted) {
    if (!hasWaitingCars(values.model)) return [];
    const groups = values.groups({ of: condition }).groups.map((group) => group + 1);
    return [
      {
        kind: 'allocation',
        ...weighted,
        groups,
        starts: [0],
        costs: [
          [0, 0],
          [0, 1],
        ],
      },
    ];
  },
};
