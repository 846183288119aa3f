import type { IncrementalCost, WeightedSum, Workspace } from '../incremental-cost.js';
import { uses } from '../tuning.js';
import type { Move } from './move.js';
import { evennessOf, type RunJoints } from './run-joints.js';
import { sumOf } from './weighted-sums.js';

/** One tier's weighted sum of costs, in the parts by which a move is tested. */
export class TierCost {
  readonly costs: readonly IncrementalCost[];
  readonly quick: WeightedSum | undefined;
  readonly rest: WeightedSum | undefined;
  /** Only in a guard. They are no part of `rest`. */
  readonly seldomBroken: readonly WeightedSum[];
  /** The smallest weight in the sum; and the smallest and the largest of a grain. */
  readonly finest: number;
  readonly unit: number;
  readonly heaviest: number;
  /** The most that a useful move typically changes one constraint's part of it. */
  readonly typicalChange: number;
  /** One for each grouping whose changes all cost the same. */
  private readonly evenness: readonly RunJoints[];
  private readonly typicalChanges: number;

  /** A guard is only asked whether a move makes its tier worse. */
  constructor(
    terms: readonly WeightedSum[],
    private readonly tier: number,
    isGuard: boolean,
    { permutation, tuning }: Workspace,
  ) {
    this.costs = terms.flatMap(({ costs }) => costs);
    this.typicalChanges = tuning.mostGain;
    const weightOf = ({ weights }: IncrementalCost): number => weights[tier];
    const weights = this.costs.map((cost) => weightOf(cost) * cost.grain).sort((a, b) => a - b);
    this.finest = this.costs.map(weightOf).sort((a, b) => a - b)[0] ?? 1;
    this.unit = weights[0] ?? 1;
    this.heaviest = weights.at(-1) ?? 1;
    this.typicalChange = this.costs.reduce(
      (most, cost) => Math.max(most, weightOf(cost) * cost.typicalChange),
      1,
    );

    const [first, usual, last] = ['first', 'usual', 'last'].map((order) =>
      terms.filter(({ costs }) => costs[0].order === order),
    );
    this.quick = sumOf(first, tuning.mostGain);
    this.rest = sumOf(isGuard ? usual : [...usual, ...last], tuning.mostGain);
    this.seldomBroken = isGuard ? last : [];
    for (const sum of [this.quick, this.rest, ...this.seldomBroken]) {
      sum?.weigh(weightOf, tuning.mostGain * this.heaviest);
    }
    this.evenness = (this.quick?.costs ?? []).flatMap(({ row, runs }) =>
      runs?.batches && !runs.changeCost && uses(tuning, 'uneven runs')
        ? evennessOf(permutation, row, runs.batches)
        : [],
    );
  }

  /** The most that a move is taken to gain in `rest`. */
  mostGain(): number {
    let most = 0;
    for (const { weights, units, typicalChange } of this.rest?.costs ?? []) {
      const gain = Math.min(units, this.typicalChanges * typicalChange);
      most = Math.max(most, weights[this.tier] * gain);
    }
    return most;
  }

  /** The move's change to the evenness of the runs whose number counts. */
  evennessDelta(move: Move): number {
    let total = 0;
    for (const evenness of this.evenness) total += evenness.delta(move);
    return total;
  }

  /** The move's change to the tier: exact if `allowed` is infinite, and else as a sum's. */
  delta(move: Move, allowed: number): number {
    const quick = this.quick?.delta(move, Infinity) ?? 0;
    return quick + (this.rest?.delta(move, allowed - quick) ?? 0);
  }
}
