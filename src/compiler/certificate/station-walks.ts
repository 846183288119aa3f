// A `lags` part: walks through several stations at once, which know the lags of their latest cars.
import type { Station } from '../../solver/constraints/station/definition.js';
import { ENDLESS } from './capacity-walks/steps.js';
import { insist, list, sum, whole, type Checking } from './claims.js';
import type { CheckedRow, ProofContext } from './proof-context.js';

/**
 * A station after the prefix. A car adds its excess to the lag, and what passes the room is
 * overload.
 */
interface Worker {
  readonly room: number;
  readonly lag: number;
  /** For each value. */
  readonly excesses: readonly number[];
  /** The overloads of the prefix, and of work that is longer than the station. */
  readonly forced: number;
  /** The first lag and all excesses, less the room. */
  readonly surplus: number;
}

/** With no more, every sum along a walk is below 2^53. */
const LARGEST_WEIGHT = 2 ** 50;
const MOST_ARCS = 4_000_000;
const ARCS_PER_YIELD = 20_000;

export function readStation(rule: Station, { prefix, counts }: CheckedRow): Worker {
  const { work, length, takt } = rule;
  const room = Math.max(length, takt) - takt;
  let [lag, forced] = [
    rule.lag,
    sum(counts.map((cars, value) => cars * Math.max(0, work[value] - length))),
  ];
  for (const value of prefix) {
    const finished = Math.min(lag + work[value], length);
    forced += lag + work[value] - finished;
    lag = Math.max(0, finished - takt);
  }
  const excesses = work.map((time) => Math.min(room, Math.max(-room, time - takt)));
  const surplus = lag + sum(counts.map((cars, value) => cars * excesses[value])) - room;
  return { room, lag, excesses, forced, surplus };
}

export function* checkLags(part: Record<string, unknown>, proof: ProofContext): Checking<number> {
  const { row, workers } = readWorkers(part, proof);
  const cars = new Map<string, { value: number; count: number }>();
  row.counts.forEach((count, value) => {
    if (count === 0) return;
    const key = workers.map(({ excesses }) => excesses[value]).join();
    cars.set(key, { value, count: count + (cars.get(key)?.count ?? 0) });
  });
  const signatures = [...cars.values()];
  const width = signatures.length;
  const arcs = list(part.histories, '`histories`').map((arc, at) =>
    whole(arc, 'a history', 0, (at + 2) * width - 1),
  );
  const states = arcs.length + 2;
  insist(states * (width + workers.length) <= MOST_ARCS, 'it is too large to check');
  const largest = Math.floor(LARGEST_WEIGHT / states);
  const scale = whole(part.scale, '`scale`', 1, largest);
  const prices = list(part.prices, '`prices`').map((each) =>
    whole(each, 'a price', -largest, largest),
  );
  insist(prices.length === width, `it needs ${width} prices`);

  // A state's lags are those after its history alone, which are no more than the real ones.
  const lags = [workers.map(({ lag }) => lag), workers.map(() => 0)];
  for (const arc of arcs) {
    const [before, { value }] = [lags[Math.floor(arc / width)], signatures[arc % width]];
    lags.push(
      workers.map(({ room, excesses }, at) =>
        Math.min(room, Math.max(0, before[at] + excesses[value])),
      ),
    );
  }
  const weights = new Float64Array(states * width);
  for (let arc = 0; arc < weights.length; arc++) {
    const own = lags[Math.floor(arc / width)];
    const { value } = signatures[arc % width];
    let cost = 0;
    for (let at = 0; at < workers.length; at++) {
      const overload = own[at] + workers[at].excesses[value] - workers[at].room;
      if (overload > 0) cost += overload * workers[at].weight;
    }
    insist(cost === Infinity || cost * scale <= largest, 'its prices are too large');
    weights[arc] = cost * scale - prices[arc % width];
    if (arc % ARCS_PER_YIELD === 0) yield proof.effort.spend(3 * ARCS_PER_YIELD * workers.length);
  }

  const least = yield* cheapestWalk(successors(arcs, width), weights, width, proof);
  const total = signatures.reduce(
    (all, { count }, at) => all + BigInt(count) * BigInt(prices[at]),
    BigInt(least),
  );
  const overloads = total > 0n ? Number((total - 1n) / BigInt(scale)) + 1 : 0;
  return (
    overloads + sum(workers.map(({ weight, forced }) => (weight < Infinity ? weight * forced : 0)))
  );
}

/** A mirrored station counts its idle time, which with its surplus is no more than its overload. */
function readWorkers(
  part: Record<string, unknown>,
  proof: ProofContext,
): { row: CheckedRow; workers: (Worker & { weight: number })[] } {
  const indexes = list(part.constraints, '`constraints`').map((each) => proof.constraint(each));
  const mirrored = new Set(list(part.mirrored, '`mirrored`'));
  const row = proof.rows.find(({ stations }) => indexes.every((index) => stations.has(index)));
  insist(row, 'a group is not of the stations of one row');
  const workers = indexes.map((index) => {
    const rule = row.stations.get(index)!;
    const worker = readStation(rule, row);
    if (proof.isHard(rule)) return { ...worker, weight: Infinity };
    proof.count(index);
    const { room, lag, excesses, forced, surplus } = worker;
    const mirror = {
      lag: room - lag,
      excesses: excesses.map((excess) => -excess),
      forced: forced + surplus,
    };
    return { ...worker, ...(mirrored.has(index) && mirror), weight: proof.weightOf(rule) };
  });
  return { row, workers };
}

/** For each state and signature, the state with the longest history that ends as the two do. */
function successors(arcs: readonly number[], width: number): Int32Array {
  const next = new Int32Array((arcs.length + 2) * width);
  arcs.forEach((arc, at) => (next[arc] = at + 2));
  // Shorter histories first, each with the state of its own longest proper ending.
  const queue = [
    [1, 1],
    [0, 1],
  ];
  for (const [state, ending] of queue) {
    for (let signature = 0; signature < width; signature++) {
      const arc = state * width + signature;
      const shorter = state === 1 ? 1 : next[ending * width + signature];
      if (next[arc] > 0) queue.push([next[arc], shorter]);
      else next[arc] = shorter;
    }
  }
  return next;
}

/** Bellman-Ford from state 0, for a walk of any length. */
function* cheapestWalk(
  next: Int32Array,
  weights: Float64Array,
  width: number,
  { effort }: ProofContext,
): Checking<number> {
  const rest = new Float64Array(next.length / width);
  for (let round = 0, hasChanged = true; hasChanged; round++) {
    insist(round <= rest.length, ENDLESS);
    hasChanged = false;
    for (let state = rest.length - 1; state >= 0; state--) {
      for (let arc = state * width; arc < (state + 1) * width; arc++) {
        if (weights[arc] + rest[next[arc]] >= rest[state]) continue;
        rest[state] = weights[arc] + rest[next[arc]];
        insist(rest[state] > -(2 ** 52), ENDLESS);
        hasChanged = true;
      }
    }
    yield effort.spend(100 + 3 * next.length);
  }
  return rest[0];
}
