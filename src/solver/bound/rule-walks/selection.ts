import type { Numbered } from '../../csp-index.js';
import { weightOn } from '../../csp.js';
import type { WalkRule, WalkSetting } from './setting.js';
import { isPinned } from './upper-bounds.js';

/** Which walks to take, and what to count along them. */
export interface WalkPlan {
  readonly rules: readonly WalkRule[];
  /** The constraints whose cost on the level it bounds. */
  readonly counted: readonly number[];
  readonly followsColors: boolean;
  /** The place in a run is followed for the colors whose longest run is at most this. */
  readonly tracked: number;
  /** In place of any cost, count the runs of this color, and take the other colors as one. */
  readonly only?: number;
}

/** How large a relaxation may be. */
export interface WalkLimits {
  /** An estimate from above. */
  readonly arcs: number;
  /** The linear program has a row for each. */
  readonly pairs: number;
}

/** The place in a run is followed up to this length, unless more is seen to pay. */
const TRACKED = 20;

/** A plan for each constraint that costs on the level, alone. */
export function seedsOf(setting: WalkSetting): WalkPlan[] {
  const { rules, colors, level } = setting;
  const countsColors = !!colors && weightOn(colors.constraint, level) > 0;
  // Colors that an earlier level counts are a limit on the walks of this one.
  const bare = {
    rules: [],
    counted: [],
    followsColors: !!colors && !countsColors,
    tracked: TRACKED,
  };
  return [
    ...(countsColors ? [{ ...bare, counted: [colors.index], followsColors: true }] : []),
    ...rules
      .filter((rule) => isCounted(setting, rule))
      .map((rule) => planWith(setting, bare, [rule])),
  ];
}

export function planWith(
  setting: WalkSetting,
  plan: WalkPlan,
  rules: readonly WalkRule[],
): WalkPlan {
  const counted = rules.filter((rule) => isCounted(setting, rule)).map(({ index }) => index);
  return { ...plan, rules: [...plan.rules, ...rules], counted: [...plan.counted, ...counted] };
}

export function planWithout(plan: WalkPlan, rules: readonly Numbered[]): WalkPlan {
  const isKept = (index: number): boolean => rules.every((rule) => rule.index !== index);
  const kept = plan.rules.filter(({ index }) => isKept(index));
  return { ...plan, rules: kept, counted: plan.counted.filter(isKept) };
}

/** A rule that the level's own ceiling pins to what it forces alone serves as a limit instead. */
export function isCounted(
  { level, ceilings }: WalkSetting,
  { constraint, isBarred }: WalkRule,
): boolean {
  const own = ceilings.find((ceiling) => ceiling.level === level);
  return weightOn(constraint, level) > 0 && !isBarred && !(own && isPinned(own, constraint));
}
