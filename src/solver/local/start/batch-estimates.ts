// What the cars that are left will cost, by which the batch start compares its partial sequences.
import type { Batching, BatchProblem, Family } from './batch-problem.js';

/**
 * The least that a group's runs can cost from here on, if it has `left` cars and its open run is
 * `run` long. That run's change has been charged, and so has any length beyond the limit.
 */
export function openRunEstimate(batching: Batching, left: number, run: number): number {
  const { least, limit, weight, changeWeight } = batching;
  const total = left + Math.min(run, limit);
  const runs = Math.max(1, Math.ceil(total / limit));
  const short = Math.max(least, total - left) + (runs - 1) * least - total;
  const long = runs > 1 ? total - (runs - 1) * limit : Infinity;
  // Half of the changes go by the cars, so that room to spare in the last run counts for something.
  return (
    weight * Math.max(0, Math.min(short, long)) + (changeWeight * (runs + total / limit - 2)) / 2
  );
}

export function closedRunEstimate(batching: Batching, left: number): number {
  return left > 0 ? batching.changeWeight + openRunEstimate(batching, left, 0) : 0;
}

/** For each number of a family's cars that are placed, what is known of the others. */
export interface Outlook {
  /** The cost of the best way to cut them into batches. */
  readonly rest: Float64Array;
  /** The last position at which their next batch can start with no car late. */
  readonly latestStart: Int32Array;
  /** How late they are in all at a position, even if none of them gets any later. */
  overdue(placed: number, position: number): number;
}

/**
 * A batch must start in time for its most urgent car, so the others are built early. That uses up
 * slack which other families need, and costs `slackWeight` for each car and position. So a batch
 * is best ended at a wide gap between two deadlines. `longest` is the most cars to try in one.
 */
export function outlookOf(
  family: Family,
  { least, weight, changeWeight }: Pick<Batching, 'least' | 'weight' | 'changeWeight'>,
  { timeWeight }: BatchProblem,
  slackWeight: number,
  longest: number,
): Outlook {
  const { size, lots } = family;
  const latest = Int32Array.from(lots.flatMap((lot) => lot.values.map(() => lot.latest)));
  const earliest = Int32Array.from(
    lots.flatMap((lot) => lot.values.map(() => lot.earliest)),
  ).sort();
  const rest = new Float64Array(size + 1).fill(Infinity, 0, size);
  const latestStart = new Int32Array(size);
  for (let placed = size - 1; placed >= 0; placed--) {
    let [firstStart, lastStart, sum] = [0, Infinity, 0];
    for (let length = 1; length <= Math.min(longest, size - placed); length++) {
      const car = placed + length - 1;
      firstStart = Math.max(firstStart, earliest[car] - length + 1);
      lastStart = Math.min(lastStart, latest[car] - length + 1);
      sum += latest[car] - length + 1;
      if (length <= least) latestStart[placed] = lastStart;
      const cost =
        changeWeight +
        weight * Math.max(0, least - length) +
        timeWeight * Math.max(0, firstStart - lastStart) +
        slackWeight * (sum - length * lastStart);
      rest[placed] = Math.min(rest[placed], cost + rest[placed + length]);
    }
  }
  const sums = new Float64Array(size + 1);
  latest.forEach((position, car) => (sums[car + 1] = sums[car] + position));
  const overdue = (placed: number, position: number): number => {
    if (placed === size || latest[placed] >= position) return 0;
    let [low, high] = [placed, size];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (latest[middle] < position) low = middle;
      else high = middle;
    }
    return (high - placed) * position - sums[high] + sums[placed];
  };
  return { rest, latestStart, overdue };
}

/** How late the groups' next batches start in all, if they follow by earliest deadline. */
export function latenessOf(batches: [latestStart: number, length: number][], from: number): number {
  let lateness = 0;
  let at = from;
  for (const [latestStart, length] of batches.sort((a, b) => a[0] + a[1] - b[0] - b[1])) {
    lateness += Math.max(0, at - latestStart);
    at += length;
  }
  return lateness;
}
