import { Matcher } from '../conditions/match.js';
import { equipmentKey } from '../demand.js';
import type { Day } from '../rules/definition.js';
import type { Aspect } from '../rules/form.js';
import { formDefinition } from '../rules/forms.js';
import type { Grouping } from './lowered.js';

/**
 * Cars that no option, color or rule tells apart share a value, unless `place` or `apart` names them.
 * Once there are more than `most` values, the later rules are not looked at.
 */
export function groupOrders(day: Day, apart: readonly number[] = [], most = Infinity): Grouping {
  const { orders, placements } = day.model;
  const single = new Set([...placements.map(({ order }) => order), ...apart]);
  const kinds = kindsByRules(day, most);
  const shared = new Map<string, number>();
  const ordersOf: number[][] = [];
  const valueOf = new Int32Array(orders.length);
  orders.forEach((order, index) => {
    let value = ordersOf.length;
    if (order.kind === 'car' && !single.has(index)) {
      const key = `${kinds[index]} ${equipmentKey(order)}`;
      value = shared.get(key) ?? value;
      shared.set(key, value);
    }
    (ordersOf[value] ??= []).push(index);
    valueOf[index] = value;
  });
  return { ordersOf, valueOf };
}

/** For each order, a number that it shares with just those that every rule treats alike. */
function kindsByRules(day: Day, most: number): Int32Array {
  const { model, matcher } = day;
  const kinds = new Int32Array(model.orders.length);
  for (const { form } of model.rules ?? []) {
    const traits =
      formDefinition(form.kind).traits?.(form, day) ??
      formDefinition(form.kind)
        .subjects(form)
        .map((aspect) => traitOf(aspect, matcher));
    for (const trait of traits) split(kinds, trait);
    if (kinds.includes(most)) break;
  }
  return kinds;
}

function traitOf(aspect: Aspect, matcher: Matcher): ArrayLike<number> {
  if ('of' in aspect) return matcher.matches(aspect.of);
  if ('by' in aspect) return matcher.column(aspect.by).codes;
  const codes = new Map<number, number>();
  return matcher
    .amounts(aspect.amount)
    .map((amount) => codes.get(amount) ?? codes.set(amount, codes.size).size - 1);
}

/** Numbers the kinds again, so that those with one number also agree in this trait. */
function split(kinds: Int32Array, trait: ArrayLike<number>): void {
  // Most traits split nothing, which one look at each kind's first order shows.
  const firstOf = new Int32Array(kinds.length);
  if (kinds.every((kind, order) => trait[(firstOf[kind] ||= order + 1) - 1] === trait[order]))
    return;
  const numbers = new Map<number, number>();
  for (let order = 0; order < kinds.length; order++) {
    const pair = trait[order] * kinds.length + kinds[order];
    let number = numbers.get(pair);
    if (number === undefined) numbers.set(pair, (number = numbers.size));
    kinds[order] = number;
  }
}
