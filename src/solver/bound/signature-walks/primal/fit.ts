import type { Random } from '../../../random.js';
import type { Task } from '../../../task.js';
import { principalAxes, type PrincipalAxes } from './principal-axes.js';
import type { RandomWalks } from './random-walks.js';

/** Tilts under which random walks have the wanted features on average. */
export interface Fit extends PrincipalAxes {
  /** The demands, and last a loss within the slack. */
  readonly wanted: Float64Array;
  readonly tilts: Float64Array;
}

const FIRST_LOSS_TILT = -8;
const MOST_PASSES = 50;
const DRAWS_PER_FEATURE = 4;
/** How many draws look at a step that went too far, and how much and how long that counts. */
const WALL = { draws: 8, weight: 2, fade: 0.75 };
/** The variance added along every axis, and the most that a tilt moves at once. */
const RIDGE = 0.05;
const LONGEST_STEP = 3;
/** The fit ends when Newton's step promises to lower the entropy by less than this. */
const CLOSE = 1;

/**
 * Finds the distribution of most entropy whose mean is `wanted`, by Newton's method on its convex
 * dual, with the mean and covariance of a sample. It leaves `walks` at the tilts that it gives.
 * Undefined if the entropy falls below 0, as then no walk has these features.
 */
export function* fitTilts(
  walks: RandomWalks,
  demands: readonly number[],
  slack: number,
  random: Random,
  start?: Float64Array,
): Task<Fit | undefined> {
  const wanted = Float64Array.of(...demands, slack);
  const [size, loss] = [wanted.length, demands.length];
  // A short cycle that no draw takes may outweigh all else a step further on. Such a step is taken
  // back, and what it met counts as curvature from then on, as in a quasi-Newton method.
  const walls = new Float64Array(size * size);
  let best: (Sample & { tilts: Float64Array; entropy: number }) | undefined;
  let step: Float64Array = new Float64Array(size);
  if (start) step.set(start);
  else step[loss] = FIRST_LOSS_TILT;
  for (let pass = 1, isLast = false; ; pass++) {
    const tilts = step.map((move, at) => move + (best?.tilts[at] ?? 0));
    tilts[loss] = Math.min(0, tilts[loss]);
    yield* walks.tilt(tilts);
    const entropy = tilts.reduce((sum, tilt, at) => sum - tilt * wanted[at], walks.logTotal);
    if (!(entropy > -CLOSE)) return undefined;
    if (isLast) break;
    const isBetter = !best || entropy < best.entropy + CLOSE;
    const drawn = yield* sample(
      walks,
      size,
      isBetter ? DRAWS_PER_FEATURE * size : WALL.draws,
      random,
    );
    if (isBetter) {
      best = { ...drawn, tilts, entropy };
      if (tilts[loss] === 0) wanted[loss] = Math.min(slack, drawn.mean[loss]);
      walls.forEach((value, at) => (walls[at] = WALL.fade * value));
    } else {
      const change = drawn.mean.map((value, at) => value - best!.mean[at]);
      const rise = change.reduce((sum, value, at) => sum + value * step[at], 0);
      accumulate(change, WALL.weight / Math.max(1, rise), drawn.mean, walls);
    }
    const curvature = principalAxes(
      best!.covariance.map((value, at) => value + walls[at]),
      size,
    );
    yield (size ** 3) >> 2;
    const newton = newtonStep(
      curvature,
      wanted.map((value, at) => value - best!.mean[at]),
    );
    isLast = newton.gain < CLOSE || pass >= MOST_PASSES;
    if (isLast && isBetter) break;
    step = isLast ? step.fill(0) : newton.step;
  }
  return { ...principalAxes(best!.covariance, size), wanted, tilts: best!.tilts };
}

interface Sample {
  readonly mean: Float64Array;
  readonly covariance: Float64Array;
}

function* sample(walks: RandomWalks, size: number, draws: number, random: Random): Task<Sample> {
  const [mean, features] = [new Float64Array(size), new Float64Array(size)];
  const covariance = new Float64Array(size * size);
  for (let draw = 0; draw < draws; draw++) {
    walks.draw(random, features.fill(0));
    accumulate(features, 1 / draws, mean, covariance);
    yield walks.graph.layers.length + (covariance.length >> 5);
  }
  accumulate(mean, -1, features, covariance);
  return { mean, covariance };
}

/** Adds a share of a vector to `sum`, and of its outer product to `products`. */
function accumulate(
  vector: Float64Array,
  share: number,
  sum: Float64Array,
  products: Float64Array,
): void {
  for (let row = 0, at = 0; row < vector.length; row++) {
    const part = share * vector[row];
    sum[row] += part;
    for (let column = 0; column < vector.length; column++) products[at++] += part * vector[column];
  }
}

function newtonStep(
  { shares, variances }: PrincipalAxes,
  shortfall: Float64Array,
): { step: Float64Array; gain: number } {
  const size = shortfall.length;
  const step = new Float64Array(size);
  let gain = 0;
  for (let axis = 0; axis < size; axis++) {
    let along = 0;
    for (let at = 0; at < size; at++) along += shares[at * size + axis] * shortfall[at];
    const move = along / (variances[axis] + RIDGE + Math.abs(along) / LONGEST_STEP);
    gain += (move * along) / 2;
    for (let at = 0; at < size; at++) step[at] += move * shares[at * size + axis];
  }
  return { step, gain };
}
