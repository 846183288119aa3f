/** Advice on which value to put next, as the first row is built from left to right. */
export interface Guide {
  /** What following one position costs it, counted in values looked at. */
  readonly effort: number;
  /** What scoring a value costs it, in the same count, if that is more than a few look-ups. */
  readonly scoring?: number;
  /** Called before the values are scored for a position. */
  prepare?(position: number): void;
  /** Lower is better. Causing one unit of cost scores about the constraint's `importance`. */
  score(value: number): number;
  /** Lists of values that a sample must not miss. The caller drops those that are sold out. */
  favourites?(): number[][];
  /** `isChosen` is false for a value that was placed beforehand. */
  append(position: number, value: number, isChosen: boolean): void;
}

/** How much more one tier counts than the next. */
export const TIER_RATIO = 100;

/** Folds the weights on the tiers into one number, in which the first level's count once. */
export function importance([hard, ...levels]: readonly number[]): number {
  return hard * TIER_RATIO + levels.reduceRight((later, weight) => weight + later / TIER_RATIO, 0);
}

/** Deadlines this far off count half as much as one that is at hand. */
const HORIZON = 32;

/** A guide's score, before its weight, for a value that should stand from `earliest` to `latest`. */
export function deadlineScore(position: number, earliest: number, latest: number): number {
  if (position < earliest) return 1 - HORIZON / (HORIZON + earliest - position) + 1 / HORIZON;
  const slack = latest - position;
  return slack < 0 ? -2 + HORIZON / (HORIZON - slack) : -HORIZON / (HORIZON + slack);
}
