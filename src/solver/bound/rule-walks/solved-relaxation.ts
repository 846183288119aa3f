import type { PricedWalks, RunBranches, WalkPart } from '../../certificate.js';
import type { Task } from '../../task.js';
import { ColumnGeneration } from '../column-generation/column-generation.js';
import type { ProvenPart } from '../level-bound.js';
import { uses, type WalkLimits } from '../tuning.js';
import { RulePricing, type RuleLp } from './pricing/pricing.js';
import { relax, type Relaxation } from './relaxation/relaxation.js';
import type { Selection } from './selection.js';
import type { WalkSetting } from './setting.js';

/** What is kept of a relaxation that was priced. Costs and dual values are weighted. */
export interface SolvedRelaxation {
  readonly selection: Selection;
  /** What it proves, and that before rounding up. */
  readonly bound: number;
  readonly lower: number;
  /** Other dual values for the same selection prove no more than this. It may be Infinity. */
  readonly upper: number;
  /** Every cost that it counts is a multiple of this. */
  readonly unit: number;
  readonly proof: PricedWalks;
  /** If it has them, they prove its `bound`. */
  readonly branches?: RunBranches;
  readonly arcs: number;
  /** The arcs that the checker visits for it. */
  readonly effort: number;
  /** To start another from: the dual values by value, and those of the other sums by key. */
  readonly valueDuals: Float64Array;
  readonly sumDuals: ReadonlyMap<string, number>;
}

export interface SolveOptions {
  readonly limits: WalkLimits;
  /** The dual values  to begin at. */
  readonly start?: SolvedRelaxation;
  /**
   * It is of no use unless it proves more than this before rounding, and of no more past `goal`.
   */
  readonly floor: number;
  readonly goal: number;
}

/**
 * Building an arc takes the checker about as long as visiting this many, and so does a rule's step.
 */
const VISITS_PER_ARC = 10;
const VISITS_PER_RULE = 2;

/** Solves the relaxation of a selection. Undefined if it is too large. */
export function* solveRelaxation(
  setting: WalkSetting,
  selection: Selection,
  { limits, start, floor, goal }: SolveOptions,
): Task<SolvedRelaxation | undefined> {
  const relaxation = yield* relax(setting, selection, limits);
  if (!relaxation) return undefined;
  const { objective } = relaxation;
  const lp = lpOf(setting, relaxation, start);
  if (!lp) return undefined;

  const inUnits = (cost: number): number => (cost - objective.forced) / objective.unit;
  while ((yield* lp.iterate()) && lp.bound < inUnits(goal)) {
    const { lower, upper, bound } = lp;
    const isNear = upper - lower < setting.tuning.ruleWalks.leftToGain * (lower - inUnits(floor));
    if (lp.hasConverged || upper <= inUnits(floor)) break;
    if (isNear && !lp.mayPass(bound)) break;
  }
  return lp.lower > -Infinity ? resultOf(setting, lp) : undefined;
}

/**
 * Column generation that begins where another ended. Undefined if the weights are too large to be
 * exact.
 */
export function lpOf(
  setting: WalkSetting,
  relaxation: Relaxation,
  start?: SolvedRelaxation,
): RuleLp | undefined {
  const totals = relaxation.sums.map(({ total }) => total);
  const { stabilisation, detours } = setting.tuning.ruleWalks;
  const pricing = new RulePricing(relaxation, uses(setting.tuning, 'detours') ? detours : 0);
  if (pricing.scale < 1) return undefined;
  const duals = startOf(setting, relaxation, start).map((dual) => dual * pricing.scale);
  return new ColumnGeneration(pricing, totals, duals, stabilisation);
}

/**
 * A pair starts at the mean dual value of its cars, which proves as much if it only splits others.
 */
function startOf({ row }: WalkSetting, relaxation: Relaxation, start?: SolvedRelaxation): number[] {
  const { sums, pairs, objective } = relaxation;
  return sums.map(({ key, total }, at) => {
    if (!start) return 0;
    const add = (sum: number, value: number): number =>
      sum + row.counts[value] * start.valueDuals[value];
    const dual =
      at < pairs.length ? pairs[at].values.reduce(add, 0) / total : start.sumDuals.get(key);
    return (dual ?? 0) / objective.unit;
  });
}

export function resultOf({ row }: WalkSetting, lp: RuleLp): SolvedRelaxation {
  const { duals } = lp;
  const { relaxation, scale } = lp.pricing;
  const { selection, pairs, sums, graph, tries } = relaxation;
  const { unit, forced } = relaxation.objective;
  const weighted = duals.map((dual) => (dual * unit) / scale);
  const valueDuals = new Float64Array(row.counts.length);
  pairs.forEach(({ values }, at) => values.forEach((value) => (valueDuals[value] = weighted[at])));

  const arcs = graph.targets.length;
  const followed = selection.rules.map(({ index }) => index);
  return {
    selection,
    bound: lp.bound * unit + forced,
    lower: lp.lower * unit + forced,
    upper: lp.upper * unit + forced,
    unit,
    proof: { followed, tracked: selection.tracked, scale, prices: [...duals] },

    arcs,
    effort: arcs * (VISITS_PER_ARC + lp.passes) + tries * followed.length * VISITS_PER_RULE,
    valueDuals,
    sumDuals: new Map(sums.map(({ key }, at) => [key, weighted[at]])),
  };
}

/** A solved relaxation as a part of a certificate. */
export function partOf(
  { rowIndex, colors, upperBounds }: WalkSetting,
  solved: SolvedRelaxation,
): ProvenPart {
  const { selection, proof, bound, branches } = solved;
  const constraints = new Set([
    ...proof.followed,
    ...(selection.followsColors ? [colors!.index, ...colors!.grounds] : []),
  ]);
  const walk: WalkPart = {
    kind: 'walk',
    row: rowIndex,
    constraints: [...constraints].sort((a, b) => a - b),
    counted: selection.counted,
    ...(selection.followsColors && { colors: colors!.index }),
    ...(selection.followsColors && colors!.isTimed && { timeWindows: true }),
    given: upperBounds.map(({ level, atMost, parts }) => ({
      level,
      atMost,
      parts: parts.map((part) => part.proof),
    })),
    ...proof,
    ...(branches && { prices: [], branches }),
  };
  const checked = [solved, ...upperBounds.flatMap(({ parts }) => parts)];
  const effort = checked.reduce((sum, each) => sum + (each.effort ?? 0), 0);
  return { counted: selection.counted, bound, proof: walk, effort };
}
