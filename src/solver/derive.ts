// Problems made from another: with rules dropped, costs weighted anew, or soft constraints hard.
import { canBeHard, hasWeights, isHard, type Constraint, type Costed, type Csp } from './csp.js';
import { definitionOf } from './definitions.js';

/** The constraints that stand for one rule, as indexes into `Csp.constraints`. */
export type RuleIndexes = readonly number[];

/** The rules that an explanation may name, each with those of its constraints that pass the test. */
export function rulesOf(
  csp: Csp,
  test: (constraint: Constraint, index: number) => boolean,
): RuleIndexes[] {
  const rules = new Map<number, number[]>();
  csp.constraints.forEach((constraint, index) => {
    if (definitionOf(constraint.kind).isGiven || !test(constraint, index)) return;
    const rule = csp.ruleOf?.[index] ?? index;
    if (!rules.has(rule)) rules.set(rule, []);
    rules.get(rule)!.push(index);
  });
  return [...rules.values()];
}

export function hardRules(csp: Csp): RuleIndexes[] {
  return rulesOf(csp, isHard);
}

/** The Csp with what is given, and no rules but these. Its constraints are numbered anew. */
export function keepingOnly<Some extends Csp>(csp: Some, rules: readonly RuleIndexes[]): Some {
  const kept = new Set(rules.flat());
  const isKept = (_: unknown, index: number): boolean =>
    kept.has(index) || !!definitionOf(csp.constraints[index].kind).isGiven;
  return {
    ...csp,
    constraints: csp.constraints.filter(isKept),
    ruleOf: csp.ruleOf?.filter(isKept),
    limits: undefined,
  };
}

/**
 * The Csp with other levels, and no limits. Its constraints keep their indexes. One that `isZero` says must cost
 * nothing becomes hard, if its kind can be.
 */
export function reweighted<Some extends Csp>(
  csp: Some,
  levels: readonly string[],
  weigh: (constraint: Costed) => readonly number[],
  isZero: (constraint: Costed) => boolean = () => false,
): Some {
  const constraints = csp.constraints.map((constraint) => {
    if (!hasWeights(constraint)) return constraint;
    return canBeHard(constraint) && isZero(constraint)
      ? { ...constraint, hard: true, weights: levels.map(() => 0) }
      : { ...constraint, weights: weigh(constraint) };
  });
  return { ...csp, levels, constraints, limits: undefined };
}
