import type { TierCost } from '../state/tier-cost.js';
import type { Band, LocalTuning } from '../tuning.js';

/** What the temperatures of a stage depend on. */
export interface Course {
  readonly tier: number;
  /** Whether only short windows count. */
  readonly isNarrow: boolean;
  readonly isPenalised: boolean;
  readonly isHinted: boolean;
  readonly stepsPerPosition: number;
  /** Picks one of the starting temperatures. */
  readonly variant: number;
}

/** Where a cooling stands before one of its turns. */
export interface CoolingPoint {
  /** From 0 to 1, and how much of that the last turn made. */
  readonly progress: number;
  readonly advance: number;
  readonly temperature: number;
  /** The steps of a turn, for each position. */
  readonly stepsPerPosition: number;
}

/** The temperature, which falls geometrically as the progress goes from 0 to 1. */
export function coolingFor(
  energy: TierCost,
  course: Course,
  { cooling, rounds }: LocalTuning,
): (progress: number) => number {
  const { variant, stepsPerPosition, isPenalised } = course;
  const { repair, meltEvery } = cooling;
  if (isPenalised && course.tier === 0) return () => repair * energy.typicalChange;
  const { hot, cold } = bandFor(energy, course, cooling);
  const melts =
    variant % meltEvery === meltEvery - 1 || energy.heaviest >= rounds.splitRatio * energy.unit;
  const melted = melts ? energy.heaviest : energy.unit;
  const scale = (isPenalised ? energy.typicalChange : melted) / energy.unit;
  const hottest = energy.costs.reduce(
    (most, { weights, meltingPoint }) =>
      Math.max(most, (weights[course.tier] * meltingPoint) / energy.unit),
    scale * hot[variant % hot.length],
  );
  const range = (hottest / cold) ** warmth(stepsPerPosition, cooling);
  return (progress) => energy.unit * cold * range ** (1 - progress);
}

/** How much of the heat a cooling is let have, from 0 to 1. */
export function warmth(
  stepsPerPosition: number,
  { stepsToWarm, stepsToHeat }: LocalTuning['cooling'],
): number {
  const share = Math.log(stepsPerPosition / stepsToWarm) / Math.log(stepsToHeat / stepsToWarm);
  return Math.max(0, Math.min(1, share));
}

function bandFor(energy: TierCost, course: Course, bands: LocalTuning['cooling']): Band {
  const { tier, isNarrow, isPenalised, isHinted } = course;
  const isLater = tier > 1;
  if (isHinted && !isNarrow && (isPenalised || energy.quick)) return bands.hinted;
  if (isPenalised && !isNarrow) return bands.penalised;
  if (energy.quick) return bands.changes;
  if (isNarrow) return isLater ? bands.narrowLater : bands.narrow;
  return isLater ? bands.later : bands.first;
}
