import type { Diagnostic } from '../../lang/diagnostic.js';
import { limitExceeded, LIMITS, type Limit } from '../../lang/limits.js';
import { leavesOf, type Condition } from '../conditions/condition.js';
import { definersOf } from '../conditions/definitions.js';
import { slotCount, totalDemand } from '../demand.js';
import { dayOf } from '../lower/units.js';
import { groupOrders } from '../lower/values.js';
import type { Located, Model } from '../model.js';
import { conditionsOf, quantitiesIn } from '../rules/forms.js';
import { isStation } from '../rules/station.js';
import { placeOf } from './findings.js';

function exceeded(limit: Limit, culprit: Located | undefined): Diagnostic[] {
  if (!culprit) return [];
  const place = placeOf(culprit);
  return [{ ...limitExceeded(limit, place.span), ...place }];
}

/** An error at the order or the plan that brings the cars past their limit, if one does. */
export function checkCars({ orders, plans }: Model): Diagnostic[] {
  let cars = 0;
  return exceeded(
    'cars',
    orders.find(({ demand }) => (cars += demand) > LIMITS.cars) ??
      plans.find(({ fleets }) => cars + totalDemand(fleets) > LIMITS.cars),
  );
}

/** An error if the rules are too many, or would take too long to test on the cars. */
export function checkRuleSize(model: Model): Diagnostic[] {
  const {
    orders,
    previous,
    plans,
    attributes = [],
    groups = [],
    shifts = [],
    amounts = [],
    rules = [],
  } = model;
  const cars = previous.length + Math.max(orders.length, Math.min(LIMITS.cars, slotCount(model)));
  let tests = 0;
  // A table of stations has one condition for each column, which is tested once.
  const seen = new Set<Condition>();
  const isNew = (condition: Condition): boolean => seen.size < seen.add(condition).size;
  const isPastLimit = (conditions: Condition[]): boolean =>
    (tests += Math.max(1, conditions.flatMap(leavesOf).length)) * cars * Math.max(1, plans.length) >
    LIMITS.tests;
  return [
    ...exceeded(
      'rules',
      [...groups, ...shifts, ...rules.filter((rule) => !isStation(rule))][LIMITS.rules],
    ),
    ...exceeded('stations', rules.filter(isStation)[LIMITS.stations]),
    ...exceeded('amounts', amounts[LIMITS.amounts]),
    ...exceeded(
      'amountValues',
      [...amounts, ...rules.filter(({ form }) => quantitiesIn(form).length > 0)][
        Math.floor(LIMITS.amountValues / (orders.length + previous.length))
      ],
    ),
    ...exceeded('attributes', attributes.length > LIMITS.attributes ? {} : undefined),
    ...exceeded(
      'tests',
      definersOf(model).find(({ when }) => isPastLimit([when])) ??
        amounts.find(({ terms }) =>
          terms.some(({ when }) => isPastLimit(when && isNew(when) ? [when] : [])),
        ) ??
        rules.find(({ form }) => isPastLimit(conditionsOf(form))),
    ),
  ];
}

/** An error for each limit that the model passes, at the part that passes it. */
export function checkSize(model: Model): Diagnostic[] {
  const { options, orders, previous, plans } = model;
  const found = [
    ...exceeded('options', options[LIMITS.options]),
    ...exceeded(
      'window',
      options.find(({ window }) => window > LIMITS.window),
    ),
    ...checkCars(model),
    ...exceeded('previousCars', previous[LIMITS.previousCars]),
    ...exceeded('plans', plans[LIMITS.plans]),
    ...checkRuleSize(model),
  ];
  if (found.length > 0 || orders.length <= LIMITS.classes) return found;
  const surplus = groupOrders(dayOf(model), [], LIMITS.classes).ordersOf[LIMITS.classes];
  const hint =
    'cars with the same options and color are one class, unless `place` names them or a rule tells them apart';
  return exceeded('classes', surplus && orders[surplus[0]]).map((found) => ({ ...found, hint }));
}
