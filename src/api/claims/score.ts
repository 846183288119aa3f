// The claims that scoring alone can settle.
import type { Slot, Violation } from '../../compiler/result/result.js';
import { score } from '../../compiler/score/score.js';
import { bankFields, resolveSequence, slotsOf } from '../../compiler/sequence/sequence.js';
import { namesOf } from '../../report/line.js';
import { isRecord, isSlotList } from '../sequence.js';
import { confirmed, isSameList, rejected, shown, unchecked } from './check.js';
import type { Check, Claims, Scored } from './check.js';

export function checkScoreClaims(claims: Claims, scored: Scored): Check[] {
  const checks = [
    checkHeader,
    checkSlots,
    checkWaiting,
    checkObjective,
    checkTerms,
    checkViolations,
    checkRules,
    checkSolutions,
  ];
  return checks.flatMap((check) => check(claims, scored));
}

function checkHeader({ format, measure, levels }: Claims, { model }: Scored): Check[] {
  const names = model.levels.map(({ name }) => name);
  const checks: Check[] = [];
  if (format !== undefined && format !== 1) {
    checks.push(rejected('format', `only format 1 is known, not ${shown(format)}`));
  }
  if (measure !== undefined && measure !== model.measure) {
    checks.push(rejected('measure', `the result says ${shown(measure)}, not "${model.measure}"`));
  }
  if (levels !== undefined && !isSameList(levels, names)) {
    checks.push(rejected('levels', `the result has ${shown(levels)}, the model ${shown(names)}`));
  }
  return checks;
}

/** The names were scored; this is for all else that a slot says, and for `sequence` beside plans. */
function checkSlots({ sequence, plans }: Claims, { model, arrangement }: Scored): Check[] {
  function compare(claim: 'sequence' | 'plans', claimed: unknown, row: number): Check[] {
    if (!isSlotList(claimed)) return [];
    const actual = slotsOf(model, arrangement[row]);
    if (claimed.length !== actual.length) {
      return [rejected(claim, `it has ${claimed.length} slots, not ${actual.length}`)];
    }
    const wrong = actual.find((slot, position) => !agrees(claimed[position], slot));
    if (!wrong) return [];
    return [rejected(claim, `entry ${wrong.slot} should be ${JSON.stringify(wrong)}`)];
  }
  const ofPlans = isRecord(plans)
    ? model.plans.flatMap(({ name }, row) => compare('plans', plans[name], row))
    : [];
  return [...compare('sequence', sequence, 0), ...ofPlans];
}

function checkWaiting({ waiting: claimed }: Claims, { model, arrangement }: Scored): Check[] {
  if (claimed === undefined) return [];
  const { waiting = [] } = bankFields(model, arrangement[0]);
  const keys = (list: readonly unknown[]): string[] =>
    list.map((it) => (isRecord(it) ? JSON.stringify([it.car, it.class, it.count]) : '')).sort();
  return Array.isArray(claimed) && isSameList(keys(claimed), keys(waiting))
    ? [confirmed('waiting', 'the list of waiting orders is exact')]
    : [rejected('waiting', 'it is not the list of the orders that have no slot')];
}

function agrees(claimed: Slot, actual: Slot): boolean {
  const fields = ['slot', 'class', 'car', 'color', 'namesake', 'day', 'shift', 'time'] as const;
  return fields.every((field) => (claimed[field] ?? actual[field]) === actual[field]);
}

function checkObjective({ objective: claimed }: Claims, { objective }: Scored): Check[] {
  if (claimed === undefined) return [];
  const scores = `the sequence scores ${shown(objective)}`;
  if (isSameList(claimed, objective)) return [confirmed('objective', scores)];
  return [rejected('objective', `the result says ${shown(claimed)}, but ${scores}`)];
}

function checkTerms({ terms: claimed }: Claims, { terms = {} }: Scored): Check[] {
  if (claimed === undefined) return [];
  const wrong = Object.keys(terms).find((it) => !isRecord(claimed) || claimed[it] !== terms[it]);
  if (wrong === undefined) return [confirmed('terms', "each term's cost is exact")];
  return [rejected('terms', `the sequence scores ${terms[wrong]} on ${shown(wrong)}`)];
}

function checkViolations({ violations: claimed }: Claims, { violations }: Scored): Check[] {
  if (claimed === undefined) return [];
  if (!Array.isArray(claimed) || !claimed.every(isRecord)) {
    return [rejected('violations', 'it is not a list of overloaded windows')];
  }
  if (claimed.length !== violations.length) {
    const counts = `the result lists ${claimed.length}, but the sequence has ${violations.length}`;
    return [rejected('violations', counts)];
  }
  const listed = new Set(claimed.map(keyOf));
  const missed = violations.find((violation) => !listed.has(keyOf(violation)));
  if (!missed) return [confirmed('violations', 'the list of overloaded windows is exact')];
  return [rejected('violations', `the list lacks ${JSON.stringify(missed)}`)];
}

function checkRules(claims: Claims, { ruleCosts = [], breaches = [] }: Scored): Check[] {
  const fields = ['rule', 'plan', 'from', 'to', 'cost'];
  const key = (entry: unknown): string =>
    isRecord(entry) ? fields.map((field) => shown(entry[field])).join() : '';
  const compare = (
    claim: 'ruleCosts' | 'breaches',
    actual: readonly unknown[],
    what: string,
  ): Check[] => {
    const claimed = claims[claim];
    if (claimed === undefined) return [];
    return Array.isArray(claimed) && isSameList(claimed.map(key).sort(), actual.map(key).sort())
      ? [confirmed(claim, `the list of ${what} is exact`)]
      : [rejected(claim, `it is not this sequence's list of ${what}`)];
  };
  return [
    ...compare('ruleCosts', ruleCosts, "the rules' costs"),
    ...compare('breaches', breaches, 'broken rules'),
  ];
}

function keyOf({ plan, option, from, to, load, capacity }: Partial<Violation>): string {
  const fields = [plan, option, from, to, load, capacity];
  return JSON.stringify(fields.map((field) => (typeof field === 'object' ? null : field)));
}

function checkSolutions(claims: Claims, { model, objective }: Scored): Check[] {
  const { solutions, solutionPlans, complete } = claims;
  if (solutions === undefined) return [];
  if (!Array.isArray(solutions) || !solutions.every(isSlotList)) {
    return [rejected('solutions', 'it is not a list of sequences')];
  }
  const seen = new Set<string>();
  for (const [index, slots] of solutions.entries()) {
    const plans: unknown = Array.isArray(solutionPlans) && solutionPlans[index];
    const others = model.plans.slice(1).map(({ name }) => isRecord(plans) && plans[name]);
    if (!others.every(isSlotList)) {
      return [rejected('solutionPlans', `number ${index + 1} lacks the sequence of a plan`)];
    }
    const rows = namesOf([slots, ...others]);
    const { arrangement, problems } = resolveSequence(model, rows);
    const scored = arrangement && score(model, arrangement);
    const fault = (reason: string): Check[] => [
      rejected('solutions', `number ${index + 1}: ${reason}`),
    ];
    if (!scored || scored.problems.length > 0) return fault(problems[0] ?? scored?.problems[0]);
    if (!isSameList(scored.objective, objective)) {
      return fault(`it scores ${shown(scored.objective)}`);
    }
    if (seen.add(String(arrangement)).size <= index) return fault('it is a repeat');
  }
  const checks = [confirmed('solutions', `all ${solutions.length} differ, and score the same`)];
  if (complete !== true) return checks;
  return [...checks, unchecked('complete', 'that there are no others rests on exhausted search')];
}
