import { groupDigits, limitExceeded, LIMITS } from '../../lang/limits.js';
import { mention, quoteName } from '../../lang/names.js';
import { likewise } from '../check/cell-numbers.js';
import { error, placeOf, warning } from '../check/findings.js';
import { decimalIn, record } from '../check/shapes.js';
import { demandOf } from '../conditions/match.js';
import { nameOfQuantity, sayQuantity } from '../conditions/words.js';
import {
  exactSum,
  finestPlace,
  fromThousandths,
  placesOf,
  toThousandths,
  toUnits,
} from '../decimals.js';
import { demandsOf, hasColors } from '../demand.js';
import { COLOR_CHANGE, weightsOf, type Priced } from '../levels.js';
import type { Level, Model, Rule } from '../model.js';
import type { Day, FormDefinition } from './definition.js';
import type { StationForm } from './form.js';
import { stepOf, totalOf } from './sum.js';

export const station: FormDefinition<'station'> = {
  subjects: ({ work }) => [{ amount: work }],
  subjectsOfPrevious: ({ work }) => [{ amount: work }],

  write: ({ length, work }) => `length ${length}: ${quoteName(nameOfQuantity(work))}`,

  say: ({ length, work }) =>
    `a car passes in ${groupDigits(length)} s, and the seconds of its ${sayQuantity(work)} that are not done by then are overload`,

  brief: ({ length }) => String(length),

  loosen(form) {
    const length = exactSum([form.length, stepOf(form.length)]);
    return length <= LIMITS.seconds ? { ...form, length } : undefined;
  },

  read: ({ length, work }, reader) => ({
    kind: 'station',
    length: reader.number(length),
    work: reader.quantity(work),
  }),

  shape: ({ quantity }) => record<StationForm>({ length: decimalIn(0), work: quantity }),

  *validate(form, rule, day) {
    const { takt } = day.model;
    const name = mention(rule.name);
    if (takt === undefined) {
      const hint = 'give the seconds from one car to the next: `takt SECONDS`';
      return yield error('missing-takt', 'a station needs the takt', rule, { hint });
    }
    const before = day.previous
      .amounts(form.work)
      .some((work) => work > toThousandths(LIMITS.seconds));
    const { mean, longest, heaviest, tooLong } = workloadOf(form, day);
    if (before || Math.max(longest, form.length) > LIMITS.seconds) {
      return yield { ...limitExceeded('seconds', placeOf(rule).span), ...placeOf(rule) };
    }
    if (mean > takt) {
      const message = `the mean work at station ${name} is ${groupDigits(Math.ceil((1000 * mean) / takt) / 10)}% of the takt`;
      yield warning('overworked-station', message, rule, {
        hint: 'its worker falls further behind the longer the day is, whatever the sequence',
      });
    }
    if (tooLong > 0) {
      const message = `${mention(heaviest!)} has ${groupDigits(longest)} s of work at station ${name}, which is ${groupDigits(form.length)} s long${likewise(tooLong - 1, 'car')}`;
      yield warning('work-past-length', message, rule, {
        hint: 'such a car overloads the station in any slot',
      });
    }
  },

  places: ({ length, work }, { model, matcher, previous }) =>
    Math.max(
      placesOf(length),
      placesOf(model.takt ?? 0),
      finestPlace(matcher.amounts(work)),
      finestPlace(previous.amounts(work)),
    ),

  worstCost: ({ work }, day) => totalOf(work, day),

  lower(form, values, weighted) {
    const { amounts: work, previous } = values.amounts(form.work, values.places);
    const [length, takt] = [form.length, values.model.takt!].map((seconds) =>
      toUnits(seconds, values.places),
    );
    const lag = previous.reduce((lag, time) => Math.max(0, Math.min(lag + time, length) - takt), 0);
    return [{ kind: 'station', ...weighted, work, length, takt, lag }];
  },
};

/** How hard a station is pressed, whatever the sequence. With plans, it is the worst of them. */
export interface Workload {
  /** The seconds of work on a car, on average and at most, and the name of a car with the most. */
  readonly mean: number;
  readonly longest: number;
  readonly heaviest?: string;
  /** How many cars have more work than the station is long. */
  readonly tooLong: number;
}

export function workloadOf({ length, work }: StationForm, { model, matcher }: Day): Workload {
  const [times, limit] = [matcher.amounts(work), toThousandths(length)];
  let [mean, tooLong, heaviest] = [0, 0, -1];
  for (const demands of demandsOf(model)) {
    const cars = demands.reduce((sum, demand) => sum + demand, 0);
    mean = Math.max(mean, demandOf(times, demands) / Math.max(1, cars));
    tooLong = Math.max(
      tooLong,
      demandOf(
        times.map((time) => Number(time > limit)),
        demands,
      ),
    );
    demands.forEach((demand, order) => {
      if (demand > 0 && !(times[order] <= times[heaviest])) heaviest = order;
    });
  }
  return {
    mean: fromThousandths(mean),
    longest: fromThousandths(times[heaviest] ?? 0),
    heaviest: model.orders[heaviest]?.name,
    tooLong,
  };
}

export const isStation = (rule: Rule): rule is Rule & { readonly form: StationForm } =>
  rule.form.kind === 'station';

/** Whether a level counts seconds of overload and nothing else, each second once. */
export function countsSeconds(model: Model, level: Level): boolean {
  const counted = [
    ...model.options,
    ...(model.rules ?? []),
    ...(hasColors(model) ? [COLOR_CHANGE] : []),
  ].filter((priced) => weightsOf([level], priced)[0] > 0);
  const stations = new Set<Priced>(model.rules?.filter(isStation));
  return (
    counted.length > 0 &&
    counted.every((priced) => stations.has(priced) && weightsOf([level], priced)[0] === 1)
  );
}
