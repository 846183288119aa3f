// What a rule, a group, a shift, an attribute or a value means for today's cars.
import { attributeReader, headingKey, isBuiltIn, valueKey } from '../../compiler/attributes.js';
import { certainDate } from '../../compiler/calendar/read-calendar.js';
import { timelineOf } from '../../compiler/calendar/timeline.js';
import type { Condition, Quantity } from '../../compiler/conditions/condition.js';
import { countMatching, demandOf, Matcher } from '../../compiler/conditions/match.js';
import { nameOfQuantity, sayCondition, writeCondition } from '../../compiler/conditions/words.js';
import { fromThousandths } from '../../compiler/decimals.js';
import { demandsOf, carCount } from '../../compiler/demand.js';
import { factorsOf, VIOLATIONS } from '../../compiler/levels.js';
import type { Model, Rule } from '../../compiler/model.js';
import { conditionsOf, quantitiesIn, sayForm } from '../../compiler/rules/forms.js';
import { isStation } from '../../compiler/rules/station.js';
import { rangeSlots, shiftSlots } from '../../compiler/shifts.js';
import { groupDigits } from '../../lang/limits.js';
import { counted, listed } from '../../lang/words.js';
import { bold, escaped } from '../markdown.js';

export function levelOf({ levels }: Model, term: string): string {
  const level = factorsOf(levels, term).findIndex((factor) => factor > 0);
  return level < 0 ? 'No level counts it.' : `Counted on level ${level + 1} of ${levels.length}.`;
}

/** How a soft option or rule is counted. */
export function priceOf(
  model: Model,
  { priority, weight }: Pick<Rule, 'priority' | 'weight'>,
): string {
  const isPlain = priority === VIOLATIONS && weight === 1;
  return (
    (isPlain ? '' : `Priority ${bold(priority)}, weight ${weight}. `) + levelOf(model, priority)
  );
}

export function matching(model: Model, condition: Condition): string {
  const count = countMatching(model, condition);
  const share = `${groupDigits(count)} of ${counted(carCount(model), 'car')}`;
  return `${share} ${count === 1 ? 'matches' : 'match'} ${bold(writeCondition(condition))}.`;
}

export function describeRule(model: Model, name: string): string[] | undefined {
  const rule = model.rules?.find((it) => it.name === name);
  return (
    rule && [
      `${isStation(rule) ? 'station' : 'rule'} ${bold(name)}: ${escaped(sayForm(rule.form))}`,
      ...quantitiesIn(rule.form).map((of) => describeNumbers(model, of)),
      ...conditionsOf(rule.form).map((condition) => matching(model, condition)),
      rule.hard ? 'Hard: it must be kept.' : priceOf(model, rule),
    ]
  );
}

/** What today's cars have of an amount. */
function describeNumbers(model: Model, of: Quantity): string {
  const [demands] = demandsOf(model);
  const amounts = new Matcher(model, model.orders).amounts(of);
  const present = amounts.filter((_, order) => demands[order] > 0).sort();
  const name = bold(nameOfQuantity(of));
  if (present.length === 0) return `There are no cars to have any ${name}.`;
  const total = demandOf(amounts, demands);
  const mean = Math.round(total / demands.reduce((sum, demand) => sum + demand));
  const [least, most, average, all] = [present[0], present.at(-1)!, mean, total].map((it) =>
    groupDigits(fromThousandths(it)),
  );
  return `A car has ${least === most ? least : `${least} to ${most}`} of ${name}: ${average} on average, and ${all} in all.`;
}

export function describeAmount(model: Model, name: string): string[] | undefined {
  const amount = model.amounts?.find((it) => it.name === name);
  return (
    amount && [
      `amount ${bold(name)}: the sum of ${counted(amount.terms.length, 'term')}`,
      describeNumbers(model, { kind: 'amount', name }),
    ]
  );
}

export function describeGroup(model: Model, name: string): string[] | undefined {
  const when = model.groups?.find((it) => it.name === name)?.when;
  return (
    when && [`group ${bold(name)}: cars ${escaped(sayCondition(when))}`, matching(model, when)]
  );
}

export function describeCalendar(model: Model): string[] {
  const { days = [], times = [] } = timelineOf(model) ?? {};
  const waiting = carCount(model) - times.length;
  const rest =
    waiting > 0
      ? ` ${groupDigits(waiting)} of the ${counted(carCount(model), 'car')} will wait.`
      : '';
  return [
    `The calendar has ${counted(times.length, 'slot')} on ${counted(days.length, 'day')}.${rest}`,
  ];
}

/** A calendar's shift, or a date in the place of one. */
function describeOnCalendar(model: Model, name: string): string[] {
  const date = certainDate(name);
  const spans = rangeSlots(
    model,
    { kind: 'calendar', ...(date ? { date } : { shift: name }) },
    Infinity,
  );
  const slots = counted(
    spans.reduce((sum, { from, to }) => sum + to - from + 1, 0),
    'slot',
  );
  return [
    date
      ? `${bold(date)}: ${slots}`
      : `shift ${bold(name)}: ${slots} on ${counted(spans.length, 'day')}`,
  ];
}

export function describeShift(model: Model, name: string): string[] | undefined {
  if (model.calendar) return describeOnCalendar(model, name);
  if (!model.shifts?.some((it) => it.name === name)) return undefined;
  const shift = shiftSlots(model).find((it) => it.name === name);
  const slots =
    shift && `slots ${shift.from} to ${shift.to}, ${counted(shift.to - shift.from + 1, 'car')}`;
  return [`shift ${bold(name)}: ${slots ?? 'past the end of the day'}`];
}

/** The model's spelling of an attribute that it uses. */
function usedAttribute({ attributes = [] }: Model, name: string): string | undefined {
  const key = headingKey(name);
  return isBuiltIn(key) ? key : attributes.find((it) => headingKey(it) === key);
}

/** Its values with their numbers of cars, the commonest first. */
export function describeAttribute(model: Model, name: string): string[] | undefined {
  const attribute = usedAttribute(model, name);
  if (attribute === undefined) return undefined;
  const read = attributeReader(model, attribute);
  const counts = new Map<string, { value: string; cars: number }>();
  demandsOf(model)[0].forEach((demand, order) => {
    const value = read(model.orders[order]);
    const count = counts.get(valueKey(attribute, value)) ?? { value, cars: 0 };
    if ((count.cars += demand) > 0) counts.set(valueKey(attribute, value), count);
  });
  const values = [...counts.values()]
    .sort((a, b) => b.cars - a.cars)
    .map(({ value, cars }) => `${value === '' ? 'none' : bold(value)} (${groupDigits(cars)})`);
  return [`attribute ${bold(name)}: ${counted(values.length, 'value')} today`, listed(values)];
}

/** The cars that the test matches, and those that `has` would, if they are more. */
export function describeValue(
  model: Model,
  name: string,
  written: '=' | 'has',
  heading = '',
): string[] | undefined {
  const attribute = usedAttribute(model, heading);
  if (attribute === undefined) return undefined;
  const test = (operator: '=' | 'has'): Condition => ({
    kind: 'test',
    attribute,
    operator,
    values: [name],
  });
  const isItem = countMatching(model, test('has')) > countMatching(model, test(written));
  const asItem = isItem ? [`As an item of a list: ${matching(model, test('has'))}`] : [];
  return [matching(model, test(written)), ...asItem];
}
