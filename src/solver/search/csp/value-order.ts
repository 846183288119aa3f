import { hasWeights, weightOn } from '../../csp.js';
import type { Incumbent } from '../../incumbent.js';
import type { Random } from '../../random.js';
import type { Domain } from '../domain.js';
import { uses, type SearchTuning } from '../tuning.js';
import type { Places } from './places.js';
import type { ValueOrder } from '../problem.js';
import type { SearchRow } from './row.js';

/** What a run from the root is like. */
export interface Restart {
  /** From 0 to 1. */
  readonly noise: number;
  readonly random: Random;
  /** What a cost with these weights matters: about 1 at most. */
  importance(weights: readonly number[]): number;
  /** A factor near 1, so that each run ranks the rules a little differently. */
  drawBias(): number;
}

/** A propagator's say in which value is tried first: that with the highest sum of scores. */
export interface ValueHeuristic {
  /** Called before each run from the root. */
  restart(run: Restart): void;
  /** Called before the next position of a row is scored. `waiting` is an overdue value, or −1. */
  prepare(waiting: number): void;
  score(value: number): number;
  /** A value to score even if the domain is too large to score them all, or −1. */
  favourite?(): number;
  /** How many constraints it stands for. */
  readonly size: number;
}

/** What it is worth to place one of the values that use this share of the room that a rule leaves. */
export function relief(
  utilisation: number,
  bias: number,
  hard: boolean,
  { scores }: SearchTuning,
): number {
  const soft = Math.min(utilisation, scores.mostUtilisation) ** 2 * bias;
  return hard ? (scores.hard * soft) / Math.max(scores.leastUnused, 1 - utilisation) : soft;
}

export interface RowHeuristics {
  readonly row: SearchRow;
  readonly places: Places | undefined;
  readonly heuristics: readonly ValueHeuristic[];
}

/**
 * Tries first the value that the propagators score highest. Each restart draws new noise, and most
 * begin as the best solution does, as in Beck's solution-guided search (2007).
 */
export class HeuristicOrder implements ValueOrder {
  /** Those of the latest choice. */
  steps = 1;
  /** For preparing the heuristics, and in 64ths for scoring a value. */
  private readonly stepsToPrepare: number;
  private readonly stepsToScore: number;
  /** For each level, its largest weight. */
  private readonly heaviest: number[];
  private readonly scored: number;
  /** What costs matter. It falls with each run that ends without a first solution. */
  private care = 1;
  private noise = 0;
  /** The positions before this one take the best solution's values if they can. */
  private followed = Infinity;
  private runs = 0;
  private readonly tuning: SearchTuning;

  constructor(
    private readonly rows: readonly RowHeuristics[],
    private readonly incumbent: Incumbent,
    private readonly random: Random,
  ) {
    const { length, values, levels, constraints } = rows[0].row.csp;
    const { sample } = (this.tuning = rows[0].row.tuning);
    const costed = constraints.filter(hasWeights);
    this.heaviest = levels.map((_, level) =>
      costed.reduce((most, constraint) => Math.max(most, weightOn(constraint, level)), 1),
    );
    const affordable = Math.max(sample.least, sample.perDescent / (rows.length * length));
    this.scored = Math.min(values.length, affordable, sample.most);
    const { heuristics } = rows[0];
    const size = heuristics.reduce((sum, each) => sum + each.size, 0);
    this.stepsToPrepare = 2 + size;
    this.stepsToScore = 12 + 12 * heuristics.length + 2 * size;
  }

  restart(): void {
    const { random, heaviest, tuning } = this;
    const { scores, restarts } = tuning;
    const first = this.runs++ === 0;
    this.care = first || this.incumbent.best ? 1 : this.care / 4;
    this.noise = first ? 0 : random.fraction();
    const importance = (weights: readonly number[]): number =>
      this.care *
      weights.reduceRight((sum, weight, at) => sum * scores.laterLevel + weight / heaviest[at], 0);
    const drawBias = (): number =>
      1 + this.noise * restarts.ruleNoise * (2 * random.fraction() - 1);
    for (const heuristic of new Set(this.rows.flatMap((row) => row.heuristics))) {
      heuristic.restart({ noise: this.noise, random, importance, drawBias });
    }
    const isGuided = random.fraction() < restarts.guided && uses(tuning, 'solution guidance');
    this.followed = isGuided ? random.below(this.rows[0].row.csp.length) : 0;
  }

  choose(variable: number, domain: Domain): number {
    const { row, places, heuristics } = this.rows[variable % this.rows.length];
    this.steps = 2;
    if (this.incumbent.best && row.position < this.followed) {
      const value = this.incumbent.best.values[row.index * row.csp.length + row.position];
      if (domain.has(value)) return value;
    }
    if (domain.next(domain.next(0) + 1) < 0) return domain.next(0);
    const overdue = places?.overdue() ?? -1;
    if (overdue >= 0 && domain.has(overdue)) return overdue;
    for (const each of heuristics) each.prepare(overdue);
    this.steps = this.stepsToPrepare;

    const start = this.random.below(row.stock.length);
    const first = domain.next(start) < 0 ? domain.next(0) : domain.next(start);
    let best = first;
    let bestScore = -Infinity;
    let value = first;
    for (let scored = 0; scored < this.scored; scored++) {
      this.steps += this.stepsToScore / 64;
      const score = this.score(heuristics, value);
      if (score > bestScore) [best, bestScore] = [value, score];
      value = domain.next(value + 1);
      if (value < 0) value = domain.next(0);
      if (value === first) return best;
    }
    for (const each of heuristics) {
      const favourite = each.favourite?.() ?? -1;
      if (favourite < 0 || !domain.has(favourite)) continue;
      if (this.score(heuristics, favourite) >= bestScore) return favourite;
    }
    return best;
  }

  private score(heuristics: readonly ValueHeuristic[], value: number): number {
    let score = this.noise * this.tuning.restarts.valueNoise * this.random.fraction();
    for (let index = 0; index < heuristics.length; index++) score += heuristics[index].score(value);
    return score;
  }
}
