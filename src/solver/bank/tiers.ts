// A line's costs by tier: tier 0 counts what breaks the hard constraints, and tier k + 1 is level k.
import { assignmentOf } from '../cost.js';
import { indexOf } from '../csp-index.js';
import { isHard, weightOn } from '../csp.js';
import { compareCosts } from '../outcome.js';
import type { PreparedCsp } from '../prepared-csp.js';
import { rangeCosts } from './domains.js';
import { batchesIn, entryOf } from './entry.js';
import { labelsOf, PositionCost, type BreachVisitor, type SwapCost } from './swap-cost.js';
import { tuningOf } from './tuning.js';

/** One attempt to lower a tier, at no cost to the earlier ones. */
export interface Round {
  readonly tier: number;
  /** The tier cannot go below this. */
  readonly target: number;
  /** What a unit of each later tier counts for, beside one of this. */
  readonly foresight: number;
  readonly steps: number;
}

interface TierTerm {
  readonly cost: SwapCost;
  /** Which of a value's labels is the cost's. */
  readonly column: number;
  readonly weight: number;
}

/** A hard constraint's typical change counts about this much. */
const HARD_UNIT = 1000;

/** For each value, a number that it shares with those that may take its place in any batch. */
export function batchesOf(csp: PreparedCsp): Float64Array {
  const groupings = csp.constraints.flatMap((each) => {
    const batches = batchesIn(csp, each);
    return batches?.wantsFew ? [batches.groups] : [];
  });
  return labelsOf(csp.values.length, ...groupings);
}

/** Keeps a line's costs up to date under swaps, and the best line that there has been. */
export class TieredCosts {
  line: Int32Array = new Int32Array();
  /** For each tier its cost, and that cost as it counts: no lower than the level's limit. */
  readonly sums: Float64Array;
  readonly totals: Float64Array;
  private readonly floors: Float64Array;
  readonly best: Float64Array;
  /** For each tier, the least that a useful swap typically changes it by. */
  readonly units: readonly number[];
  /** The work that it has done beyond a few look-ups for each swap. */
  steps = 0;
  /** The most that one swap may spend of what is scarce. */
  ration = Infinity;
  private readonly costs: readonly SwapCost[];
  /** Each value's labels side by side, as most swaps are refused after a look at a few of them. */
  private readonly labels: Int32Array;
  private readonly scarce: readonly SwapCost[];
  private readonly terms: TierTerm[][];
  /** For each tier, the most that a swap is hoped to gain on one term when it has lost on another. */
  private readonly hopes: readonly number[];
  /** For each tier, what a unit counts for. */
  private readonly factors: Float64Array;
  private readonly isDelicate: readonly boolean[];
  /** The hard constraints that the loaded line keeps. */
  private unbroken: readonly SwapCost[] = [];
  private tier = 0;
  private foresight = 1;
  /** The best line, once the one at hand is worse. */
  private saved: Int32Array = new Int32Array();
  private isBest = true;

  constructor(private readonly csp: PreparedCsp) {
    const tiers = csp.levels.length + 1;
    const terms: TierTerm[][] = (this.terms = Array.from({ length: tiers }, () => []));
    const costs: SwapCost[] = (this.costs = []);
    const add = (cost: SwapCost, tier: number, weight: number): void => {
      if (weight === 0) return;
      if (costs.at(-1) !== cost) costs.push(cost);
      terms[tier].push({ cost, column: costs.length - 1, weight });
    };
    const addHard = (cost: SwapCost): void =>
      add(cost, 0, Math.ceil(HARD_UNIT / cost.typicalChange));
    const { confined, required } = indexOf(csp);
    if (confined.length + required.size > 0) addHard(new PositionCost(rangeCosts(csp)));
    for (const each of csp.constraints) {
      const cost = entryOf(csp.kinds.bank, each.kind).swapCost?.(each, csp);
      if (cost && isHard(each)) addHard(cost);
      else if (cost) csp.levels.forEach((_, level) => add(cost, level + 1, weightOn(each, level)));
    }
    this.labels = new Int32Array(csp.values.length * costs.length);
    costs.forEach((cost, column) => {
      const own = labelsOf(csp.values.length, cost.labels);
      own.forEach((label, value) => (this.labels[value * costs.length + column] = label));
    });
    this.scarce = this.costs.filter((cost) => cost.spends);
    const typical = terms.map((own) => own.map(({ cost, weight }) => weight * cost.typicalChange));
    this.units = typical.map((own) => (own.length > 0 ? Math.min(...own) : 1));
    this.hopes = typical.map((own) => tuningOf(csp).trading.mostGain * Math.max(0, ...own));
    [this.totals, this.best, this.sums, this.factors, this.floors] = [0, 0, 0, 0, 0].map(
      () => new Float64Array(tiers),
    );
    const delicate = csp.constraints.filter(
      (each) => batchesIn(csp, each)?.wantsFew || entryOf(csp.kinds.bank, each.kind).positionCosts,
    );
    this.isDelicate = terms.map((_, tier) => delicate.some((each) => weightOn(each, tier - 1) > 0));
    this.floors.set(csp.limits ?? [], 1);
  }

