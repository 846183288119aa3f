import { hasWeights, weightOn } from '../../csp.js';
import type { Incumbent } from '../../incumbent.js';
import type { Random } from '../../random.js';
import type { Domain } from '../domain.js';
import type { Places } from './places.js';
import type { ValueOrder } from '../problem.js';
import type { SearchRow } from './row.js';

/** What a unit of cost takes from a score. Relief to a fully used rule adds 1. */
export const COST = 3;
/** A rule that is past this utilisation will be broken whatever comes next. */
const MOST_UTILISATION = 1.2;
/** Relief to a hard rule counts this many times, over the share of it that is unused. */
const HARD = 2;
const LEAST_SLACK = 0.02;
/** The most that a restart's noise changes a rule's relief by. */
const RULE_NOISE = 0.3;

/** The score of what a hard rule cannot do without. */
export const VITAL = HARD / LEAST_SLACK;

/** What a run from the root is like. */
export interface Restart {
  /** From 0 to 1. */
  readonly noise: number;
  readonly random: Random;
  /** What a cost with these weights matters: about 1 at most. */
  importance(weights: readonly number[]): number;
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

/** A factor near 1, so that each run ranks the rules a little differently. */
export function drawBias({ noise, random }: Restart): number {
  return 1 + noise * RULE_NOISE * (2 * random.fraction() - 1);
}

/** What it is worth to place one of the values that use this share of the room that a rule leaves. */
export function relief(utilisation: number, bias: number, hard: boolean): number {
  const soft = Math.min(utilisation, MOST_UTILISATION) ** 2 * bias;
  return hard ? (HARD * soft) / Math.max(LEAST_SLACK, 1 - utilisation) : soft;
}

/** Of a large domain only a part is scored: about this many values in a whole descent. */
const SCORED_PER_DESCENT = 2_000_000;
const [LEAST_SCORED, MOST_SCORED] = [32, 400];
/** What a level matters, next to the one before it. */
const LEVEL_FACTOR = 0.03;
/** The most that a restart's noise adds to a value's score. */
const VALUE_NOISE = 0.2;
/** The share of the restarts that begin as the best solution does. */
const FOLLOW = 0.8;

export interface RowHeuristics {
  readonly row: SearchRow;
  readonly places: Places | undefined;
  readonly heuristics: readonly ValueHeuristic[];
}

/**
 * Tries first the value that the propagators score highest. Each restart draws new noise, and most
 * begin as the best solution does.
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

  constructor(
    private readonly rows: readonly RowHeuristics[],
    private readonly incumbent: Incumbent,
    private readonly random: Random,
  ) {
    const { length, values, levels, constraints } = rows[0].row.csp;
    const costed = constraints.filter(hasWeights);
    this.heaviest = levels.map((_, level) =>
      costed.reduce((most, constraint) => Math.max(most, weightOn(constraint, level)), 1),
    );
    const affordable = Math.max(LEAST_SCORED, SCORED_PER_DESCENT / (rows.length * length));
    this.scored = Math.min(values.length, affordable, MOST_SCORED);
    const { heuristics } = rows[0];
    const size = heuristics.reduce((sum, each) => sum + each.size, 0);
    this.stepsToPrepare = 2 + size;
    this.stepsToScore = 12 + 12 * heuristics.length + 2 * size;
  }

  restart(): void {
    const { random, heaviest } = this;
    const first = this.runs++ === 0;
    this.care = first || this.incumbent.best ? 1 : this.care / 4;
    this.noise = first ? 0 : random.fraction();
    const importance = (weights: readonly number[]): number =>
      this.care *
      weights.reduceRight((sum, weight, at) => sum * LEVEL_FACTOR + weight / heaviest[at], 0);
    for (const heuristic of new Set(this.rows.flatMap((row) => row.heuristics))) {
      heuristic.restart({ noise: this.noise, random, importance });
    }
    this.followed = random.fraction() < FOLLOW ? random.below(this.rows[0].row.csp.length) : 0;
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
    let score = this.noise * VALUE_NOISE * this.random.fraction();
    for (let index = 0; index < heuristics.length; index++) score += heuristics[index].score(value);
    return score;
  }
}
