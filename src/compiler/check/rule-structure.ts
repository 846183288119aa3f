// The structure of attributes, conditions, shifts and rules, in a model built in code.
import { LIMITS } from '../../lang/limits.js';
import { headingKey, isBuiltIn, type Car } from '../attributes.js';
import { dateShape, hoursShape } from '../calendar/validate.js';
import type { AttributeTest, Condition, Inequality, Junction } from '../conditions/condition.js';
import { circlesIn, dependenciesOf } from '../conditions/definitions.js';
import { withDerivedOptions } from '../conditions/match.js';
import type { Model, Shift } from '../model.js';
import type { CalendarRange } from '../range.js';
import type { FormShapes } from '../rules/definition.js';
import { FORM_KINDS, formDefinition } from '../rules/forms.js';
import {
  anyText,
  decimalIn,
  list,
  must,
  numberFrom,
  oneOf,
  optional,
  record,
  text,
  variant,
  weightShape,
  type Shape,
} from './shapes.js';
import { checkSize } from './size.js';

interface RuleShapes extends FormShapes {
  /** The model's own fields. `attributes` is first, as the others refer to it. */
  readonly fields: Record<string, Shape>;
  /** A car's `attributes`. */
  readonly values: Shape;
}

const signed = decimalIn(-LIMITS.ruleNumber);

const inOrder = ({ from, to }: { from: number; to?: number }): string | false =>
  to !== undefined && to < from && '.to must be `from` or more';

export function ruleShapes(model: Model): RuleShapes {
  const nameIn = (field: 'options' | 'groups' | 'amounts' | 'shifts'): Shape =>
    must(
      `the name of one of \`${field}\``,
      (name) => Array.isArray(model[field]) && model[field].some((it) => it?.name === name),
    );
  const attribute = must(
    '"id", "color" or one of `attributes`',
    (name) => isBuiltIn(name as string) || (model.attributes?.includes(name as string) ?? false),
  );
  const quantity = variant({
    amount: record({ name: nameIn('amounts') }),
    attribute: record({ attribute }),
  });
  const condition = conditionShape({ attribute, quantity }, nameIn);
  const [of, by] = [record({ of: condition }), record({ by: attribute })];
  const amount = record({ amount: quantity });
  const slots = { from: numberFrom(0), to: optional(numberFrom(0)) };
  const shapes: FormShapes = {
    attribute,
    quantity,
    condition,
    subject: (value) => ('by' in Object(value) ? by : of)(value),
    worth: (value) => ('amount' in Object(value) ? amount : of)(value),
    range: variant({
      slots: record(slots, inOrder),
      last: record({ count: numberFrom(0) }),
      shift: record({ name: nameIn('shifts') }),
      calendar: record<CalendarRange>(
        { date: optional(dateShape), shift: optional(text), hours: optional(hoursShape) },
        ({ date, shift, hours }) =>
          (!model.calendar && ' needs a `calendar`') ||
          (!(date ?? shift ?? hours) && ' must have a date, a shift or hours') ||
          (!!shift && !!hours && ' must not have both a shift and hours'),
      ),
    }),
  };
  const form = variant(
    Object.fromEntries(FORM_KINDS.map((kind) => [kind, formDefinition(kind).shape(shapes)])),
  );
  return {
    ...shapes,
    fields: {
      attributes: optional((value) => list(text)(value) ?? distinctAttributes(value as string[])),
      shifts: optional(list(record<Shift>({ name: text, ...slots }, inOrder))),
      groups: optional(list(record({ name: text, when: condition }))),
      details: optional(
        list(record({ by: attribute, attributes: list(attribute), rows: list(list(anyText)) })),
      ),
      amounts: optional(
        list(
          record({
            name: text,
            terms: list(
              record({ number: signed, of: optional(quantity), when: optional(condition) }),
            ),
          }),
        ),
      ),
      rules: optional(
        list(
          record({
            name: text,
            hard: oneOf(true, false),
            priority: text,
            weight: weightShape,
            form,
          }),
        ),
      ),
    },
    values: (value) =>
      list(anyText)(value) ??
      ((value as string[]).length > (model.attributes?.length ?? 0)
        ? ' must be no longer than `attributes`'
        : undefined),
  };
}

function distinctAttributes(names: readonly string[]): string | undefined {
  const keys = new Set(names.map(headingKey));
  const isSound = keys.size === names.length && ![...keys].some(isBuiltIn);
  return isSound
    ? undefined
    : ' must differ from each other as headings do, and from "id" and "color"';
}

function conditionShape(
  { attribute, quantity }: Pick<FormShapes, 'attribute' | 'quantity'>,
  nameIn: (field: 'options' | 'groups') => Shape,
): Shape {
  /** The brackets and `not`s that would stand around the part being checked, and what holds it. */
  let around: { depth: number; holder?: Condition['kind'] } = { depth: 0 };
  const condition: Shape = (value) => {
    const outer = around;
    const kind = (value as Condition | undefined)?.kind;
    const isBracketed =
      (kind === 'or' || kind === 'and') && (outer.holder === 'and' || outer.holder === kind);
    around = { depth: outer.depth + Number(kind === 'not' || isBracketed), holder: kind };
    const fault =
      around.depth > LIMITS.nesting ? ` must nest at most ${LIMITS.nesting} deep` : parts(value);
    around = outer;
    return fault;
  };
  const junction = record<Junction>(
    { operands: list(condition) },
    ({ operands }) => operands.length < 2 && '.operands must hold two or more',
  );
  const parts = variant({
    option: record({ name: nameIn('options') }),
    group: record({ name: nameIn('groups') }),
    test: record<AttributeTest>(
      { attribute, operator: oneOf('=', '!=', 'in', 'has'), values: list(anyText) },
      ({ operator, values }) =>
        (operator === 'in' ? values.length === 0 : values.length !== 1) &&
        '.values must hold one, or with `in` more',
    ),
    compare: record<Inequality>(
      {
        of: quantity,
        operator: oneOf('<', '<=', '>', '>='),
        value: (value) => (/^\d{4}-\d\d-\d\d$/.test(String(value)) ? undefined : signed(value)),
      },
      ({ of, value }) =>
        'name' in of && typeof value !== 'number' && '.value must be a number for an amount',
    ),
    not: record({ operand: condition }),
    and: junction,
    or: junction,
  });
  return condition;
}

/** What is wrong with the options that `when` gives, in a model whose fields are all sound. */
export function checkDerivedOptions(model: Model): string | false {
  const [circle] = circlesIn(dependenciesOf(model));
  if (circle) return ` must not define ${JSON.stringify(circle[0])} in a circle`;
  if (!model.options.some(({ when }) => when) || checkSize(model).length > 0) return false;
  for (const field of ['orders', 'previous'] as const) {
    const cars: readonly Car[] = model[field];
    const index = withDerivedOptions(model, cars).findIndex(
      ({ options }, at) => String(options) !== String(cars[at].options),
    );
    if (index >= 0)
      return `.${field}[${index}].options must list just those options with \`when\` that it matches`;
  }
  return false;
}
