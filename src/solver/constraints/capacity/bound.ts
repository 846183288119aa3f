import {
  firstSound,
  isRoomy,
  lineOf,
  mostMembers,
  type CapacityLine,
} from '../../bound/capacity-line.js';
import { buildAutomaton, chargeOf, steadySlots } from '../../bound/capacity-walks/automaton.js';
import type {
  AutomatonContext,
  Forced,
  KindBounds,
  RuleAutomaton,
} from '../../bound/kind-bounds.js';
import type { Task } from '../../task.js';
import { membership } from '../definition.js';
import { coverBound } from './bound-cover.js';
import type { Capacity } from './definition.js';

export const capacityBounds: KindBounds<Capacity> = {
  inCapacityWalks: true,
  automaton: capacityAutomaton,
  describe(all, rows) {
    for (const each of all) rows[each.constraint.row].capacities.push(each);
  },
  *alone(all, { rows }) {
    const forced: Forced[] = [];
    for (const each of all) {
      const { index: constraint } = each;
      const row = rows[each.constraint.row];
      const line = lineOf(row, each);
      if (each.constraint.measure === 'windows') {
        forced.push({ units: countBound(line), part: { kind: 'count', constraint } });
      } else {
        const { units, switches } = yield* coverBound(line, row.capacities.length);
        forced.push({ units, part: { kind: 'cover', constraint, switches } });
      }
      yield 1 + ((each.constraint.members.length + row.prefix.length + row.slots) >> 3);
    }
    return forced;
  },
  *mayHold(all, { rows }) {
    for (const each of all) {
      const row = rows[each.constraint.row];
      const line = lineOf(row, each);
      if (line.forced > 0 || (!isRoomy(line) && line.demand > mostMembers(line))) return false;
      yield 1 + ((row.prefix.length + row.slots) >> 3);
    }
    return true;
  },
};

/**
 * The fewest overloaded windows of one capacity. Exact when no member lies within a window's
 * length before slot 0; otherwise it may fall short by a few windows.
 */
function countBound(line: CapacityLine): number {
  if (isRoomy(line)) return line.forced;
  // Giving up a window makes room for at most one more member, until all are given up.
  const sound = line.last + 1 - firstSound(line);
  const crowded = Math.min(sound, line.demand - mostMembers(line));
  return line.forced + Math.max(0, crowded, line.last + 1 - mostKept(line));
}

/**
 * The most windows from slot 0 on that the non-members can keep within capacity. They do best in
 * one stretch, in blocks of `window − capacity`, and at the row's end if that is open.
 */
function mostKept({ constraint, slots, demand }: CapacityLine): number {
  const { capacity, window, open } = constraint;
  if (slots < window && !open) return Infinity;
  const block = window - capacity;
  const others = slots - demand;
  const stretch = Math.floor(others / block) * window + capacity + (others % block);
  return open ? stretch : Math.max(0, stretch - window + 1);
}

/** A state is the number of one in the capacity's own automaton, built for the whole row. */
function capacityAutomaton(
  constraint: Capacity,
  { rows, length, valueCount, mustHold }: AutomatonContext,
): RuleAutomaton | undefined {
  const { row, members, capacity } = constraint;
  const line = lineOf({ ...rows[row], prefix: [], slots: length }, { index: -1, constraint });
  const automaton = finished(buildAutomaton(line, mustHold ? Infinity : 1));
  if (!automaton) return undefined;
  const isMember = membership(members, valueCount);
  const { head, tail } = steadySlots([automaton]);
  const charge = (state: number, position: number): number =>
    mustHold
      ? Number(automaton.ages[state].length >= capacity)
      : chargeOf(automaton, state, position);
  return {
    row,
    start: [0],
    forced: line.forced,
    symbolOf: (value) => isMember[value],
    phaseAt: (position) => (mustHold || (position >= head && position < tail) ? -1 : position),
    step: ([state], member, position) => [
      [automaton.next[2 * state + member]],
      member && charge(state, position),
    ],
  };
}

function finished<Value>(task: Task<Value>): Value {
  for (;;) {
    const turn = task.next();
    if (turn.done) return turn.value;
  }
}
