// What a sequence costs: by option, by rule and by level.
import { exactDifference, exactProduct } from '../../compiler/decimals.js';
import type { Level, Model, Option, Rule } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import { writeForm } from '../../compiler/rules/forms.js';
import { isStation } from '../../compiler/rules/station.js';
import { utilisation } from '../../compiler/utilisation.js';
import { groupDigits, plainDigits } from '../../lang/limits.js';
import { withoutWaiting } from '../line.js';
import { quoteName } from '../../lang/names.js';
import { provenLevels } from '../status.js';
import { breachesByRule, isRunningCost, overloadsByOption } from '../trouble.js';
import { placesCell, tabulate, type CellsOf, type ReportTable } from './table.js';

export const percentage = (ratio: number): string =>
  ratio === Infinity ? '-' : `${Math.round(100 * ratio)}%`;

/** A rule's text on one line. A table of change costs is left to the model. */
export const briefForm = ({ form }: Rule): string => writeForm(form).replace(/\n[^]*/, ' … }');

/** The priority and the weight, where they tell the model's options and rules apart. */
export function rankCells({ options, rules = [] }: Model): CellsOf<Option | Rule> {
  const soft = [...options, ...rules].filter(({ hard }) => !hard);
  const isRanked = soft.some(({ priority }) => priority !== soft[0].priority);
  const isWeighted = soft.some(({ weight }) => weight !== 1);
  return {
    priority: ({ hard, priority }) => (hard ? 'hard' : isRanked ? { name: priority } : ''),
    weight: ({ hard, weight }) => (isWeighted && !hard ? weight : ''),
  };
}

/** How each option fares, over all the plans. */
export function optionTable(
  model: Model,
  result: Pick<Result, 'violations' | 'waiting'>,
): ReportTable {
  const stations = utilisation(withoutWaiting(model, result));
  const overloads = overloadsByOption(model, result);
  const units = (option: number): number =>
    overloads[option].reduce(
      (sum, { load, capacity }) => sum + (model.measure === 'excess' ? load - capacity : 1),
      0,
    );
  return tabulate(model.options, {
    option: ({ name }) => ({ name }),
    ratio: ({ capacity, window }) => `${capacity}/${window}`,
    ...rankCells(model),
    cars: (_, option) => stations[option].demand,
    utilisation: (_, option) => percentage(stations[option].ratio),
    overloads: (_, option) => overloads[option].length,
    'worst load': (_, option) =>
      overloads[option].reduce((most, { load }) => Math.max(most, load), 0) || '',
    cost: ({ weight }, option) => exactProduct(weight, units(option)),
  });
}

/** What each rule costs with its weight, and where it is broken. `asWritten` adds its text. Stations have a table of their own. */
export function ruleTable(
  model: Model,
  result: Pick<Result, 'ruleCosts' | 'breaches'>,
  { asWritten = true } = {},
): ReportTable {
  const breaches = breachesByRule(model, result);
  // Without a sequence there are no costs.
  const indexes = new Map(
    result.ruleCosts?.length ? model.rules?.map((rule, at) => [rule, at]) : [],
  );
  return tabulate(
    [...indexes.keys()].filter((rule) => !isStation(rule)),
    {
      rule: ({ name }) => ({ name }),
      ...rankCells(model),
      cost: (rule) => exactProduct(rule.weight, result.ruleCosts![indexes.get(rule)!].cost),
      'broken in': (rule) => (isRunningCost(rule) ? '' : placesCell(breaches[indexes.get(rule)!])),
      says: (rule) => (asWritten ? briefForm(rule) : ''),
    },
  );
}

/** What a level's cost is made of, if it is a sum: `violations 12, paint 31`. */
export function termsInWords({ terms }: Level, result: Pick<Result, 'terms'>): string {
  const costs = terms.length > 1 ? result.terms : undefined;
  return costs
    ? terms.map(({ name }) => `${quoteName(name)} ${groupDigits(costs[name])}`).join(', ')
    : '';
}

/** A sequence that is not valid has costs, but nothing is proven of it. */
export function levelTable(model: Model, result: Result): ReportTable {
  const { levels, objective, bound, status } = result;
  const proven = provenLevels(result);
  const standing = (cost: number, level: number): string => {
    if (level === proven) return `gap ${plainDigits(exactDifference(cost, bound[level]))}`;
    return level < proven ? 'proven' : 'open';
  };
  return tabulate(objective ?? [], {
    level: (_, level) => levels[level],
    cost: (cost) => cost,
    ...(status !== 'unknown' && { bound: (_, level) => bound[level], '': standing }),
    'of which': (_, level) => termsInWords(model.levels[level], result),
  });
}
