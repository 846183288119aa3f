import { Matcher } from '../conditions/match.js';
import { fromUnits, placesOf, toUnits } from '../decimals.js';
import { hasColors, slotCount } from '../demand.js';
import { COLOR_CHANGE, limitsAndLevels, weightsOf, type Priced } from '../levels.js';
import type { Model } from '../model.js';
import type { Day } from '../rules/definition.js';
import { formDefinition } from '../rules/forms.js';
import type { CostUnits } from './lowered.js';

export function dayOf(model: Model): Day {
  const [matcher, previous] = [model.orders, model.previous].map(
    (cars) => new Matcher(model, cars),
  );
  return { model, slots: slotCount(model), matcher, previous };
}

/** Each level is counted in its finest decimal place, so a model of whole numbers is counted in ones. */
export function costUnitsOf(model: Model, day = dayOf(model)): CostUnits {
  const { options, rules = [] } = model;
  const levels = limitsAndLevels(model);
  const own = new Map<Priced, number>(
    rules.map((rule) => [rule, formDefinition(rule.form.kind).places?.(rule.form, day) ?? 0]),
  );
  const placesIn = (priced: Priced): number => own.get(priced) ?? 0;
  const places = levels.map(() => 0);
  for (const priced of [...options, ...rules, ...(hasColors(model) ? [COLOR_CHANGE] : [])]) {
    weightsOf(levels, priced).forEach((weight, level) => {
      if (weight > 0) places[level] = Math.max(places[level], placesOf(weight) + placesIn(priced));
    });
  }
  const within = (cost: number, level: number): number => {
    const nearest = toUnits(cost, places[level]);
    return fromUnits(nearest, places[level]) > cost ? nearest - 1 : nearest;
  };
  const limits = (model.limits ?? []).map(({ most }, level) =>
    Math.min(within(most, level), Number.MAX_SAFE_INTEGER - 1),
  );
  return {
    places,
    limits,
    placesIn,
    weightsOf: (priced) =>
      weightsOf(levels, priced).map((weight, level) =>
        toUnits(weight, places[level] - placesIn(priced)),
      ),
    costs: (units) =>
      units.map((count, level) => fromUnits(count, places[level])).slice(limits.length),
    units: (costs) => [...limits, ...costs.map((cost, at) => within(cost, limits.length + at))],
  };
}
