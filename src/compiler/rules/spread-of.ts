import { groupDigits, LIMITS } from '../../lang/limits.js';
import type { Stretches } from '../../solver/constraints/count/definition.js';
import { decimalIn, record } from '../check/shapes.js';
import { demandOf } from '../conditions/match.js';
import { sayQuantity, writeQuantity } from '../conditions/words.js';
import { exactSum, finestPlace, fromThousandths, placesOf, toUnits } from '../decimals.js';
import { demandsOf } from '../demand.js';
import type { FormDefinition } from './definition.js';
import type { SpreadOfForm } from './form.js';
import { stepOf, sumOver, totalOf } from './sum.js';

export const spreadOf: FormDefinition<'spread of'> = {
  subjects: ({ amount }) => [{ amount }],
  subjectsOfPrevious: () => [],

  write: ({ amount, within }) =>
    `spread of ${writeQuantity(amount)}${within === 0 ? '' : ` within ${within}`}`,

  say: ({ amount, within }) =>
    `the cars' ${sayQuantity(amount)} is spread evenly over the day${within === 0 ? '' : `, give or take ${groupDigits(within)}`}`,

  loosen(form) {
    const within = exactSum([form.within, stepOf(form.within)]);
    return within <= LIMITS.ruleNumber ? { ...form, within } : undefined;
  },

  read: ({ amount, within }, reader) => ({
    kind: 'spread of',
    amount: reader.quantity(amount),
    within: within ? reader.number(within) : 0,
  }),

  shape: ({ quantity }) => record<SpreadOfForm>({ amount: quantity, within: decimalIn(0) }),

  places: ({ amount, within }, { matcher }) =>
    Math.max(placesOf(within), finestPlace(matcher.amounts(amount))),

  worstCost: ({ amount }, day) => day.slots * totalOf(amount, day),

  differsByPlan: true,

  lower({ amount, within }, values, weighted) {
    const { model, slots, places, day } = values;
    const { amounts } = values.amounts(amount, places);
    const [ordered, demands] = [day.matcher.amounts(amount), demandsOf(model)[weighted.row]];
    // The even share is rounded to the amounts' own finest place, which `within` may be finer than.
    const grain = finestPlace(ordered);
    const total = toUnits(fromThousandths(demandOf(ordered, demands)), grain);
    const cars = demands.reduce((sum, demand) => sum + demand, 0);
    const [scale, slack] = [10 ** (places - grain), toUnits(within, places)];
    const stretches = Array.from({ length: slots }, (_, at): Stretches => {
      const length = at + 1;
      const [whole, rest] = [
        length * ((total - (total % cars)) / cars),
        (length * (total % cars)) / cars,
      ];
      const [down, up] = [Math.floor(rest), Math.ceil(rest)].map((part) => (whole + part) * scale);
      return {
        from: 0,
        length,
        step: 1,
        times: 1,
        min: Math.max(0, down - slack),
        max: up + slack,
      };
    });
    return sumOver(stretches, amounts, weighted);
  },
};
