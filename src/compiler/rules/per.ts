import { limitExceeded, LIMITS } from '../../lang/limits.js';
import { quoteName } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import { placeOf } from '../check/findings.js';
import { numberFrom, record } from '../check/shapes.js';
import { writeOperand } from '../conditions/words.js';
import { demandsOf } from '../demand.js';
import { lowerCount, readCars } from './count.js';
import type { Day, FormDefinition } from './definition.js';
import type { PerForm } from './form.js';
import {
  boundsOf,
  checkPlace,
  loosenedLimit,
  limitShapes,
  reachesBack,
  readPlace,
  sayPlace,
  writePlace,
} from './stretches.js';

export const per: FormDefinition<'per'> = {
  subjects: ({ attribute }) => [{ by: attribute }],
  subjectsOfPrevious: (form) => (reachesBack(form) ? [{ by: form.attribute }] : []),

  write: (form) =>
    `${form.relation} ${form.count} per ${writeOperand(form.attribute)}${writePlace(form)}`,

  say: (form) =>
    `${form.relation} ${counted(form.count, 'car')} of each ${quoteName(form.attribute)}, ${sayPlace(form)}`,

  loosen(form) {
    const step = loosenedLimit(form.relation, form.count);
    return step && { ...form, relation: step.relation, count: step.limit };
  },

  read: ({ relation, count, attribute, ...place }, reader) => ({
    kind: 'per',
    relation,
    count: readCars(count, reader),
    attribute: reader.attribute(attribute),
    ...readPlace(place, reader),
  }),

  shape: (shapes) =>
    record<PerForm>({
      count: numberFrom(0),
      attribute: shapes.attribute,
      ...limitShapes(shapes),
    }),

  *validate(form, rule, day) {
    yield* checkPlace(form, rule, day);
    const cars = Math.max(day.slots, day.model.orders.length) + day.model.previous.length;
    if (valuesAtStake(form, day).size * cars > LIMITS.perValues)
      yield limitExceeded('perValues', placeOf(rule).span);
  },

  worstCost: (form, day) =>
    day.slots *
    (Math.min(day.slots, form.stretch?.length ?? 1) +
      (form.relation === 'at most' ? 0 : form.count * valuesAtStake(form, day).size)),

  traits(form, day) {
    const { codes, codeOf } = day.matcher.column(form.attribute);
    const kept = new Set([...valuesAtStake(form, day)].map((key) => codeOf.get(key)));
    return [codes.map((code) => (kept.has(code) ? code + 1 : 0))];
  },

  lower(form, values, weighted) {
    const { codes, codeOf } = values.column(form.attribute);
    const members = [...codeOf].map((): number[] => []);
    codes.subarray(0, values.valueCount).forEach((code, value) => members[code].push(value));
    const [previous, bounds] = [
      codes.subarray(values.valueCount),
      boundsOf(form.relation, form.count),
    ];
    return [...valuesAtStake(form, values.day)].flatMap((key) => {
      const code = codeOf.get(key)!;
      const history = Uint8Array.from(previous, (other) => Number(other === code));
      return lowerCount(form, values, weighted, {
        members: members[code],
        history,
        bounds: () => bounds,
      });
    });
  },
};

/** The keys of the values that can break the rule. Most dealers have too few cars to. */
function valuesAtStake(form: PerForm, { model, matcher, previous }: Day): Set<string> {
  const { codes, codeOf } = matcher.column(form.attribute);
  const cars = new Float64Array(codeOf.size);
  for (const demands of demandsOf(model))
    demands.forEach((demand, order) => (cars[codes[order]] += demand));
  const mayReach = (key: string): boolean =>
    reachesBack(form) && previous.column(form.attribute).codeOf.has(key);
  const keys = [...codeOf.keys()].filter(
    (key, code) => form.relation !== 'at most' || cars[code] > form.count || mayReach(key),
  );
  return new Set(keys.filter((key) => key !== ''));
}
