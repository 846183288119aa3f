import { weightOn, type Csp } from '../../solver/csp.js';
import { label } from './text.js';

/** Gecode counts in 32 bits, and so does ACE in each term of a sum, less a margin of 10. */
export const SOLVER_RANGE = 2 ** 31 - 11;

/** The levels, weighted into one sum. */
export interface WeightedSum {
  /** For each level. Each outweighs all that the later levels can cost, and a limit's is 0. */
  readonly factors: readonly number[];
  /** For each constraint, what one unit of its cost adds to the sum, and the most units it can have. */
  readonly weights: readonly number[];
  readonly worstUnits: readonly number[];
}

/** Comments from which a reader can take the levels and the classes out of a solution. */
export function legend({ levels, values }: Csp, { factors }: WeightedSum): string[] {
  return [
    ...levels.flatMap((name, at) =>
      factors[at] > 0 ? `level ${label(name)} counts ${factors[at]} times in the cost` : [],
    ),
    ...values.map((name, value) => `class ${value} is ${label(name)}`),
  ];
}

/** That a variable's value is so many units of the cost of the constraint with this index. */
export type Charge = readonly [index: number, units: number, variable: string];

/** For each of the Csp's limits, the variables that it adds up, with their coefficients. */
export function limitedSums(
  { constraints, limits = [] }: Csp,
  charges: readonly Charge[],
): { terms: [number, string][]; most: number }[] {
  return limits
    .map((most, level) => {
      const terms = charges.map(([index, units, variable]): [number, string] => [
        units * weightOn(constraints[index], level),
        variable,
      ]);
      return { terms: terms.filter(([coefficient]) => coefficient > 0), most };
    })
    .filter(({ terms }) => terms.length > 0);
}
