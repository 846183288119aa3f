import type { Capacity } from '../../../solver/constraints/capacity/definition.js';
import { charge, memoriesOf } from '../capacity-walks/graph.js';
import { readLine, type CheckedLine } from '../capacity-walks/line.js';
import { list, sum, whole } from '../claims.js';
import { among, type KindChecks, type Automaton, type AutomatonSetup } from '../kind-checks.js';

export const capacityChecks: KindChecks<Capacity> = {
  /** The stretch is whole windows, and a remainder that lies in one more. */
  limitOn({ members, capacity, window, measure }, { from, to, isMaximum, limit }) {
    const rest = (to - from) % window;
    const room = ((to - from - rest) / window) * capacity + Math.min(rest, capacity);
    if (!isMaximum || to - from < window || capacity >= window || limit < room) return undefined;
    const divisor = measure === 'windows' ? window - capacity : 1;
    return { amountOf: among(members), divisor, isOwnStretch: false };
  },
  automaton: capacityAutomaton,
  describe(rule, rows, index) {
    rows[rule.row].capacities.set(index, rule);
  },
  alone(rule, part, { rows }) {
    const line = readLine(rows[rule.row], rule);
    if (rule.measure === 'windows') return part.kind === 'count' ? checkCount(line) : undefined;
    return part.kind === 'cover' ? checkCover(line, part.switches) : undefined;
  },
};

function checkCount(line: CheckedLine): number {
  const { capacity, window, known, length, demand, rooms, open } = line;
  if (capacity >= window) return 0;
  const slots = length - known.length;

  // Place members as early as they fit, minding only the windows that are not overloaded already.
  const sound =
    rooms.findLastIndex((room, start) => room < 0 || start + window <= known.length) + 1;
  const placed = new Int32Array(length + 1);
  for (let position = known.length; position < length; position++) {
    const start = Math.max(sound, position - window + 1);
    const fits = start >= rooms.length || placed[position] - placed[start] < rooms[start];
    placed[position + 1] = placed[position] + (fits ? 1 : 0);
  }
  const byMembers = Math.min(demand - placed[length], rooms.length - sound);

  // The longest stretch that the other values can keep within capacity, and the windows it spares.
  const others = slots - demand;
  const stretch = others + capacity * (1 + Math.floor(others / (window - capacity)));
  const byOthers = open ? slots - stretch : slots - Math.max(stretch, window - 1);
  return line.forced + Math.max(0, byMembers, byOthers);
}

function checkCover(line: CheckedLine, claimed: unknown): number {
  const { window, known, length, rooms } = line;
  const picked = new Uint8Array(rooms.length);
  for (const slot of list(claimed, '`switches`')) {
    const first = -Math.min(known.length, window - 1);
    picked[known.length + whole(slot, 'a switch', first, rooms.length - known.length - 1)] = 1;
  }

  const cover = new Int32Array(length);
  let depth = 0;
  let room = 0;
  for (let position = 0; position < length; position++) {
    const expired = position >= window && position - window < rooms.length;
    const before = expired ? picked[position - window] : 0;
    if (position < rooms.length && (picked[position] ^= before)) {
      depth++;
      room += Math.max(0, rooms[position]);
    }
    cover[position] = depth -= before;
  }
  const leastLoad = sum(cover.slice(known.length).sort().slice(0, line.demand));
  return line.forced + leastLoad - room;
}

/** It has the states of a `prices` part, by their numbers, but reads the prefix too. */
function capacityAutomaton(
  rule: Capacity,
  { row, holds, effort }: AutomatonSetup,
): Automaton<number> {
  const { capacity, window, history } = rule;
  const line = readLine({ ...row, prefix: [], slots: row.prefix.length + row.slots }, rule);
  const [{ ages, moves }] = memoriesOf([{ ...line, weight: holds ? Infinity : 1 }], effort);
  return {
    row: rule.row,
    initial: 0,
    forced: line.forced,
    see: among(rule.members),
    phase(position) {
      const onLine = history.length + position;
      const isSteady = onLine >= window - 1 && onLine < line.rooms.length + capacity;
      return holds || isSteady ? 'steady' : position;
    },
    read(state, isMember, position) {
      const due = holds
        ? Number(ages[state].length >= capacity)
        : charge(line, ages[state], history.length + position);
      return { memory: moves[2 * state + isMember], units: isMember * due };
    },
  };
}
