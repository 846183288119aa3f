// What the readers guarantee by construction, and a model built in code may lack.
import type { Diagnostic } from '../../lang/diagnostic.js';
import { LIMITS } from '../../lang/limits.js';
import { calendarShape } from '../calendar/validate.js';
import type { Model } from '../model.js';
import { error } from './findings.js';
import { checkDerivedOptions, ruleShapes } from './rule-structure.js';
import {
  decimalIn,
  isWhole,
  list,
  must,
  numberFrom,
  oneOf,
  optional,
  record,
  text,
  weightShape,
  whole,
  type Shape,
} from './shapes.js';

type Item<Key extends keyof Model> = Model[Key] extends readonly (infer Each)[] ? Each : never;

/** An error for the first field that is not as the type `Model` describes it. */
export function checkStructure(model: Model): Diagnostic[] {
  const orderOf = (...kinds: string[]): Shape =>
    must(
      `the index in \`orders\` of a ${kinds.join(' or ')}`,
      (index) => isWhole(index) && kinds.includes(model.orders[index]?.kind),
    );
  const options = must(
    'indexes into `options`, ascending',
    (value) =>
      Array.isArray(value) &&
      value.every((it, at) => isWhole(it) && it < model.options.length && !(it <= value[at - 1])),
  );
  const { fields, condition, range, values } = ruleShapes(model);
  const car = { name: text, options, color: optional(text), attributes: optional(values) };
  const terms = list(record({ name: text, factor: weightShape }));

  const fault = record<Model>(
    {
      measure: oneOf('windows', 'excess'),
      horizon: oneOf('closed', 'open'),
      takt: optional(decimalIn(0.001, LIMITS.seconds)),
      calendar: optional(calendarShape),
      slots: optional(numberFrom(1)),
      ...fields,
      options: list(
        record<Item<'options'>>({
          name: text,
          capacity: whole,
          window: whole,
          hard: oneOf(true, false),
          priority: text,
          weight: weightShape,
          when: optional(condition),
        }),
      ),
      orders: list(
        record<Item<'orders'>>(
          { ...car, kind: oneOf('class', 'car', 'fleet'), demand: whole },
          ({ kind, demand }) =>
            kind !== 'class' &&
            demand !== Number(kind === 'car') &&
            '.demand must be 1 for a car, and 0 for a fleet',
        ),
      ),
      previous: list(record<Item<'previous'>>({ ...car, kind: oneOf('class', 'car') })),
      paintLimit: optional(record({ cars: whole })),
      placements: list(
        record<Item<'placements'>>(
          {
            kind: oneOf('at', 'in'),
            order: orderOf('class', 'car'),
            from: whole,
            to: whole,
            range: optional(range),
          },
          ({ kind, from, to }) =>
            kind === 'at'
              ? to !== from && '.to must equal `from`'
              : to < from && '.to must be `from` or more',
        ),
      ),
      plans: list(
        record<Item<'plans'>>(
          { name: text, fleets: list(record({ order: orderOf('fleet'), demand: whole })) },
          ({ fleets }) =>
            new Set(fleets.map(({ order }) => order)).size < fleets.length &&
            '.fleets must list no fleet twice',
        ),
      ),
      levels: list(record({ name: text, terms })),
      limits: optional(list(record({ name: text, terms, most: decimalIn(0, 2 ** 53) }))),
    },
    ({ levels }) =>
      levels.length === 0 ? '.levels must not be empty' : checkDerivedOptions(model),
  )(model);
  return fault ? [error('malformed-model', `model${fault}`, {})] : [];
}
