import { costsByRule, optionCostsOf } from '../compiler/decisions/breakdown.js';
import type { ComparedDay, ComparedPlan, PlanComparison } from '../compiler/decisions/results.js';
import { carCount, hasColors, hasWaitingCars } from '../compiler/demand.js';
import type { Model } from '../compiler/model.js';
import { compareWithStart, type Names } from '../compiler/replan/moves.js';
import { colorChanges } from '../compiler/score/neighbours.js';
import { daysOf } from '../report/bank/days.js';
import { compareCosts } from '../solver/outcome.js';
import { assessed } from './assess.js';
import type { Scored } from './claims/check.js';
import { OptionError } from './options.js';
import { withoutClaims, type SequenceInput } from './sequence.js';
import { examine, type Examination, type VerifyOptions } from './verify.js';

export interface CompareOptions extends Pick<VerifyOptions, 'measure'> {
  /** What each plan is called. Default `plan 1`, `plan 2` and so on. */
  readonly names?: readonly string[];
}

/** Sets plans side by side. All are scored by one measure, whatever they were solved with. */
export function compareModel(
  model: Model,
  plans: readonly SequenceInput[],
  { names, measure = model.measure }: CompareOptions = {},
): PlanComparison {
  if (!Array.isArray(plans) || plans.length < 2) {
    throw new OptionError('plans', 'must be a list of two plans or more');
  }
  const examined = plans.map((plan) => examine(model, withoutClaims(plan), { measure }));
  const first = examined[0].scored && namesIn(examined[0].scored);
  const [least] = examined
    .flatMap(({ verification }) => (verification.valid ? [verification.objective!] : []))
    .sort(compareCosts);

  const compared = examined.map((examination, at): ComparedPlan => {
    const { verification, scored } = examination;
    const { valid, objective, problems, ruleCosts = [] } = verification;
    const best = valid && compareCosts(objective!, least) === 0;
    const known = { file: names?.[at] ?? `plan ${at + 1}`, valid, best, objective };
    if (!scored) return { ...known, optionCosts: [], ruleCosts, moves: null, problems };
    const { arrangement, terms, violations, model: day } = scored;
    const lines = arrangement.map((row) => [
      ...day.previous.slice(-1),
      ...row.map((order) => day.orders[order]),
    ]);
    return {
      ...known,
      ...(terms && { terms }),
      optionCosts: optionCostsOf(day, violations),
      ruleCosts,
      ...(hasColors(day) && { colorChanges: lines.reduce((sum, it) => sum + colorChanges(it), 0) }),
      moves: first ? compareWithStart(first, namesIn(scored), [], day).moves.length : null,
      ...(hasWaitingCars(day) && { waiting: carCount(day) - arrangement[0].length }),
      ...(day.calendar && { days: comparedDays(model, examination, first?.[0] ?? []) }),
      problems,
    };
  });
  return { format: 1, levels: model.levels.map(({ name }) => name), plans: compared };
}

const namesIn = ({ model, arrangement }: Scored): Names =>
  arrangement.map((row) => row.map((order) => model.orders[order].name));

function comparedDays(model: Model, examination: Examination, first: Names[number]): ComparedDay[] {
  const { result } = assessed(examination);
  if (!result) return [];
  const [names] = namesIn(examination.scored!);
  return daysOf(model, result).map(({ date, from, to, late, overloads, colorChanges }) => {
    const unmatched = new Map<string, number>();
    const count = (name: string, by: number): number =>
      unmatched.set(name, (unmatched.get(name) ?? 0) + by).get(name)!;
    for (const name of first.slice(from - 1, to)) count(name, 1);
    const newCars = names.slice(from - 1, to).filter((name) => count(name, -1) < 0).length;
    const ruleCosts = costsByRule(
      result.breaches?.filter((it) => from <= it.to && it.to <= to) ?? [],
    );
    return { day: date, cars: to - from + 1, newCars, late, colorChanges, overloads, ruleCosts };
  });
}
