// The plain scorer's findings, added up by option and by rule.
import { exactSum } from '../decimals.js';
import type { Model } from '../model.js';
import type { Breach, RuleCost, Violation } from '../result/result.js';
import type { OptionCost } from './results.js';

export const overloadCost = ({ measure }: Model, { load, capacity }: Violation): number =>
  measure === 'excess' ? load - capacity : 1;

export function optionCostsOf(model: Model, violations: readonly Violation[]): OptionCost[] {
  const costs = new Map(model.options.map(({ name }) => [name, 0]));
  for (const it of violations)
    costs.set(it.option, costs.get(it.option)! + overloadCost(model, it));
  return Array.from(costs, ([option, cost]) => ({ option, cost }));
}

/** For each rule that some of the breaches are of, their cost. */
export function costsByRule(breaches: readonly Pick<Breach, 'rule' | 'cost'>[]): RuleCost[] {
  const costs = new Map<string, number>();
  for (const { rule, cost } of breaches) costs.set(rule, exactSum([costs.get(rule) ?? 0, cost]));
  return Array.from(costs, ([rule, cost]) => ({ rule, cost }));
}
