import type { Diagnostic } from '../../lang/diagnostic.js';
import { mention } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import { NO_GROUP } from '../../solver/constraints/definition.js';
import { COLOR } from '../attributes.js';
import { warning } from '../check/findings.js';
import { Matcher } from '../conditions/match.js';
import { fromThousandths, toUnits } from '../decimals.js';
import { hasColors, slotCount } from '../demand.js';
import { originOf, type LoweringContext, type Origin } from '../lower/lowered.js';
import type { Rule } from '../model.js';
import { dayOf } from '../lower/units.js';
import type { CheckedDay, Day, Requirement, ValueFacts } from './definition.js';
import { formDefinition } from './forms.js';
import { options } from './option.js';
import { paint } from './paint.js';
import { placements } from './place.js';
import { isStation } from './station.js';

const originOfRule = (rule: Rule): Origin =>
  originOf(isStation(rule) ? 'station' : 'rule', rule.name, rule);

const rules: Requirement = {
  check: checkRules,
  worstCosts: (day) =>
    (day.model.rules ?? []).map((rule) => [
      rule,
      formDefinition(rule.form.kind).worstCost(rule.form, day),
    ]),
  hardRules: (day) =>
    (day.model.rules ?? [])
      .filter(({ hard }) => hard)
      .map((rule) => ({
        origin: originOfRule(rule),
        quotas: () => formDefinition(rule.form.kind).quotas?.(rule.form, day) ?? [],
        obstacle: (demands) => formDefinition(rule.form.kind).obstacle?.(rule.form, demands, day),
      })),
  lower: lowerRules,
};

/** In the order of their constraints, which stored certificates rely on. */
export const REQUIREMENTS: readonly Requirement[] = [options, paint, placements, rules];

function* checkRules(day: CheckedDay): Generator<Diagnostic> {
  const { model, slots } = day;
  for (const shift of model.shifts ?? []) {
    if (slots === 0 || (shift.from <= slots && shift.to !== 0)) continue;
    yield warning(
      'no-stretch',
      `shift ${mention(shift.name)} holds none of the day's ${counted(slots, 'slot')}`,
      shift,
    );
  }
  for (const rule of model.rules ?? []) {
    const { form } = rule;
    yield* formDefinition(form.kind).validate?.(form, rule, day) ?? [];
    const isByColor = formDefinition(form.kind)
      .subjects(form)
      .some((subject) => 'by' in subject && subject.by === COLOR);
    if (isByColor && slots > 0 && !hasColors(model)) {
      yield warning(
        'no-colors',
        `rule ${mention(rule.name)} goes by color, but no car has one`,
        rule,
      );
    }
  }
}

function lowerRules(context: LoweringContext): void {
  const { model, rows, units, add } = context;
  if (!model.rules) return;
  const facts = factsOf(context, dayOf(model));
  for (const rule of model.rules) {
    const { name, hard, form } = rule;
    const weighted = { name, row: 0, hard, weights: units.weightsOf(rule) };
    const values = { ...facts, places: units.placesIn(rule) };
    const origin = originOfRule(rule);
    const { lower, differsByPlan } = formDefinition(form.kind);
    for (const own of differsByPlan ? rows.map((row) => [row]) : [rows]) {
      for (const constraint of lower(form, values, { ...weighted, row: own[0] })) {
        for (const row of own) add({ ...constraint, row }, origin);
      }
    }
  }
}

/** A value's first order stands for them all, as no rule tells them apart. */
function factsOf({ model, ordersOf }: LoweringContext, day: Day): Omit<ValueFacts, 'places'> {
  const valueCount = ordersOf.length;
  const matcher = new Matcher(model, [
    ...ordersOf.map(([first]) => model.orders[first]),
    ...model.previous,
  ]);
  return {
    model,
    slots: slotCount(model),
    valueCount,
    day,
    members(condition) {
      const matches = matcher.matches(condition);
      return [...ordersOf.keys()].filter((value) => matches[value]);
    },
    history: (condition) => matcher.matches(condition).subarray(valueCount),
    amounts(of, places) {
      const all = Array.from(matcher.amounts(of), (amount) =>
        toUnits(fromThousandths(amount), places),
      );
      return { amounts: all.slice(0, valueCount), previous: all.slice(valueCount) };
    },
    groups(subject) {
      const all =
        'by' in subject
          ? Array.from(matcher.column(subject.by).codes)
          : Array.from(matcher.matches(subject.of), (match) => (match ? 0 : NO_GROUP));
      return { groups: all.slice(0, valueCount), previous: all.slice(valueCount) };
    },
    column: (attribute) => matcher.column(attribute),
  };
}
