import { attributesOf } from '../../compiler/attributes.js';
import { demandsOf, carCount, totalDemand } from '../../compiler/demand.js';
import type { Equipment, Model, Order } from '../../compiler/model.js';
import { utilisation } from '../../compiler/utilisation.js';
import type { Span } from '../../lang/diagnostic.js';
import { groupDigits } from '../../lang/limits.js';
import { counted, listed } from '../../lang/words.js';
import { bold } from '../markdown.js';
import type { Occurrence } from '../symbols.js';
import {
  describeAmount,
  describeAttribute,
  describeGroup,
  describeRule,
  describeShift,
  describeValue,
  levelOf,
  priceOf,
} from './rules.js';

/** Undefined for a name that is not declared. */
export function describe(
  model: Model,
  target: Occurrence,
  operator: '=' | 'has',
): string[] | undefined {
  const { kind, name, namespace, span } = target;
  if (kind === 'option') return describeOption(model, name);
  if (kind === 'amount') return describeAmount(model, name);
  if (namespace === 'option' && kind !== 'group') return describeRule(model, name);
  if (kind === 'group') return describeGroup(model, name);
  if (kind === 'shift') return describeShift(model, name);
  if (kind === 'attribute') return describeAttribute(model, name);
  if (kind === 'value') return describeValue(model, name, operator, target.attribute);
  const heading = `${kind} ${bold(name)}`;
  if (kind === 'color') {
    const [demands] = demandsOf(model);
    const cars = demands.reduce((sum, n, i) => sum + (model.orders[i].color === name ? n : 0), 0);
    return [`${heading}: ${counted(cars, 'car')} today`];
  }
  if (kind === 'priority') {
    const own = (all: readonly { name: string; priority: string }[] = []): string =>
      listed(all.flatMap((it) => (it.priority === name ? bold(it.name) : [])));
    const [options, rules] = [own(model.options), own(model.rules)];
    const parts = [options && `the overloads of ${options}`, rules && `the cost of ${rules}`];
    return [
      `${heading}: ${parts.filter(Boolean).join(', and ') || 'nothing has it'}`,
      levelOf(model, name),
    ];
  }
  if (kind === 'plan') {
    const fleets = model.plans.find((plan) => plan.name === name)?.fleets ?? [];
    return [`${heading}: ${counted(totalDemand(fleets), 'fleet car')}`];
  }
  const declaredHere = (car: { span?: Span; source?: unknown }): boolean =>
    !car.source && car.span?.start === span.start;
  if (namespace === 'previous') {
    const car = model.previous.find(declaredHere);
    return car && [`${heading}: already on the line`, describeEquipment(model, car)];
  }
  const order = model.orders.find(declaredHere) ?? model.orders.find((it) => it.name === name);
  return order && [heading + describeDemand(model, order), describeEquipment(model, order)];
}

function describeOption(model: Model, name: string): string[] | undefined {
  const index = model.options.findIndex((option) => option.name === name);
  if (index < 0) return undefined;
  const option = model.options[index];
  const { capacity, window } = option;
  const { demand, most, ratio } = utilisation(model)[index];
  const share = Number.isFinite(ratio) ? `Utilisation ${Math.round(ratio * 100)}%: ` : '';
  return [
    `option ${bold(name)}: at most ${counted(capacity, 'car')} in any ${window} in a row`,
    `${share}${counted(demand, 'car')} ${demand === 1 ? 'needs' : 'need'} it, and ${counted(carCount(model), 'slot')} can hold ${groupDigits(most)} with no overload.`,
    option.hard ? 'Hard: it is never overloaded.' : priceOf(model, option),
  ];
}

function describeDemand(model: Model, order: Order): string {
  if (order.kind === 'class') return `: ${counted(order.demand, 'car')}`;
  if (order.kind === 'car' || model.plans.length === 0) return '';
  const index = model.orders.indexOf(order);
  const demands = demandsOf(model);
  return `: ${listed(model.plans.map(({ name }, plan) => `${demands[plan][index]} in ${bold(name)}`))}`;
}

function describeEquipment(model: Model, car: Equipment): string {
  const names = car.options.map((option) => bold(model.options[option].name));
  const values = attributesOf(model, car).map(
    ({ name, value }) => ` ${bold(`${name} = ${value}`)}.`,
  );
  const paint = car.color === undefined ? '' : ` Painted ${bold(car.color)}.`;
  return `Needs ${listed(names, 'and', Infinity) || 'no option'}.${paint}${values.join('')}`;
}
