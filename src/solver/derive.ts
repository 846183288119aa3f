// Problems made from another: with rules dropped, costs weighted anew, or soft constraints hard.
import { canBeHard, hasWeights, isHard, type Constraint, type Costed, type Csp } from './csp.js';
import { indexOf } from './csp-index.js';
import { definitionOf, normalised } from './definitions.js';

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

/**
 * The Csp in which each hard constraint that is given a weight may be broken. A new first level
 * counts by how much. Where the Csp has limits, which must come first, it is a limit of 0.
 */
export function softened(csp: Csp, weights: readonly (number | undefined)[]): Csp {
  const { demands } = indexOf(csp);
  const constraints = normalised(csp).constraints.flatMap((constraint, index): Constraint[] => {
    const weight = weights[index];
    if (weight === undefined || !isHard(constraint)) {
      return [
        hasWeights(constraint)
          ? { ...constraint, weights: [0, ...constraint.weights] }
          : constraint,
      ];
    }
    const context = { demands, weights: [weight, ...csp.levels.map(() => 0)] };
    const own = definitionOf(constraint.kind).soften?.(constraint, context);
    if (own || !canBeHard(constraint)) return own ?? [constraint];
    return [{ ...constraint, hard: false, weights: context.weights }];
  });
  const limits = csp.limits?.length ? [0, ...csp.limits] : undefined;
  return { ...csp, levels: ['hard rules', ...csp.levels], limits, constraints, ruleOf: undefined };
}
