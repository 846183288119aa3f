import type { Count } from '../../lang/grammar/nodes.js';
import { counted } from '../../lang/words.js';
import type { Capacity } from '../../solver/constraints/capacity/definition.js';
import { membership, type Weighted } from '../../solver/constraints/definition.js';
import type { Costed } from '../../solver/csp.js';
import { decimalIn, numberFrom, oneOf, optional, record } from '../check/shapes.js';
import { sayCondition, writeCondition } from '../conditions/words.js';
import { toThousandths } from '../decimals.js';
import type { FormDefinition, FormReader, ValueFacts } from './definition.js';
import type { CountForm, CountPlace } from './form.js';
import { latestMembers } from './option.js';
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
  type Bounds,
  type Load,
} from './stretches.js';

export const count: FormDefinition<'count'> = {
  subjects: ({ condition }) => [{ of: condition }],
  subjectsOfPrevious: (form) => (reachesBack(form) ? [{ of: form.condition }] : []),

  write(form) {
    const { relation, count, isPercent } = form;
    const limit =
      relation === 'at most' && count === 0 && !isPercent
        ? 'no'
        : `${relation} ${count}${isPercent ? '%' : ''}`;
    return `${limit} ${writeCondition(form.condition)}${writePlace(form)}`;
  },

  say(form) {
    const { relation, count, isPercent } = form;
    const cars = isPercent ? `${count}% of the slots hold cars` : counted(count, 'car');
    const limit = relation !== 'at least' && count === 0 ? 'no car' : `${relation} ${cars}`;
    return `${limit} ${sayCondition(form.condition)}, ${sayPlace(form)}`;
  },

  loosen(form) {
    const step = loosenedLimit(form.relation, form.count);
    return step && !(form.isPercent && step.limit > 100)
      ? { ...form, relation: step.relation, count: step.limit }
      : undefined;
  },

  read({ relation, count, isPercent, condition, ...place }, reader) {
    if (isPercent && count!.value > 100)
      reader.error('bad-percentage', 'a percentage is at most 100', count!);
    return {
      kind: 'count',
      relation,
      count: !count ? 0 : isPercent ? count.value : readCars(count, reader),
      ...(isPercent && { isPercent }),
      condition: reader.condition(condition),
      ...readPlace(place, reader),
    };
  },

  shape: (shapes) => (form) =>
    record<CountForm>({
      isPercent: optional(oneOf(true)),
      count: Object(form).isPercent ? decimalIn(0, 100) : numberFrom(0),
      condition: shapes.condition,
      ...limitShapes(shapes),
    })(form),

  validate: checkPlace,

  worstCost: (form, { slots }) =>
    slots * Math.max(carBounds(form, slots).min, Math.min(slots, form.stretch?.length ?? 1)),

  quotas(form, day) {
    const { condition } = form;
    const bounds = (length: number): Bounds => carBounds(form, length);
    const load = { bounds, history: day.previous.matches(condition), largest: 1 };
    return [{ condition, stretches: stretchesOf(form, day, load) }];
  },

  lower: (form, values, weighted) =>
    lowerCount(form, values, weighted, {
      members: values.members(form.condition),
      history: values.history(form.condition),
      bounds: (length) => carBounds(form, length),
    }),
};

/** A number of cars, which the grammar lets have decimals as it might have been an amount. */
export function readCars(count: Count, reader: FormReader): number {
  if (!Number.isInteger(count.value)) {
    const hint =
      'cars are counted whole; for a share write `%` after it, and for a sum `of AMOUNT`';
    reader.error('syntax', `\`${count.value}\` is not a whole number of 0 or more`, count, {
      hint,
    });
  }
  return reader.number(count);
}

function carBounds({ relation, count, isPercent }: CountForm, length: number): Bounds {
  if (!isPercent) return boundsOf(relation, count);
  const share = (toThousandths(count) * length) / toThousandths(100);
  return boundsOf(relation, Math.floor(share), Math.ceil(share));
}

/** The cars that a count is of. */
interface CountedCars extends Pick<Load, 'bounds'> {
  readonly members: number[];
  readonly history: Uint8Array;
}

export function lowerCount(
  place: CountPlace,
  values: ValueFacts,
  weighted: Weighted,
  cars: CountedCars,
): Costed[] {
  const { stretch, part } = place;
  if (stretch?.kind === 'any' && !part && cars.bounds(stretch.length).min <= stretch.length) {
    return ratios(stretch.length, values, weighted, cars);
  }
  const stretches = binding(stretchesOf(place, values, { ...cars, largest: 1 }), 1);
  return stretches.length > 0
    ? [{ kind: 'count', ...weighted, members: cars.members, stretches }]
    : [];
}

/**
 * A window that slides over the whole line is an option's ratio, which the engines know best. At
 * least N in any P is at most P − N of the others.
 */
function ratios(
  window: number,
  { slots, model, valueCount }: ValueFacts,
  weighted: Weighted,
  cars: CountedCars,
): Capacity[] {
  if (slots === 0 || model.previous.length + slots < window) return [];
  const { min, max } = cars.bounds(window);
  const recent = [...cars.history.subarray(Math.max(0, cars.history.length - window + 1))];
  const ratio = (members: number[], history: number[], capacity: number): Capacity => ({
    kind: 'capacity',
    ...weighted,
    members,
    capacity,
    window,
    history: latestMembers(history, capacity),
    open: false,
    measure: 'excess',
  });
  const ceiling = max < window ? [ratio(cars.members, recent, max)] : [];
  if (min === 0) return ceiling;
  const isMember = membership(cars.members, valueCount);
  const others = [...isMember.keys()].filter((value) => !isMember[value]);
  return [
    ...ceiling,
    ratio(
      others,
      recent.map((match) => 1 - match),
      window - min,
    ),
  ];
}