  /** Whether swaps use up something scarce. */
  get isRationed(): boolean {
    return this.scarce.length > 0;
  }

  /** Takes in a line that meets the cardinality and the fixed values, and gives the steps that took. */
  load(line: Int32Array): number {
    const assignment = assignmentOf(this.csp, line);
    const units = new Map(this.costs.map((cost) => [cost, cost.reset(assignment)]));
    this.terms.forEach((own, tier) => {
      this.sums[tier] = own.reduce((sum, { cost, weight }) => sum + weight * units.get(cost)!, 0);
      this.totals[tier] = Math.max(this.sums[tier], this.floors[tier]);
    });
    this.unbroken = this.terms[0].flatMap(({ cost }) => (units.get(cost) === 0 ? cost : []));
    [this.line, this.saved, this.isBest] = [line.slice(), line.slice(), true];
    this.best.set(this.totals);
    return line.length * (2 + this.costs.length);
  }

  aim({ tier, foresight }: Round): void {
    const { care, careInRepair } = tuningOf(this.csp).trading;
    [this.tier, this.foresight] = [tier, foresight];
    this.units.forEach((unit, each) => {
      const later = this.isDelicate[each] ? care : tier === 0 ? careInRepair : 1;
      this.factors[each] = (each > tier ? later : 1) / unit;
    });
  }

  bestLine(): Int32Array {
    return (this.isBest ? this.line : this.saved).slice();
  }

  forEachBreach(tier: number, visit: BreachVisitor): void {
    for (const { cost } of this.terms[tier]) cost.forEachBreach(visit);
    this.steps += (this.line.length * this.terms[tier].length) >> 3;
  }

  /** Whether a value that waits costs something on a tier. */
  isUrgent(tier: number, value: number): boolean {
    return this.terms[tier].some(({ cost }) => cost.waitingCost?.(value));
  }

  /**
   * Whether to make a swap. No tier before the round's may rise. From that one on, a gain pays for
   * losses on the later tiers only, so each beginning of the weighted sum must stay within `allowed`.
   */
  accepts(p: number, q: number, a: number, b: number, allowed: number): boolean {
    const { factors, totals, tier: focus } = this;
    let sum = this.weighted(focus, p, q, a, b, allowed);
    if (sum > allowed || this.spends(p, q, a, b) > (sum < 0 ? this.ration : 0)) return false;
    for (let tier = 0; tier < focus; tier++) {
      const change = this.delta(tier, p, q, a, b, totals[tier] > 0 ? Infinity : 0);
      const total = Math.max(this.sums[tier] + change, this.floors[tier]);
      if (total !== totals[tier]) return total < totals[tier];
    }
    if (focus === 0 && this.foresight > 1 && this.breaksAnother(p, q, a, b)) return false;
    if (sum < 0) sum /= this.foresight;
    for (let tier = focus + 1; tier < factors.length && sum <= allowed; tier++) {
      sum += this.weighted(tier, p, q, a, b, allowed - sum);
    }
    return sum <= allowed;
  }

  apply(p: number, q: number, a: number, b: number): void {
    const { sums, totals, line } = this;
    let rise = 0;
    for (let tier = 0; tier < totals.length; tier++) {
      sums[tier] += this.delta(tier, p, q, a, b, Infinity);
      const total = Math.max(sums[tier], this.floors[tier]);
      rise ||= total - totals[tier];
      totals[tier] = total;
    }
    if (this.isBest && rise > 0) {
      this.saved.set(line);
      this.isBest = false;
      this.steps += line.length >> 7;
    }
    for (const cost of this.costs) if (cost.labels[a] !== cost.labels[b]) cost.apply(p, q, a, b);
    line[p] = b;
    if (q < line.length) line[q] = a;
    this.steps += this.costs.length >> 1;
    if (rise >= 0 || compareCosts(totals, this.best) > 0) return;
    this.best.set(totals);
    this.isBest = true;
  }

  private breaksAnother(p: number, q: number, a: number, b: number): boolean {
    return this.unbroken.some((it) => it.labels[a] !== it.labels[b] && it.delta(p, q, a, b) > 0);
  }

  private spends(p: number, q: number, a: number, b: number): number {
    let total = 0;
    for (const cost of this.scarce) total += cost.spends!(p, q, a, b);
    return total;
  }

  private weighted(tier: number, p: number, q: number, a: number, b: number, most: number): number {
    const factor = this.factors[tier];
    const hope = Math.min(this.totals[tier], this.hopes[tier]);
    return factor * this.delta(tier, p, q, a, b, most / factor + hope);
  }

  /** A swap's change to a tier, or infinity once the terms so far pass `most`. */
  private delta(tier: number, p: number, q: number, a: number, b: number, most: number): number {
    const { labels } = this;
    const terms = this.terms[tier];
    const ofA = a * this.costs.length;
    const ofB = b * this.costs.length;
    let change = 0;
    for (let at = 0; at < terms.length; at++) {
      const { column, cost, weight } = terms[at];
      if (labels[ofA + column] === labels[ofB + column]) continue;
      change += weight * cost.delta(p, q, a, b);
      if (change > most) return Infinity;
    }
    return change;
  }
}
