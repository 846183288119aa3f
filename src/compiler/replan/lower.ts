import { counted } from '../../lang/words.js';
import type { Distance } from '../../solver/constraints/distance/definition.js';
import { carCount } from '../demand.js';
import { lower, type LowerOptions } from '../lower/lower.js';
import type { Lowered } from '../lower/lowered.js';
import type { Model } from '../model.js';
import { NameStock, namesakesOf } from '../sequence/name-stock.js';
import type { Names } from './moves.js';

/** No more than `maxMoves` from a start. */
export interface MoveLimit {
  readonly start: Names;
  readonly maxMoves: number;
}

/** Lowers a model, with a limit on moves as its last constraint. */
export function lowerWithin(model: Model, options: LowerOptions, limit?: MoveLimit): Lowered {
  // No sequence is more moves away than it has cars.
  const cars = carCount(model) * Math.max(1, model.plans.length);
  if (!limit || limit.maxMoves >= cars) return lower(model, options);
  const apart = mayShareValues(model, limit.start) ? [] : [...model.orders.keys()];
  const lowered = lower(model, { ...options, apart });
  const { csp, origins, ruleOf, ordersOf, valueOf } = lowered;
  const stock = new NameStock(model);
  const groupsNamed = (name: string): number[] =>
    stock
      .ordersNamed(name)
      .slice(0, 1)
      .map((order) => valueOf[order]);
  const distance: Distance = {
    kind: 'distance',
    groups: ordersOf.flatMap(([order]) => groupsNamed(model.orders[order].name)),
    starts: Array.from({ length: csp.rows }, (_, row) =>
      (limit.start[row] ?? limit.start[0] ?? []).flatMap(groupsNamed),
    ),
    limit: limit.maxMoves,
  };
  const text = `at most ${counted(limit.maxMoves, 'move')}`;
  return {
    ...lowered,
    csp: { ...csp, constraints: [...csp.constraints, distance] },
    origins: [...origins, { kind: 'max moves', text }],
    ruleOf: [...ruleOf, csp.constraints.length],
  };
}

/**
 * Moves are counted by name. Identical cars may still share a value if any common subsequence of
 * values can be given the start's names, which takes one plan, and a start that holds no name more
 * often than the day does, among names that are all different.
 */
function mayShareValues(model: Model, start: Names): boolean {
  if (model.plans.length > 1 || namesakesOf(model).length > 0) return false;
  const stock = new NameStock(model);
  stock.refill(0);
  const isSurplus = (name: string): boolean =>
    stock.ordersNamed(name).length > 0 && stock.take({ name }) === undefined;
  return !(start[0] ?? []).some(isSurplus);
}
