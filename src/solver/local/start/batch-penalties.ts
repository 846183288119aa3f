// A penalty grows for as long as its run or window stays broken, as in Morris's breakout method (1993).
import { uses, type LocalTuning } from '../tuning.js';
import type { BatchLine } from './batch-line.js';
import type { BatchProblem } from './batch-problem.js';

/** Goes geometrically from the first number to the last, as the progress goes from 0 to 1. */
export const between = ([first, last]: readonly number[], progress: number): number =>
  first * (last / first) ** progress;

/**
 * Each car and each group has a factor on a floor that rises through the cooling. No penalty passes
 * the true weight.
 */
export class BatchPenalties {
  private readonly tuning: LocalTuning['batches'];
  private readonly ceiling: number;
  private readonly ofCars: Float64Array;
  private readonly ofGroups: Float64Array[];

  constructor(
    private readonly problem: BatchProblem,
    private readonly line: BatchLine,
    tuning: LocalTuning,
  ) {
    this.tuning = tuning.batches;
    this.ceiling = uses(tuning, 'breakout') ? this.tuning.ceiling : 1;
    this.ofCars = line.windows.penalties.map(() => 1);
    this.ofGroups = line.runs.map(({ penalties }) => penalties.map(() => 1));
  }

  /** Renews the penalties and lists the breaches. Gives the line's true cost. */
  adapt(progress: number, advance: number, breaches: number[]): number {
    const { ofCars, ofGroups, tuning, ceiling } = this;
    const { runs, windows } = this.line;
    const { timeWeight } = this.problem;
    const [carGrowth, groupGrowth] = [tuning.windowGrowth, tuning.runGrowth].map((growth) =>
      Math.exp((growth + tuning.decay) * advance),
    );
    const decay = Math.exp(-tuning.decay * advance);
    const settle = (
      factors: Float64Array,
      into: Float64Array,
      floor: number,
      most: number,
    ): void => {
      for (let index = 0; index < factors.length; index++) {
        factors[index] = Math.min(ceiling, Math.max(1, decay * factors[index]));
        into[index] = Math.min(most, floor * factors[index]);
      }
    };

    const misses = windows.survey((position, car) => {
      breaches.push(position);
      ofCars[car] *= carGrowth;
    });
    settle(ofCars, windows.penalties, between(tuning.windowPenalties, progress), timeWeight);
    windows.reprice();
    return runs.reduce((total, each, index) => {
      const broken = new Set<number>();
      const cost = each.survey((start, end, group) => {
        breaches.push(start, end - 1);
        broken.add(group);
      });
      for (const group of broken) ofGroups[index][group] *= groupGrowth;
      const floor = between(tuning.runPenalties, progress);
      settle(ofGroups[index], each.penalties, floor, each.batching.weight);
      return total + cost;
    }, timeWeight * misses);
  }
}
