import { raisedToLimits } from '../../cost.js';
import type { Incumbent } from '../../incumbent.js';
import type { PreparedCsp } from '../../prepared-csp.js';
import { Random } from '../../random.js';
import type { Task } from '../../task.js';
import type { CostedProblem } from '../branch-and-bound.js';
import { Limits } from '../limits.js';
import { NogoodsConstraint } from '../nogoods/nogoods.js';
import { DeadlinesConstraint } from '../places/deadlines.js';
import { Places } from '../places/places.js';
import type { SearchConstraint, ValueOrder } from '../problem.js';
import { jointQuotas } from '../quotas/joint-quotas.js';
import { AdvisedOrder } from './advised-order.js';
import { propagatorsOf, withImplied } from './each-kind.js';
import { ObjectiveConstraint } from './objective.js';
import { SearchRow } from './row.js';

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
  const rows: SearchRow[] = [];
  for (let index = 0; index < csp.rows; index++) {
    rows.push(new SearchRow(csp, index));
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
  );
  const advised = rows.map((row, index) => ({
    row,
    places: places.at(index),
    advice: own[index].flatMap(({ advice }) => advice ?? []),
  }));
  const order = new AdvisedOrder(advised, incumbent, new Random(seed));
  const added = extra?.({ limits, order });

  const byRow: SearchConstraint[][] = [];
  for (const { row, places } of advised) {
    byRow.push([
      row,
      ...(places ? [places, new DeadlinesConstraint(places)] : []),
      ...own[row.index],
      ...(yield* jointQuotas(row, places)),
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
