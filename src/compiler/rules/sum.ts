import { groupDigits } from '../../lang/limits.js';
import type { Stretches } from '../../solver/constraints/count/definition.js';
import type { Weighted } from '../../solver/constraints/definition.js';
import { largestAmount, type Sum } from '../../solver/constraints/sum/definition.js';
import { decimalIn, record } from '../check/shapes.js';
import type { Quantity } from '../conditions/condition.js';
import { demandOf } from '../conditions/match.js';
import { sayQuantity, writeCondition, writeQuantity } from '../conditions/words.js';
import { finestPlace, fromThousandths, placesOf, toThousandths, toUnits } from '../decimals.js';
import { demandsOf } from '../demand.js';
import type { Day, FormDefinition } from './definition.js';
import type { Worth, SumForm } from './form.js';
import {
  binding,
  boundsOf,
  checkPlace,
  loosenedLimit,
  limitShapes,
  reachesBack,
  readPlace,
  sayPlace,
  stretchesOf,
  writePlace,
} from './stretches.js';

export const sum: FormDefinition<'sum'> = {
  subjects: ({ amount }) => [{ amount }],
  subjectsOfPrevious: (form) => (reachesBack(form) ? [{ amount: form.amount }] : []),

  write: (form) =>
    `${form.relation} ${form.limit} of ${writeQuantity(form.amount)}${writePlace(form)}`,

  say: (form) =>
    `the cars' ${sayQuantity(form.amount)} adds up to ${form.relation} ${groupDigits(form.limit)}, ${sayPlace(form)}`,

  loosen(form) {
    const step = loosenedLimit(form.relation, form.limit, stepOf(form.limit));
    return step && { ...form, ...step };
  },

  read: ({ relation, count, amount, ...place }, reader) => ({
    kind: 'sum',
    relation,
    limit: reader.number(count),
    amount: reader.quantity(amount),
    ...readPlace(place, reader),
  }),

  shape: (shapes) =>
    record<SumForm>({
      limit: decimalIn(0),
      amount: shapes.quantity,
      ...limitShapes(shapes),
    }),

  validate: checkPlace,

  places: (form, { matcher, previous }) =>
    Math.max(
      placesOf(form.limit),
      finestPlace(matcher.amounts(form.amount)),
      reachesBack(form) ? finestPlace(previous.amounts(form.amount)) : 0,
    ),

  worstCost({ relation, limit, amount, stretch }, day) {
    const overlap = stretch?.kind === 'any' ? Math.min(stretch.length, day.slots) : 1;
    return (relation === 'at most' ? 0 : day.slots * limit) + overlap * totalOf(amount, day);
  },

  lower(form, values, weighted) {
    const { amounts, previous } = values.amounts(form.amount, values.places);
    const bounds = boundsOf(form.relation, toUnits(form.limit, values.places));
    const load = { bounds: () => bounds, history: previous, largest: largestAmount({ amounts }) };
    return sumOver(stretchesOf(form, values, load), amounts, weighted);
  },
};

export const writeWorth = (worth: Worth): string =>
  'of' in worth ? writeCondition(worth.of) : `of ${writeQuantity(worth.amount)}`;

/** The constraint on these stretches, unless no sequence can break it. */
export function sumOver(
  all: readonly Stretches[],
  amounts: readonly number[],
  weighted: Weighted,
): Sum[] {
  const stretches = binding(all, largestAmount({ amounts }));
  return stretches.length > 0 ? [{ kind: 'sum', ...weighted, amounts, stretches }] : [];
}

/** The sum over all the orders, in the plan in which it is largest. */
export function totalOf(amount: Quantity, { model, matcher }: Day): number {
  return fromThousandths(
    Math.max(...demandsOf(model).map((demands) => demandOf(matcher.amounts(amount), demands))),
  );
}

/** What `what-if` changes a number by: a share of it, in one significant digit. */
export function stepOf(value: number, share = 0.05): number {
  if (value === 0) return 1;
  const step = Number((value * share).toPrecision(1));
  return Number.isInteger(value)
    ? Math.ceil(step)
    : fromThousandths(Math.max(1, toThousandths(step)));
}
