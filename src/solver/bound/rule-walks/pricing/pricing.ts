import type { Task } from '../../../task.js';
import type {
  Cheapest,
  ColumnGeneration,
  PricingProblem,
} from '../../column-generation/column-generation.js';
import type { MasterRow } from '../../column-generation/restricted-master.js';
import { pairOf, type Relaxation } from '../relaxation/relaxation.js';
import { WalkFinder, type RuleWalk } from './cheapest-walk.js';

export type RuleLp = ColumnGeneration<RuleWalk, RulePricing>;

const FINEST_SCALE = 2 ** 24;
/** No term of an arc's weight is larger, so that sums along a walk stay exact. */
const LARGEST_TERM = 2 ** 36;

/** The pricing problem of the rule walks. It has a row for each sum, and costs in their unit. */
export class RulePricing implements PricingProblem<RuleWalk> {
  readonly rows: readonly MasterRow[];
  readonly demandRows: number;
  readonly scale: number;
  readonly unit = 1;
  readonly finder: WalkFinder;

  constructor(
    readonly relaxation: Relaxation,
    detours: number,
  ) {
    const { graph, sums, pairs, costs, termSums, termAmounts } = relaxation;
    const dearest = costs.reduce((most, cost) => Math.max(most, cost), 1);
    this.scale = Math.min(FINEST_SCALE, 2 ** Math.floor(Math.log2(LARGEST_TERM / 64 / dearest)));
    const limits = sums.map(() => LARGEST_TERM);
    termSums.forEach((sum, at) => {
      limits[sum] = Math.min(limits[sum], Math.floor(LARGEST_TERM / Math.abs(termAmounts[at])));
    });
    this.rows = sums.map(({ isExact }, sum) => ({ isExact, limit: limits[sum] }));
    this.demandRows = pairs.length;
    this.finder = new WalkFinder(graph, (label) => pairOf(relaxation, label), detours);
  }

  *cheapest(duals: Float64Array, totals: readonly number[]): Task<Cheapest<RuleWalk>> {
    const { relaxation, finder, scale } = this;
    const { costs, firstTerm, termSums, termAmounts } = relaxation;
    for (let label = 0, term = 0; label < costs.length; label++) {
      // Only a dive sells a pair out.
      const pair = pairOf(relaxation, label);
      const isSoldOut = pair >= 0 && totals[pair] === 0;
      let weight = isSoldOut ? Infinity : costs[label] * scale;
      for (; term < firstTerm[label + 1]; term++)
        weight -= duals[termSums[term]] * termAmounts[term];
      finder.kernel.weights[label] = weight;
    }
    yield 100 + 4 * totals.length + (termSums.length >> 3);
    const { value, walks } = yield* finder.find();
    yield walks.reduce((steps, { arcs }) => steps + 40 + arcs.length + (totals.length >> 3), 1);
    return { value, walks, passes: finder.sweeps };
  }

  measure({ arcs }: RuleWalk, entries: Float64Array): number {
    const { graph, costs, firstTerm, termSums, termAmounts } = this.relaxation;
    let cost = 0;
    for (const arc of arcs) {
      const label = graph.labelOf[arc];
      cost += costs[label];
      for (let term = firstTerm[label]; term < firstTerm[label + 1]; term++) {
        entries[termSums[term]] += termAmounts[term];
      }
    }
    return cost;
  }
}
