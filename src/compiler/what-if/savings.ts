import { exactDifference } from '../decimals.js';
import type { Saving, Variant } from './result.js';

/** What is known of a model's optimum. */
export interface Known {
  readonly objective: readonly number[] | null;
  /** `bound[k]` holds among the sequences that are optimal on the earlier levels. */
  readonly bound: readonly number[];
}

/** A sequence's cost caps a level's optimum only if the sequence is optimal on the earlier levels. */
function ceilings({ objective, bound }: Known): number[] {
  let isOptimal = !!objective;
  return bound.map((least, level) => {
    if (!isOptimal) return Infinity;
    isOptimal = objective![level] === least;
    return objective![level];
  });
}

/**
 * For each level, an interval that holds the day's optimum less the variant's. It rests on bounds
 * alone, so a variant whose search was luckier shows no saving for that.
 */
export function savingsOf(day: Known, variant: Known, firstLevel: number): Saving[] {
  if (!day.objective) return day.bound.map(() => ({ atLeast: null, atMost: null }));
  const [dayCeiling, variantCeiling] = [ceilings(day), ceilings(variant)];
  const known = (end: number): number | null => (Number.isFinite(end) ? end : null);
  // While nothing is saved, the day's optimal sequences are optimal for the variant too.
  let isTied = true;
  return day.bound.map((least, level) => {
    if (level < firstLevel) return { atLeast: 0, atMost: 0 };
    const atLeast = Math.max(exactDifference(least, variantCeiling[level]), isTied ? 0 : -Infinity);
    const atMost = exactDifference(dayCeiling[level], variant.bound[level]);
    isTied &&= atMost === 0;
    return { atLeast: known(atLeast), atMost: known(atMost) };
  });
}

export function foundSavings({ objective: before }: Known, after: Known): number[] | null {
  return (
    before && (after.objective?.map((cost, level) => exactDifference(before[level], cost)) ?? null)
  );
}

/** By the savings found, level by level, then the proven ones. A variant with no sequence is last. */
export function byLargestSaving(one: Variant, other: Variant): number {
  const rank = ({ objective, savings }: Variant): number[] => [
    Number(objective !== null),
    ...(objective ?? []).map((cost) => -cost),
    ...savings.map(({ atLeast }) => atLeast ?? 0),
    ...savings.map(({ atMost }) => atMost ?? 0),
  ];
  const theirs = rank(other);
  return (
    rank(one)
      .map((value, at) => theirs[at] - value)
      .find(Boolean) ?? 0
  );
}
