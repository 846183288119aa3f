import type { Count, Stretches } from '../../../solver/constraints/count/definition.js';
import { sum, type Effort } from '../claims.js';
import {
  among,
  type Automaton,
  type AutomatonSetup,
  type ClaimedLimit,
  type KindChecks,
  type LimitedSum,
  type SideConstraint,
} from '../kind-checks.js';
import type { CheckedRow, ProofContext, TimeWindow } from '../proof-context.js';

export const countChecks: KindChecks<Count> = {
  limitOn: ({ stretches, members }, claim) => limitIn(stretches, among(members), claim),
  alone: (rule, part, proof) => (part.kind === 'tally' ? tallyCount(rule, proof) : undefined),
  automaton: countAutomaton,
  describe(rule, rows) {
    rows[rule.row].confinements.push({
      rule,
      confined: (windows, row) => inRanges(rule, windows, row),
    });
  },
};

/** The amounts, if one of the stretches is the claim's and limits them at least as tightly. */
export function limitIn(
  stretches: readonly Stretches[],
  amountOf: LimitedSum['amountOf'],
  claim: ClaimedLimit,
): LimitedSum | undefined {
  const isSet = stretches.some(({ from, length, step, times, min, max }) => {
    const time = (claim.from - from) / step;
    const isSame =
      length === claim.to - claim.from && Number.isInteger(time) && time >= 0 && time < times;
    return isSame && (claim.isMaximum ? max <= claim.limit : min >= claim.limit);
  });
  return isSet ? { amountOf, divisor: 1, isOwnStretch: true } : undefined;
}

/** A single stretch may need every member, or bar them from one end of their time windows. */
function* inRanges(
  rule: Count,
  windows: ReadonlyMap<number, TimeWindow>,
  { demands }: CheckedRow,
): Iterable<TimeWindow & { value: number }> {
  const demand = sum(rule.members.map((value) => demands[value]));
  for (const { from, length, times, min, max } of rule.stretches) {
    if (times > 1 || (min < demand && max > 0)) continue;
    const to = from + length - 1;
    for (const value of rule.members.filter((each) => windows.has(each))) {
      if (min >= demand) yield { value, from, to };
      if (max === 0 && windows.get(value)!.from >= from)
        yield { value, from: to + 1, to: Infinity };
      if (max === 0 && windows.get(value)!.to <= to) yield { value, from: 0, to: from - 1 };
    }
  }
}

/** Each tiling, a set of stretches that share no position, costs what the demand cannot give it. */
function tallyCount(rule: Count, { rows, effort }: ProofContext): number {
  const { prefix, slots, counts } = rows[rule.row];
  const members = new Set(rule.members);
  const demand = sum(rule.members.map((value) => counts[value]));
  const held = [0];
  for (const value of prefix) held.push(held.at(-1)! + Number(members.has(value)));

  let units = 0;
  for (const tiling of tilings(rule.stretches, prefix.length, effort)) {
    // The fewest and the most members that the slots can take at no further cost.
    let [fewest, most] = [0, slots];
    for (const { first, last, slots: open, min, max } of tiling) {
      const known = held[last] - held[first];
      const possible = (count: number): number => Math.min(open, Math.max(0, count - known));
      units += Math.max(0, known - max, min - known - open);
      fewest += possible(min);
      most += possible(max) - open;
    }
    units += Math.max(0, fewest - demand) + Math.max(0, demand - most);
  }
  return units;
}

/** A stretch: its positions in the prefix, from `first` up to `last`, and how many slots it has. */
interface CheckedStretch {
  readonly first: number;
  readonly last: number;
  readonly slots: number;
  readonly min: number;
  readonly max: number;
}

/** The stretches, in sets that share no position. */
export function* tilings(
  stretches: readonly Stretches[],
  prefix: number,
  effort: Effort,
): Iterable<CheckedStretch[]> {
  const sets: CheckedStretch[][] = [];
  let reached = 0;
  for (const { from, length, step, times, min, max } of stretches) {
    effort.spend(50 * times);
    if (from < reached) yield* sets.splice(0);
    for (let time = 0; time < times; time++) {
      reached = from + time * step + length;
      const [first, last] = [Math.min(reached - length, prefix), Math.min(reached, prefix)];
      (sets[time % Math.ceil(length / step)] ??= []).push({
        first,
        last,
        slots: length - last + first,
        min,
        max,
      });
    }
  }
  yield* sets;
}

/** One list of stretches, and how it is followed. `top` is the most members that it tells apart. */
interface Followed extends Stretches {
  readonly by: 'ages' | 'counter' | 'totals';
  readonly end: number;
  readonly hasMax: boolean;
  readonly top: number;
}

/**
 * It remembers, for each list of stretches, how far back some members lie. A counter's are all 0.
 */
function countAutomaton(rule: Count, { holds, effort }: AutomatonSetup): Automaton<number[][]> {
  const lists = rule.stretches.flatMap((stretches): Followed[] => {
    const { from, length, step, times, min, max } = stretches;
    const hasMax = max < length;
    const top = hasMax ? max : min;
    const slides = times > 1 && step < length;
    const by = slides ? 'ages' : top <= 4 ? 'counter' : 'totals';
    const isFollowed = (min > 0 || hasMax) && (by !== 'totals' || (holds && times <= 12));
    const end = from + step * (times - 1) + length;
    return isFollowed ? [{ ...stretches, by, end, hasMax, top }] : [];
  });
  return {
    row: rule.row,
    initial: lists.map(() => []),
    see: among(rule.members),
    phase(position) {
      effort.spend(50 * lists.length);
      return lists.map((list) => phaseOf(list, position));
    },
    read(memories, isMember, position) {
      const turns = lists.map((list, at) => readOne(list, memories[at], isMember, position));
      const units = turns.reduce((sum, [, own]) => sum + own, 0);
      return { memory: turns.map(([memory]) => memory), units };
    },
    sideConstraints: lists.filter(({ by }) => by === 'totals').flatMap(sideConstraintsOf),
  };
}

function phaseOf({ by, from, end, length, times, min }: Followed, position: number): unknown {
  if (position < from || position >= end) return position < from ? 'ahead' : 'past';
  const offset = position - from;
  if (by === 'ages') return offset + 1 >= length;
  if (by === 'totals') return Math.floor(offset / length);
  return times > 1 ? offset % length : min > 0 && position === end - 1;
}

function readOne(
  { by, from, end, length, times, min, max, hasMax, top }: Followed,
  memory: number[],
  isMember: number,
  position: number,
): [memory: number[], units: number] {
  if (position < from || position >= end || by === 'totals') return [[], 0];
  const members = isMember ? [0, ...memory] : memory;
  const excess = hasMax && members.length > max ? 1 : 0;
  const lack = Math.max(0, min - members.length);
  const filled = position - from + 1;
  if (by === 'ages') {
    const kept = members.filter((age, rank) => rank < top + Number(hasMax) && age + 1 < length);
    return [kept.map((age) => age + 1), filled >= length ? excess + lack : 0];
  }
  const isClosing = filled % length === 0 && (times > 1 || min > 0);
  return isClosing ? [[], excess + lack] : [members.slice(0, top), excess];
}

function sideConstraintsOf({ from, length, times, min, max, hasMax }: Followed): SideConstraint[] {
  return Array.from({ length: times }, (_, block) => from + block * length).flatMap((start) => [
    ...(min > 0 ? [{ start, end: start + length, isMaximum: false, cars: min }] : []),
    ...(hasMax ? [{ start, end: start + length, isMaximum: true, cars: max }] : []),
  ]);
}
