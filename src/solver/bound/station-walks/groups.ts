import type { Task } from '../../task.js';
import type { BoundRow, RowStation } from '../kind-bounds.js';
import type { LevelBound } from '../level-bound.js';
import { MOST_SIGNATURES } from '../signature-walks/graph.js';

/**
 * Stations to follow side by side. The values with the same excess at each share a signature.
 *
 * A station with a surplus is *mirrored*: its overload is at least that surplus plus its idle time,
 * and idle time is the overload of a station whose excesses are negated. A short history shows
 * idle time, where it would forget the lag that builds up all day.
 */
export interface StationGroup {
  readonly constraints: readonly number[];
  /** The soft ones, and those of them that are mirrored. */
  readonly counted: readonly number[];
  readonly mirrored: readonly number[];
  /** Their weighted cost beside what the walks are charged. */
  readonly forced: number;
  readonly signatureOf: Int32Array;
  readonly demands: readonly number[];
  /** For each signature and station. */
  readonly excesses: readonly Int32Array[];
  readonly rooms: Int32Array;
  readonly lags: Int32Array;
  /** Infinity for a hard station. */
  readonly weights: Float64Array;
  /** A small overload, weighted. */
  readonly unit: number;
}

const MOST_STATIONS = 64;
const MOST_GROUPS = 12;
/** A small overload is this share of a station's room. */
const SMALL_SHARE = 0.1;

/**
 * Splits a row's stations greedily into groups with few enough signatures, in the order of `costOf`
 * them. Each is led by a station that costs something. A hard one may join every group.
 */
export function* groupsOf(
  row: BoundRow,
  levelBound: LevelBound,
  costOf: (station: RowStation) => number,
): Task<StationGroup[]> {
  const weightOf = ({ constraint }: RowStation): number =>
    levelBound.isHard(constraint) ? Infinity : levelBound.weightOf(constraint);
  const bearing = row.stations.filter((each) => each.room > 0 && weightOf(each) > 0);
  const costs = new Map<RowStation, number>();
  for (const each of bearing) {
    costs.set(each, weightOf(each) < Infinity ? costOf(each) : 0);
    yield 1 + (row.slots >> 2);
  }
  const waiting = new Set(bearing.sort((a, b) => costs.get(b)! - costs.get(a)!));
  const groups: StationGroup[] = [];
  for (const leader of waiting) {
    if (costs.get(leader) === 0 || groups.length === MOST_GROUPS) break;
    const stations: RowStation[] = [];
    let signatureOf = Int32Array.from(row.counts, (count) => (count > 0 ? 0 : -1));
    for (const station of waiting) {
      const finer = split(signatureOf, station);
      yield 1 + (row.counts.length >> 1);
      if (finer) {
        signatureOf = finer;
        stations.push(station);
      }
      if (stations.length === 0 || stations.length === MOST_STATIONS) break;
    }
    for (const each of [leader, ...stations]) if (weightOf(each) < Infinity) waiting.delete(each);
    if (stations.length > 0) groups.push(groupOf(row, stations, signatureOf, weightOf));
  }
  return groups;
}

/** Tells the values of each signature apart by their excess. Undefined if that makes too many. */
function split(
  signatureOf: Int32Array,
  { excessOf, room }: RowStation,
): Int32Array<ArrayBuffer> | undefined {
  const numbers = new Map<number, number>();
  const finer = new Int32Array(signatureOf.length).fill(-1);
  for (let value = 0; value < finer.length && numbers.size <= MOST_SIGNATURES; value++) {
    if (signatureOf[value] < 0) continue;
    const key = (excessOf(value) + room) * MOST_SIGNATURES + signatureOf[value];
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    finer[value] = numbers.get(key)!;
  }
  return numbers.size <= MOST_SIGNATURES ? finer : undefined;
}

function groupOf(
  { counts }: BoundRow,
  stations: readonly RowStation[],
  signatureOf: Int32Array,
  weightOf: (station: RowStation) => number,
): StationGroup {
  const soft = stations.filter((each) => weightOf(each) < Infinity);
  const mirrored = soft.filter(({ surplus }) => surplus > 0);
  const demands: number[] = [];
  const excesses: Int32Array[] = [];
  signatureOf.forEach((signature, value) => {
    if (signature < 0) return;
    demands[signature] = (demands[signature] ?? 0) + counts[value];
    excesses[signature] ??= Int32Array.from(
      stations,
      (each) => (mirrored.includes(each) ? -1 : 1) * each.excessOf(value),
    );
  });
  const total = (of: (station: RowStation) => number): number =>
    soft.reduce((sum, each) => sum + weightOf(each) * of(each), 0);
  const [constraints, counted] = [stations, soft].map((some) => some.map(({ index }) => index));
  return {
    constraints,
    counted,
    mirrored: mirrored.map(({ index }) => index),
    forced: total(({ forced, surplus }) => forced + Math.max(0, surplus)),
    signatureOf,
    demands,
    excesses,
    rooms: Int32Array.from(stations, ({ room }) => room),
    lags: Int32Array.from(stations, (each) =>
      mirrored.includes(each) ? each.room - each.lag : each.lag,
    ),
    weights: Float64Array.from(stations, weightOf),
    unit: Math.max(1, (SMALL_SHARE * total(({ room }) => room)) / soft.length),
  };
}
