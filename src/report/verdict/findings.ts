// What a sequence does to the stations and the rules, a sentence at a time.
import { exactProduct } from '../../compiler/decimals.js';
import type { Model, Rule } from '../../compiler/model.js';
import type { Breach, Result } from '../../compiler/result/result.js';
import { isStation } from '../../compiler/rules/station.js';
import { utilisation } from '../../compiler/utilisation.js';
import { groupDigits } from '../../lang/limits.js';
import { quoteName } from '../../lang/names.js';
import { counted, listed } from '../../lang/words.js';
import { withoutWaiting } from '../line.js';
import { stationFindings, stationsOf } from '../stations.js';
import {
  breachesByRule,
  isRunningCost,
  overloadsByOption,
  placesInWords,
  placesOf,
} from '../trouble.js';

/** Past this many, options and rules are only named. The tables have the rest. */
const MOST_TOLD = 4;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A plain word may start a sentence with a capital. A code stays as it is written. */
const asSubject = (name: string): string =>
  /^\p{Ll}[\p{Ll}-]+$/u.test(name) ? capitalised(name) : quoteName(name);

/** The first few in full, and then the names of the others. */
function told<T extends { name: string }>(
  items: readonly T[],
  tell: (item: T) => string,
  others: string,
): string[] {
  if (items.length <= MOST_TOLD) return items.map(tell);
  const rest = items.slice(MOST_TOLD - 1).map(({ name }) => quoteName(name));
  return [...items.slice(0, MOST_TOLD - 1).map(tell), `${others}: ${listed(rest)}.`];
}

/** The options that come first in the model are told first, as they tend to matter most. */
export function overloadFindings(model: Model, result: Result): string[] {
  const inSeconds = stationFindings(model, result);
  if (result.violations.length === 0) {
    const hasStations = model.options.length + stationsOf(model).length > 0;
    return inSeconds.length === 0 && hasStations ? ['No station is overloaded.'] : inSeconds;
  }
  const stations = utilisation(withoutWaiting(model, result));
  const overloaded = overloadsByOption(model, result)
    .map((windows, index) => ({ ...model.options[index], ...stations[index], windows }))
    .filter(({ windows }) => windows.length > 0)
    .sort((a, b) => Number(b.hard) - Number(a.hard));
  return told(
    overloaded,
    ({ name, hard, windows, demand, most }) => {
      const ordered = `${groupDigits(demand)} ${demand === 1 ? 'is' : 'are'} ${result.waiting?.length ? 'built' : 'ordered'}`;
      const room = `there is room for ${most > 0 ? groupDigits(most) : 'none'}`;
      const cause =
        demand > most && !(hard && result.alreadyBroken) ? `: ${ordered}, and ${room}` : '';
      return `${hard ? `Hard option ${quoteName(name)}` : asSubject(name)} is overloaded in ${placesInWords(windows)}${cause}.`;
    },
    'Also overloaded',
  ).concat(
    inSeconds,
    result.violationsOmitted
      ? [`The list of overloads leaves out ${counted(result.violationsOmitted, 'more window')}.`]
      : [],
  );
}

/** The rules that are broken, the hard ones first. */
export function brokenRules(model: Model, result: Result): (Rule & { breaches: Breach[] })[] {
  const { rules = [] } = model;
  return breachesByRule(model, result)
    .map((breaches, index) => ({ ...rules[index], breaches }))
    .filter((rule) => rule.breaches.length > 0 && !isRunningCost(rule))
    .sort((a, b) => Number(b.hard) - Number(a.hard));
}

export function runningCostFindings({ rules = [] }: Model, { ruleCosts }: Result): string[] {
  const costs = rules.flatMap((rule, index) =>
    isRunningCost(rule) && ruleCosts
      ? { ...rule, cost: exactProduct(rule.weight, ruleCosts[index].cost) }
      : [],
  );
  return told(
    costs,
    ({ name, cost }) => `Rule ${quoteName(name)} costs ${groupDigits(cost)}.`,
    'Also counted',
  );
}

export function ruleFindings(model: Model, result: Result): string[] {
  const broken = brokenRules(model, result).filter((rule) => rule.hard || !isStation(rule));
  const mayBreak = model.rules?.some(
    (rule) => !rule.hard && !isRunningCost(rule) && !isStation(rule),
  );
  if (broken.length === 0)
    return mayBreak && result.status !== 'unknown' && !result.alreadyBroken
      ? ['No rule is broken.']
      : [];
  return told(
    broken,
    (rule) => {
      const { name, hard, breaches } = rule;
      const detail = breaches.length === 1 ? `: ${breaches[0].detail}` : '';
      const subject = `${isStation(rule) ? 'Hard station' : hard ? 'Hard rule' : 'Rule'} ${quoteName(name)}`;
      return `${subject} is ${isStation(rule) ? 'overloaded' : 'broken'} ${placesOf(breaches).length > 0 ? 'in' : 'by'} ${placesInWords(breaches)}${detail}.`;
    },
    'Also broken',
  );
}
