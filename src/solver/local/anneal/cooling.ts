import type { Criterion } from '../state/tier-cost.js';
import { GAP } from './split-levels.js';

/** Temperatures, in units of the smallest weight: those to start from, by turns, and the one to end at. */
interface Band {
  readonly hot: readonly number[];
  readonly cold: number;
}

const NARROW: Band = { hot: [0.065, 0.075, 0.065, 0.12], cold: 0.06 };
const FIRST: Band = { hot: [0.15, 0.25, 0.12, 0.4], cold: 0.08 };
const CHANGES: Band = { hot: [0.25, 0.2, 0.3], cold: 0.12 };
/** Behind a tight earlier level few moves are left, and it takes more heat to get anywhere. */
const LATER: Band = { hot: [0.8, 1.5, 0.6], cold: 0.1 };
const NARROW_LATER: Band = { hot: [0.15, 0.3, 0.1, 0.8], cold: 0.07 };
const PRICED: Band = { hot: [0.16], cold: 0.08 };
/** A hint has the right runs in the large, which must not melt. */
const HINTED: Band = { hot: [0.13], cold: 0.08 };
/** A priced repair keeps one temperature, in swings: its prices do the work. */
const REPAIR_HEAT = 0.3;

/** With few steps for each position, heat only undoes work: it is let in between these two. */
const STEPS_TO_WARM = 300;
const STEPS_TO_HEAT = 10_000;
/** One cooling in this many starts hot enough to loosen the heaviest weight too. */
const MELT_EVERY = 5;

export interface Course {
  readonly tier: number;
  /** Whether only short windows count. */
  readonly isNarrow: boolean;
  readonly isPriced: boolean;
  readonly isHinted: boolean;
  readonly stepsPerPosition: number;
  /** Picks one of the starting temperatures. */
  readonly variant: number;
}

/** Where a cooling stands before one of its turns. */
export interface Moment {
  /** From 0 to 1, and how much of that the last turn made. */
  readonly progress: number;
  readonly advance: number;
  readonly temperature: number;
  /** The steps of a turn, for each position. */
  readonly stepsPerPosition: number;
}

/** The temperature as a function of progress, from 0 to 1. */
export function coolingFor(energy: Criterion, course: Course): (progress: number) => number {
  if (course.isPriced && course.tier === 0) return () => REPAIR_HEAT * energy.swing;
  const { hot, cold } = bandFor(energy, course);
  const { variant, stepsPerPosition } = course;
  const melts = variant % MELT_EVERY === MELT_EVERY - 1 || energy.heaviest >= GAP * energy.unit;
  const melted = melts ? energy.heaviest : energy.unit;
  const scale = (course.isPriced ? energy.swing : melted) / energy.unit;
  const warmth =
    Math.log(stepsPerPosition / STEPS_TO_WARM) / Math.log(STEPS_TO_HEAT / STEPS_TO_WARM);
  const range = ((scale * hot[variant % hot.length]) / cold) ** Math.max(0, Math.min(1, warmth));
  return (progress) => energy.unit * cold * range ** (1 - progress);
}

function bandFor(energy: Criterion, { tier, isNarrow, isPriced, isHinted }: Course): Band {
  const isLater = tier > 1;
  if (isHinted && !isNarrow && (isPriced || energy.quick)) return HINTED;
  if (isPriced && !isNarrow) return PRICED;
  if (energy.quick) return CHANGES;
  if (isNarrow) return isLater ? NARROW_LATER : NARROW;
  return isLater ? LATER : FIRST;
}
