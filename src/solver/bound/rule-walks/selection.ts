import type { Numbered } from '../../csp-index.js';
import { weightOn } from '../../csp.js';
import type { FollowedRule, WalkSetting } from './setting.js';
import { isPinned } from './upper-bounds.js';

/** Which walks to take, and what to count along them. */
export interface Selection {
  readonly rules: readonly FollowedRule[];
  /** The constraints whose cost on the level it bounds. */
  readonly counted: readonly number[];
  readonly followsColors: boolean;
  /** The place in a run is followed for the colors whose longest run is at most this. */
  readonly tracked: number;
  /** Whether the master has a row for the most runs of each color. */
  readonly isBranching?: boolean;
}

/** A selection for each constraint that costs on the level, alone. */
export function seedsOf(setting: WalkSetting): Selection[] {
  const { rules, colors, level } = setting;
  const countsColors = !!colors && weightOn(colors.constraint, level) > 0;
  // Colors that an earlier level counts are a limit on the walks of this one.
  const bare = {
    rules: [],
    counted: [],
    followsColors: !!colors && !countsColors,
    tracked: setting.tuning.ruleWalks.tracked,
  };
  return [
    ...(countsColors ? [{ ...bare, counted: [colors.index], followsColors: true }] : []),
    ...rules
      .filter((rule) => isCounted(setting, rule))
      .map((rule) => adding(setting, bare, [rule])),
  ];
}

export function adding(
  setting: WalkSetting,
  selection: Selection,
  rules: readonly FollowedRule[],
): Selection {
  const counted = rules.filter((rule) => isCounted(setting, rule)).map(({ index }) => index);
  return {
    ...selection,
    rules: [...selection.rules, ...rules],
    counted: [...selection.counted, ...counted],
  };
}

export function dropping(selection: Selection, rules: readonly Numbered[]): Selection {
  const isKept = (index: number): boolean => rules.every((rule) => rule.index !== index);
  const kept = selection.rules.filter(({ index }) => isKept(index));
  return { ...selection, rules: kept, counted: selection.counted.filter(isKept) };
}

/**
 * A rule that the level's own upper bound pins to what it forces alone serves as a limit instead.
 */
export function isCounted(
  { level, upperBounds }: WalkSetting,
  { constraint, isBarred }: FollowedRule,
): boolean {
  const own = upperBounds.find((upper) => upper.level === level);
  return weightOn(constraint, level) > 0 && !isBarred && !(own && isPinned(own, constraint));
}
