import type { Incumbent } from '../incumbent.js';
import type { PreparedCsp } from '../prepared-csp.js';
import { Ledger } from './ledger.js';
import { rowsOf } from './rows.js';

/** How many times a unit of an earlier level outweighs the dearest unit of a later one. */
const CARRY_RATIOS = [2, 8];

/** Whether the best solution is known to be optimal on this level and all before it. */
export function isProven(level: number, { best, bound }: Incumbent): boolean {
  return !!best && bound.every((value, index) => index > level || best.cost[index] <= value);
}

/** A ledger in which the earlier levels that are proven to be 0 are hard. */
export function plainLedger(incumbent: Incumbent, level: number): Ledger {
  const zeroLevels: number[] = [];
  for (let earlier = 0; earlier < level && isProven(earlier, incumbent); earlier++) {
    if (incumbent.bound[earlier] === 0) zeroLevels.push(earlier);
  }
  return new Ledger(level, zeroLevels);
}

/**
 * The ledgers worth keeping for a level after proven ones. Overloads that an earlier level cannot
 * avoid are not free to add to, and the ledgers after the first put a price on that.
 */
export function ledgersFor(csp: PreparedCsp, incumbent: Incumbent, level: number): Ledger[] {
  const plain = plainLedger(incumbent, level);
  const capacities = rowsOf(csp).flatMap((row) => row.capacities);
  const weightsOn = (index: number): number[] =>
    capacities.flatMap(({ constraint }) => constraint.weights[index] || []);
  const dearest = weightsOn(level).reduce((most, weight) => Math.max(most, weight), 0);
  const optima = incumbent.bound.slice(0, level);
  const carrying = CARRY_RATIOS.flatMap((ratio) => {
    const factors = optima.map((optimum, earlier) => {
      const least = weightsOn(earlier).reduce((a, b) => Math.min(a, b), Infinity);
      return optimum > 0 ? Math.ceil((ratio * dearest) / least) : 0;
    });
    while (factors.at(-1) === 0) factors.pop();
    const cost = factors.reduce((sum, factor, earlier) => sum + factor * optima[earlier], 0);
    // No bound passes the best solution, so this keeps every sum exact.
    const isUsable = cost > 0 && Number.isSafeInteger(cost + incumbent.best!.cost[level]);
    const ceilings = optima.slice(0, factors.length);
    return isUsable ? [new Ledger(level, plain.zeroLevels, { factors, ceilings })] : [];
  });
  return [plain, ...carrying];
}
