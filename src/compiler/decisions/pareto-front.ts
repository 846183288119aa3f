// What is known of the Pareto front of two costs, and what to ask next by the ε-constraint method
// (Haimes, Lasdon and Wismer, 1971). Costs are whole numbers.

export type CostPair = readonly [number, number];

export interface ParetoPoint<Solution> {
  readonly costs: CostPair;
  readonly solution: Solution;
}

/** Minimise one cost and then the other, with the first cost at most `limit`. */
export interface Question<Solution> {
  readonly minimised: 0 | 1;
  readonly limit: number;
  /** A solution within the limit. */
  readonly start?: Solution;
}

export class ParetoFront<Solution> {
  /** By rising first cost, and so by falling second cost. */
  points: ParetoPoint<Solution>[] = [];
  /** No solution is at or below any of these in both costs. */
  private readonly ruledOut: CostPair[] = [
    [-1, Infinity],
    [Infinity, -1],
  ];

  /** It takes the place of the points that it equals or dominates. */
  add(costs: CostPair, solution: Solution): void {
    if (this.points.some((it) => isWithin(it.costs, costs) && !isWithin(costs, it.costs))) return;
    this.points = [...this.points.filter((it) => !isWithin(costs, it.costs)), { costs, solution }];
    this.points.sort((a, b) => a.costs[0] - b.costs[0]);
  }

  /** `bound` and `reached` are in the order in which the question minimises the costs. */
  learn({ minimised, limit }: Question<Solution>, bound: readonly number[], reached: number): void {
    const ruleOut = (leading: number, following: number): void => {
      const [first, second] = minimised === 0 ? [leading, following] : [following, leading];
      this.ruledOut.push([Math.min(first, limit), second]);
    };
    ruleOut(bound[0] - 1, Infinity);
    // The second bound holds only among the solutions that are optimal in the leading cost.
    if (reached === bound[0]) ruleOut(reached, bound[1] - 1);
  }

  isProven([first, second]: CostPair): boolean {
    return this.isRuledOut([first - 1, second]) && this.isRuledOut([first, second - 1]);
  }

  /** What might still find or prove a point: the two ends first, and then the widest gaps. */
  openQuestions(): Question<Solution>[] {
    const { points } = this;
    if (points.length === 0) return [];
    const [left, right] = [points[0], points.at(-1)!];
    const ends: Question<Solution>[] = [];
    if (!this.isRuledOut([Infinity, right.costs[1] - 1])) {
      ends.push({ minimised: 1, limit: Infinity, start: right.solution });
    }
    if (!this.isRuledOut([left.costs[0] - 1, Infinity])) {
      ends.push({ minimised: 0, limit: Infinity, start: left.solution });
    }
    const gaps = points.slice(1).flatMap(({ costs: next }, at) => {
      const { costs, solution: start } = points[at];
      const area = (next[0] - costs[0]) * (costs[1] - next[1]);
      // Halving a gap spreads the points evenly, and asking at its far end closes it.
      const limits = [Math.floor((costs[0] + next[0]) / 2), next[0] - 1];
      return limits
        .map((limit, order) => ({ minimised: 1 as const, limit, start, rank: area / (1 + order) }))
        .filter(({ limit }) => !this.isRuledOut([limit, costs[1] - 1]));
    });
    return [...ends, ...gaps.sort((a, b) => b.rank - a.rank)];
  }

  private isRuledOut(costs: CostPair): boolean {
    return this.ruledOut.some((corner) => isWithin(costs, corner));
  }
}

const isWithin = (one: CostPair, other: CostPair): boolean =>
  one[0] <= other[0] && one[1] <= other[1];
