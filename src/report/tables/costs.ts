// What a sequence costs: by option, by rule and by level.
import { exactDifference, exactProduct } from '../../compiler/decimals.js';
import type { Model, Option, Rule } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import { writeForm } from '../../compiler/rules/forms.js';
import { isStation } from '../../compiler/rules/station.js';
import { utilisation } from '../../compiler/utilisation.js';
import { plainDigits } from '../../lang/limits.js';
import { withoutWaiting } from '../line.js';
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

export function levelTable(standing: Pick<Result, 'levels' | 'objective' | 'bound'>): ReportTable {
  const { levels, objective, bound } = standing;
  const proven = provenLevels(standing);
  return tabulate(objective ?? [], {
    level: (_, level) => levels[level],
    cost: (cost) => cost,
    bound: (_, level) => bound[level],
    '': (cost, level) =>
      level < proven
        ? 'proven'
        : level === proven
          ? `gap ${plainDigits(exactDifference(cost, bound[level]))}`
          : 'open',
  });
}
