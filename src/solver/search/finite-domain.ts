import { Incumbent } from '../incumbent.js';
import { branchAndBound, Limits } from './branch-and-bound.js';
import type { Cause } from './conflict-set.js';
import type { Domain } from './domain.js';
import type { Domains } from './domains.js';
import { FcGbj } from './fc-gbj.js';
import type { Backjump, SearchConstraint, SearchProblem } from './problem.js';
import { SEARCH_TUNING } from './tuning.js';

/** A test on a few variables. */
export interface Relation {
  readonly scope: readonly number[];
  /** Gets the values of the scope, in its order. */
  allows(...values: number[]): boolean;
}

/** Variables 0 to `variables` − 1, each of which takes a value from 0 to `values` − 1. */
export interface FiniteDomainProblem {
  readonly variables: number;
  readonly values: number;
  readonly relations: readonly Relation[];
}

export interface SearchOptions {
  /** Default `graph`. */
  readonly backjump?: Backjump;
  /** The search adds to these as it goes. */
  readonly counters?: { nodes: number; backjumps: number };
}

/** Every assignment that the relations allow, in ascending order, each found when asked for. */
export function* findAssignments(
  problem: FiniteDomainProblem,
  { backjump = 'graph', counters = { nodes: 0, backjumps: 0 } }: SearchOptions = {},
): Generator<number[], void, void> {
  const search = new FcGbj(searchProblem(problem, []), backjump, counters);
  for (let state = search.advance(); state !== 'exhausted'; state = search.advance()) {
    if (state === 'solution') yield Array.from(search.assignment);
  }
}

/** An allowed assignment with the least penalty, level by level; undefined if there is none. */
export function findBestAssignment(
  problem: FiniteDomainProblem & { readonly penalties: readonly Penalty[] },
  { backjump = 'graph', counters }: SearchOptions = {},
): { values: number[]; cost: number[] } | undefined {
  let levels = 1;
  for (const { scope, level = 0 } of problem.penalties) {
    checkScope(scope, problem.variables);
    checkWhole('A level', level);
    levels = Math.max(levels, level + 1);
  }
  const incumbent = new Incumbent(levels);
  const limits = new Limits(levels);
  const penalties = new PenaltiesConstraint(problem.penalties, problem.variables, limits);
  const task = branchAndBound(
    {
      ...searchProblem(problem, [penalties]),
      limits,
      tuning: SEARCH_TUNING,
      solution: (assignment) => ({ values: assignment.slice(), cost: penalties.total }),
    },
    incumbent,
    backjump,
  );
  while (!task.next().done);
  if (counters) {
    counters.nodes += incumbent.counters.nodes;
    counters.backjumps += incumbent.counters.backjumps;
  }
  return (
    incumbent.best && { values: Array.from(incumbent.best.values), cost: [...incumbent.best.cost] }
  );
}

function searchProblem(
  { variables, values, relations }: FiniteDomainProblem,
  global: readonly SearchConstraint[],
): SearchProblem {
  checkWhole('The number of variables', variables);
  checkWhole('The number of values', values);
  const constraintsOn = Array.from({ length: variables }, (): SearchConstraint[] => []);
  for (const relation of relations) {
    checkScope(relation.scope, variables);
    const constraint = new RelationConstraint(relation.scope, values, (tuple) =>
      relation.allows(...tuple),
    );
    for (const variable of new Set(relation.scope)) constraintsOn[variable].push(constraint);
  }
  for (const constraints of constraintsOn) constraints.push(...global);
  return {
    variables,
    values,
    constraintsOn: (variable) => constraintsOn[variable],
    order: { choose: (_variable, domain) => domain.next(0) },
  };
}

function checkWhole(what: string, number: number): void {
  if (Number.isInteger(number) && number >= 0) return;
  throw new RangeError(`${what} must be a whole number, 0 or more, not ${number}.`);
}

function checkScope(scope: readonly number[], variables: number): void {
  const isVariable = (index: number): boolean =>
    Number.isInteger(index) && index >= 0 && index < variables;
  if (scope.length > 0 && scope.every(isVariable)) return;
  throw new RangeError(`A scope must list variables from 0 to ${variables - 1}, not [${scope}].`);
}

/**
 * Any test on a few variables, with the textbook forward check: once all of them but the last are
 * assigned, the last loses the values that fail the test.
 */
class RelationConstraint implements SearchConstraint {
  /** The scope in the order of assignment, each variable once. */
  private readonly ordered: number[];
  private readonly values = new Map<number, number>();
  private readonly cause: Cause = {
    why: 'a relation forbids it',
    culprits: (conflicts, last) => {
      for (const variable of this.ordered) if (variable !== last) conflicts.add(variable);
    },
  };

  constructor(
    private readonly scope: readonly number[],
    private readonly valueCount: number,
    private readonly allows: (values: number[]) => boolean,
  ) {
    this.ordered = [...new Set(scope)].sort((a, b) => a - b);
  }

  assign(variable: number, value: number, future: Domains): void {
    this.values.set(variable, value);
    if (variable !== this.ordered.at(-2)) return;
    const last = this.ordered.at(-1)!;
    for (let each = 0; each < this.valueCount; each++) {
      if (future.has(last, each) && !this.holds(last, each)) future.remove(last, each, this.cause);
    }
  }

  prune(variable: number, domain: Domain): void {
    if (this.ordered.length > 1) return;
    for (let value = domain.next(0); value >= 0; value = domain.next(value + 1)) {
      if (!this.holds(variable, value)) domain.remove(value, this.cause);
    }
  }

  private holds(last: number, value: number): boolean {
    this.values.set(last, value);
    return this.allows(this.scope.map((variable) => this.values.get(variable)!));
  }
}

/** A cost on a few variables. */
export interface Penalty {
  readonly scope: readonly number[];
  /** The level of the objective that it adds to; 0, the default, matters most. */
  readonly level?: number;
  /** A whole number, 0 or more, from the values of the scope in its order. */
  cost(...values: number[]): number;
}

/** Keeps a sum of penalties within the limits. Each is charged at the last of its variables. */
class PenaltiesConstraint implements SearchConstraint {
  private readonly dueAt: Penalty[][];
  private readonly values: number[] = [];
  /** The cost before the first assignment, and after each. */
  private readonly totals: number[][];

  constructor(
    penalties: readonly Penalty[],
    variables: number,
    private readonly limits: Limits,
  ) {
    this.dueAt = Array.from({ length: variables }, () => []);
    for (const penalty of penalties) {
      this.dueAt[penalty.scope.reduce((a, b) => Math.max(a, b))].push(penalty);
    }
    this.totals = [limits.most.map(() => 0)];
  }

  get total(): number[] {
    return this.totals.at(-1)!;
  }

  assign(variable: number, value: number): void {
    this.totals.push(this.totalWith(variable, value));
  }

  unassign(): void {
    this.totals.pop();
  }

  prune(variable: number, domain: Domain): void {
    for (let value = domain.next(0); value >= 0; value = domain.next(value + 1)) {
      const total = this.totalWith(variable, value);
      if (total.some((cost, level) => cost > this.limits.most[level])) domain.remove(value);
    }
  }

  private totalWith(variable: number, value: number): number[] {
    this.values[variable] = value;
    const total = [...this.total];
    for (const penalty of this.dueAt[variable]) {
      const cost = penalty.cost(...penalty.scope.map((other) => this.values[other]));
      if (!Number.isSafeInteger(cost) || cost < 0) {
        throw new RangeError(`A penalty must cost a whole number, 0 or more, not ${cost}.`);
      }
      total[penalty.level ?? 0] += cost;
    }
    return total;
  }
}
