import type { PricedWalks, WalkPart } from '../../certificate.js';
import type { Task } from '../../task.js';
import { WalkPricing } from '../column-generation/column-generation.js';
import type { LedgerEntry } from '../level-bound.js';
import { relax, type Relaxation } from './relaxation/relaxation.js';
import type { WalkLimits, WalkPlan } from './selection.js';
import type { WalkSetting } from './setting.js';

/** What is kept of a relaxation that was priced. Costs and prices are weighted. */
export interface Trial {
  readonly plan: WalkPlan;
  /** What it proves, and that before rounding up. */
  readonly bound: number;
  readonly lower: number;
  /** Other prices for the same plan prove no more than this. It may be Infinity. */
  readonly upper: number;
  /** Every cost that it counts is a multiple of this. */
  readonly unit: number;
  readonly proof: PricedWalks;
  /** The fewest runs that it took some colors to have. */
  readonly lemmas: RunLemmas;
  /** By group, the runs in the linear program's mix. */
  readonly runs: ReadonlyMap<number, number>;
  readonly arcs: number;
  /** The arcs that the checker visits for it. */
  readonly effort: number;
  /** To start another trial from: the price of each value, and of the other sums by their keys. */
  readonly valuePrices: Float64Array;
  readonly sumPrices: ReadonlyMap<string, number>;
}

/** By group, a trial that proves how many runs it needs. */
export type RunLemmas = ReadonlyMap<number, Trial>;

export interface TrialOptions {
  readonly limits: WalkLimits;
  /** The prices to begin at, and the lemmas to use. */
  readonly start?: Trial;
  /** It is of no use unless it proves more than this before rounding, and of no more past `goal`. */
  readonly floor: number;
  readonly goal: number;
}

/** Building an arc takes the checker about as long as visiting this many, and so does a rule's step. */
const VISITS_PER_ARC = 10;
const VISITS_PER_RULE = 2;
/** Pricing may end once what is left to gain is this share of what was gained. */
const TOLERANCE = 0.1;

/** Prices a plan. Undefined if it is too large. */
export function* runTrial(
  setting: WalkSetting,
  plan: WalkPlan,
  { limits, start, floor, goal }: TrialOptions,
): Task<Trial | undefined> {
  const relaxation = yield* relax(setting, plan, limits);
  if (!relaxation) return undefined;
  const { objective } = relaxation;
  const pricing = pricingOf(setting, relaxation, start);
  if (!pricing) return undefined;

  const inUnits = (cost: number): number => (cost - objective.forced) / objective.unit;
  while ((yield* pricing.improve()) && pricing.units < inUnits(goal)) {
    const { lower, upper, units } = pricing;
    if (upper <= inUnits(floor)) break;
    if (!pricing.mayPass(units) && upper - lower < TOLERANCE * (lower - inUnits(floor))) break;
  }
  return pricing.lower > -Infinity
    ? trialOf(setting, pricing, start?.lemmas ?? new Map())
    : undefined;
}

/** Pricing that begins where another trial ended. Undefined if the weights are too large to be exact. */
export function pricingOf(
  setting: WalkSetting,
  relaxation: Relaxation,
  start?: Trial,
): WalkPricing | undefined {
  const { sums, pairs, groups } = relaxation;
  const totals = sums.map(
    ({ total }, at) => start?.lemmas.get(groups[at - pairs.length])?.bound ?? total,
  );
  const pricing = new WalkPricing(relaxation, totals, startOf(setting, relaxation, start));
  return pricing.scale >= 1 ? pricing : undefined;
}

/** A pair starts at the mean price of its cars, which proves as much if it only splits others. */
function startOf({ row }: WalkSetting, relaxation: Relaxation, start?: Trial): number[] {
  const { sums, pairs, objective } = relaxation;
  return sums.map(({ key, total }, at) => {
    if (!start) return 0;
    const add = (sum: number, value: number): number =>
      sum + row.counts[value] * start.valuePrices[value];
    const price =
      at < pairs.length ? pairs[at].values.reduce(add, 0) / total : start.sumPrices.get(key);
    return (price ?? 0) / objective.unit;
  });
}

function trialOf({ row }: WalkSetting, pricing: WalkPricing, lemmas: RunLemmas): Trial {
  const { relaxation, prices, scale } = pricing;
  const { plan, pairs, sums, groups, graph, tries } = relaxation;
  const { unit, forced } = relaxation.objective;
  const weighted = prices.map((price) => (price * unit) / scale);
  const valuePrices = new Float64Array(row.counts.length);
  pairs.forEach(({ values }, at) => values.forEach((value) => (valuePrices[value] = weighted[at])));

  const mixed = pricing.master.sums;
  const arcs = graph.targets.length;
  const followed = plan.rules.map(({ index }) => index);
  return {
    plan,
    bound: pricing.units * unit + forced,
    lower: pricing.lower * unit + forced,
    upper: pricing.upper * unit + forced,
    unit,
    proof: { followed, tracked: plan.tracked, scale, prices: [...prices] },
    lemmas,
    runs: new Map(groups.map((group, at) => [group, mixed[pairs.length + at]])),
    arcs,
    effort: arcs * (VISITS_PER_ARC + pricing.sweeps) + tries * followed.length * VISITS_PER_RULE,
    valuePrices,
    sumPrices: new Map(sums.map(({ key }, at) => [key, weighted[at]])),
  };
}

/** A trial as a part of a certificate. */
export function entryOf({ rowIndex, colors, ceilings }: WalkSetting, trial: Trial): LedgerEntry {
  const { plan, proof, bound } = trial;
  const lemmas = [...trial.lemmas];
  const trials = [trial, ...trial.lemmas.values()];
  const constraints = new Set([
    ...trials.flatMap((each) => each.proof.followed),
    ...(plan.followsColors ? [colors!.index, ...colors!.grounds] : []),
  ]);
  const part: WalkPart = {
    kind: 'walk',
    row: rowIndex,
    constraints: [...constraints].sort((a, b) => a - b),
    counted: plan.counted,
    ...(plan.followsColors && { colors: colors!.index }),
    given: ceilings.map(({ level, atMost, entries }) => ({
      level,
      atMost,
      parts: entries.map((entry) => entry.part),
    })),
    ...proof,
    ...(lemmas.length > 0 && { runs: lemmas.map(([color, each]) => ({ color, ...each.proof })) }),
  };
  const checked = [...trials, ...ceilings.flatMap(({ entries }) => entries)];
  const effort = checked.reduce((sum, each) => sum + (each.effort ?? 0), 0);
  return { counted: plan.counted, bound, part, effort };
}
