import { raisedToLimits } from '../../cost.js';
import { indexOf } from '../../csp-index.js';
import type { GeneralKind } from '../../csp.js';
import { GENERAL_KINDS } from '../../definitions.js';
import type { Incumbent } from '../../incumbent.js';
import type { PreparedCsp } from '../../prepared-csp.js';
import { Random } from '../../random.js';
import type { Task } from '../../task.js';
import { Limits, type CostedProblem } from '../branch-and-bound.js';
import { NogoodsConstraint } from '../nogoods/nogoods.js';
import type { SearchConstraint, ValueOrder } from '../problem.js';
import { jointQuotas } from '../quotas/joint-quotas.js';
import { SEARCH_TUNING, uses } from '../tuning.js';
import { ObjectiveConstraint } from './objective.js';
import { DeadlinesConstraint, Places } from './places.js';
import type { Propagator, SearchEntry } from './propagator.js';
import { SearchRow } from './row.js';
import { HeuristicOrder } from './value-order.js';

/**
 * Makes more constraints, over all the variables, and perhaps a value order to use instead. The
 * search's variable `position * rows + row` is that position of that row.
 */
export type Extra = (context: { limits: Limits; order: ValueOrder }) => {
  readonly constraints: readonly SearchConstraint[];
  readonly order?: ValueOrder;
};

/** States a Csp for the generic search. */
export function* cspProblem(
  stated: PreparedCsp,
  incumbent: Incumbent,
  seed: number,
  extra?: Extra,
): Task<CostedProblem> {
  const csp = withImplied(stated);
  const tuning = { ...SEARCH_TUNING, ...csp.tuning.search };
  const rows: SearchRow[] = [];
  for (let index = 0; index < csp.rows; index++) {
    rows.push(new SearchRow(csp, index, tuning));
    yield csp.constraints.length + csp.values.length;
  }
  const places = yield* Places.of(rows);
  const propagators = yield* propagatorsOf(csp, rows);
  const own = rows.map((row) => propagators.filter((each) => (each.row ?? row) === row));

  const limits = new Limits(csp.levels.length, csp.limits?.length);
  const costs = own.map((list) => list.flatMap(({ cost }) => cost ?? []));
  const objective = new ObjectiveConstraint(costs, limits);
  const nogoods = new NogoodsConstraint(
    {
      stocks: rows.map(({ stock }) => stock),
      parts: (levels) => [...places, ...propagators].flatMap((each) => each.state(levels)),
      spent: (level) => objective.spent(level),
    },
    limits,
    tuning,
  );
  const heuristicsByRow = rows.map((row, index) => ({
    row,
    places: places.at(index),
    heuristics: uses(tuning, 'value heuristics')
      ? own[index].flatMap(({ heuristic }) => heuristic ?? [])
      : [],
  }));
  const order = new HeuristicOrder(heuristicsByRow, incumbent, new Random(seed));
  const added = extra?.({ limits, order });

  const byRow: SearchConstraint[][] = [];
  for (const { row, places } of heuristicsByRow) {
    byRow.push([
      row,
      ...(places ? [places] : []),
      ...(places && uses(tuning, 'deadlines') ? [new DeadlinesConstraint(places)] : []),
      ...own[row.index],
      ...(uses(tuning, 'joint quotas') ? yield* jointQuotas(row, places) : []),
      nogoods,
      objective,
      ...(added?.constraints ?? []),
    ]);
  }
  return {
    variables: csp.rows * csp.length,
    values: csp.values.length,
    rows: csp.rows,
    restrict: (variable, domain) => places.at(variable % csp.rows)?.restrict(variable, domain),
    start: (future) => propagators.forEach((each) => each.start?.(future)),
    constraintsOn: (variable) => byRow[variable % csp.rows],
    alike: (value) => nogoods.alike(value),
    order: added?.order ?? order,
    limits,
    tuning,
    solution: (assignment) => ({
      values: assignment.map(
        (_, at) => assignment[rows[Math.floor(at / csp.length)].variableAt(at % csp.length)],
      ),
      cost: raisedToLimits(
        csp,
        csp.levels.map((_, level) => objective.spent(level)),
      ),
    }),
  };
}

/** Calls `use` with a kind's entry and its constraints. */
function withKind<K extends GeneralKind, Result>(
  csp: PreparedCsp,
  kind: K,
  use: <Each>(entry: SearchEntry<Each>, constraints: Each[]) => Result,
): Result {
  const constraints = indexOf(csp).byKind[kind].map(({ constraint }) => constraint);
  return use(csp.kinds.search[kind], constraints);
}

/** The Csp, and after its own constraints those that they imply. */
function withImplied(csp: PreparedCsp): PreparedCsp {
  const implied = GENERAL_KINDS.flatMap((kind) =>
    withKind(csp, kind, (entry, constraints) => entry.implied?.(constraints, csp) ?? []),
  );
  return implied.length > 0 ? { ...csp, constraints: [...csp.constraints, ...implied] } : csp;
}

/** How large the search is, as a number of variables that nothing ties down. */
export function openVariables(csp: PreparedCsp): number {
  const sizes = GENERAL_KINDS.map((kind) =>
    withKind(
      csp,
      kind,
      (entry, constraints) => entry.openVariables?.(constraints, csp) ?? Infinity,
    ),
  );
  return Math.min(csp.rows * csp.length - indexOf(csp).fixed.length, ...sizes);
}

function* propagatorsOf(csp: PreparedCsp, rows: readonly SearchRow[]): Task<Propagator[]> {
  for (const kind of GENERAL_KINDS) {
    withKind(csp, kind, (entry, constraints) => entry.declare?.(constraints, rows));
  }
  const propagators: Propagator[][] = [];
  for (const kind of GENERAL_KINDS) {
    const made = withKind(csp, kind, (entry, constraints) => entry.propagators(constraints, rows));
    propagators.push(Array.isArray(made) ? made : yield* made);
  }
  return propagators.flat();
}
