// The plain scorer: the language's definition of cost, written to be read. It shares no code with
// the engines or with lowering, so that it can judge both.
import { groupDigits } from '../../lang/limits.js';
import { PAINT } from '../levels.js';
import type { Arrangement, Level, Model } from '../model.js';
import type { Breach, RuleCost, Violation } from '../result/result.js';
import { certainExcess, hardOverloads, needsByOption, overloads } from './counts.js';
import { brokenRules, capped } from './hard-rules.js';
import { colorChanges } from './neighbours.js';
import { scoreRules } from './rules.js';

/** A model within the limits can have fifty times as many, which no result could hold. */
export const MOST_VIOLATIONS = 500_000;

export interface Score {
  /** The cost on each level, summed over the plans. */
  readonly objective: number[];
  /** As in a result. */
  readonly terms?: Record<string, number>;
  /** For each `limit`, the cost that it limits. */
  readonly limited: number[];
  /** By plan, then by option, then by slot. */
  readonly violations: Violation[];
  /** How many more there are, past `MOST_VIOLATIONS`. */
  readonly violationsOmitted: number;
  /** For each `rule`, in order. Present, as `breaches` is, in a model with rules. */
  readonly ruleCosts?: RuleCost[];
  /** By plan, then by rule, then by slot. */
  readonly breaches?: Breach[];
  /** How many more there are, if they pass `MOST_VIOLATIONS`. */
  readonly breachesOmitted?: number;
  /** For each `limit`, the part of that cost which the built cars make certain. */
  readonly certain: number[];
  /** The demands and hard rules that are broken, in words. */
  readonly problems: string[];
  /** Those that the built cars have broken. They are no problems. */
  readonly alreadyBroken: string[];
}

const thousandths = (value: number): bigint =>
  Number.isInteger(value) ? BigInt(value) * 1000n : BigInt(Math.round(value * 1000));

/** Takes time in proportion to cars × (options + the tests in rules). */
export function score(model: Model, arrangement: Arrangement): Score {
  /** In millionths. */
  const [totals, certainTotals] = [new Map<string, bigint>(), new Map<string, bigint>()];
  function add(term: string, cost: number, certain: number, weight = 1): void {
    for (const [sums, part] of [
      [totals, cost],
      [certainTotals, certain],
    ] as const) {
      sums.set(term, (sums.get(term) ?? 0n) + thousandths(part) * thousandths(weight));
    }
  }
  const unitsOf = (excess: number): number =>
    model.measure === 'excess' ? excess : Math.min(1, excess);
  const violations: Violation[] = [];
  let violationsOmitted = 0;
  const problems = brokenRules(model, arrangement);

  arrangement.forEach((row, index) => {
    const plan = model.plans.length > 1 ? model.plans[index]?.name : undefined;
    const today = row.map((order) => model.orders[order]);
    const needs = needsByOption(model, [...model.previous, ...today]);
    model.options.forEach((option, optionIndex) => {
      const found = overloads(model, option, needs[optionIndex]);
      let [units, certain] = [0, 0];
      for (const overload of found) {
        if (violations.length === MOST_VIOLATIONS) violationsOmitted++;
        else violations.push(plan === undefined ? overload : { ...overload, plan });
        units += unitsOf(overload.load - option.capacity);
        certain += unitsOf(certainExcess(model, overload, needs[optionIndex]));
      }
      if (!option.hard) add(option.priority, units, certain, option.weight);
      else problems.push(...hardOverloads(model, found, needs[optionIndex], plan));
    });
    const changesIn = (slots: number): number =>
      colorChanges([...model.previous.slice(-1), ...today.slice(0, slots)]);
    add(PAINT, changesIn(today.length), changesIn(model.builtSlots ?? 0));
  });

  const rules = model.rules?.length ? scoreRules(model, arrangement, MOST_VIOLATIONS) : undefined;
  model.rules?.forEach(({ hard, priority, weight }, index) => {
    if (!hard) add(priority, rules!.ruleCosts[index].cost, rules!.certain[index], weight);
  });

  const sumOf = ({ terms }: Pick<Level, 'terms'>, sums = totals): number => {
    let billionths = 0n;
    for (const { name, factor } of terms) {
      if (sums.get(name)) billionths += thousandths(factor) * sums.get(name)!;
    }
    return Number(`${billionths}e-9`);
  };
  const { levels, limits = [] } = model;
  const [objective, limited] = [levels, limits].map((sums) => sums.map((it) => sumOf(it)));
  limits.forEach(({ name, most, isAlreadyBroken }, at) => {
    if (isAlreadyBroken)
      problems.push({
        words: `\`${name}\` is broken: the built cars cost ${groupDigits(most)}`,
        isOld: true,
      });
    if (limited[at] > most)
      problems.push({ words: `\`${name}\` is broken: the cost is ${groupDigits(limited[at])}` });
  });
  const isSummed = limits.length > 0 || levels.some(({ terms }) => terms.length > 1);
  const terms = [...levels, ...limits]
    .flatMap((level) => level.terms)
    .map(({ name }) => [name, sumOf({ terms: [{ name, factor: 1 }] })]);
  const all = [...problems, ...(rules?.problems ?? [])];
  const inWords = (areOld: boolean): string[] =>
    capped(all.filter(({ isOld = false }) => isOld === areOld).map(({ words }) => words));
  return {
    objective,
    ...(isSummed && { terms: Object.fromEntries(terms) }),
    limited,
    violations,
    violationsOmitted,
    ...rules,
    certain: limits.map((limit) => sumOf(limit, certainTotals)),
    problems: inWords(false),
    alreadyBroken: inWords(true),
  };
}
