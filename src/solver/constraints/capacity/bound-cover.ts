import { isRoomy, roomIn, type CapacityLine } from '../../bound/capacity-line.js';
import type { Task } from '../../task.js';

/** Nodes that the flows may visit for one capacity, and for all those of a row. */
const FLOW_BUDGET = 500_000;
const ROW_BUDGET = 2_500_000;

/**
 * The least excess of one capacity. Pick any windows: their excess is at least their load less
 * their room, and the load is least with the members in the slots that the fewest of them cover.
 * The best picks make this exact; they are found unless slots × window passes the budget.
 */
export function* coverBound(
  line: CapacityLine,
  capacities: number,
): Task<{ units: number; switches: number[] }> {
  if (isRoomy(line)) return { units: line.forced, switches: [] };
  const layers = Math.floor(Math.min(FLOW_BUDGET, ROW_BUDGET / capacities) / line.slots);
  let picks = yield* flowPicks(line, layers);
  if (layers < line.constraint.window) {
    const tiled = tilingPicks(line);
    if (excessOf(line, tiled) > excessOf(line, picks)) picks = tiled;
  }

  const switches: number[] = [];
  const { window } = line.constraint;
  for (let index = 0; index < picks.length; index++) {
    if (picks[index] !== (index < window ? 0 : picks[index - window])) {
      switches.push(index + line.first);
    }
  }
  return { units: line.forced + excessOf(line, picks), switches };
}

/** Windows that start a window's length apart tile the row: picks each tiling that is too full. */
function tilingPicks(line: CapacityLine): Uint8Array {
  const { window } = line.constraint;
  const picks = new Uint8Array(line.last + 1 - line.first);
  const room = new Int32Array(window).fill(line.slots);
  for (let start = line.first; start <= line.last; start++) {
    const covered = Math.min(line.slots, start + window) - Math.max(0, start);
    room[(start - line.first) % window] += Math.max(0, roomIn(line, start)) - covered;
  }
  return picks.map((_, index) => Number(room[index % window] < line.demand));
}

function excessOf(line: CapacityLine, picks: Uint8Array): number {
  const { window } = line.constraint;
  const cover = new Int32Array(line.slots + 1);
  let excess = 0;
  for (let start = line.first; start <= line.last; start++) {
    if (!picks[start - line.first]) continue;
    excess -= Math.max(0, roomIn(line, start));
    cover[Math.max(0, start)]++;
    cover[Math.min(line.slots, start + window)]--;
  }

  const slotsCovered = new Int32Array(window + 1);
  for (let slot = 0, depth = 0; slot < line.slots; slot++) slotsCovered[(depth += cover[slot])]++;
  for (let depth = 0, left = line.demand; left > 0; depth++) {
    excess += depth * Math.min(left, slotsCovered[depth]);
    left -= slotsCovered[depth];
  }
  return excess;
}

const BY_SLOT = -1;

/**
 * The best windows for the cover bound, as a minimum-cost flow along the row.
 *
 * Nodes are the gaps between slots. A layer is a path from the first to the last: a window takes
 * it forward for its room and serves only one layer, a slot takes it forward for 1, and stepping
 * back is free. Its length limits the members that fit, so each layer shorter than the demand
 * proves the difference. Layers are added by Dijkstra's algorithm on reduced costs.
 */
function* flowPicks(line: CapacityLine, maxLayers: number): Task<Uint8Array> {
  const { slots, first, last, demand } = line;
  const { window } = line.constraint;
  const picks = new Uint8Array(last + 1 - first);
  const slotFlow = new Int32Array(slots);
  const potential = new Int32Array(slots + 1);
  const distance = new Int32Array(slots + 1);
  const cameFrom = new Int32Array(slots + 1);
  const cameBy = new Int32Array(slots + 1);
  let buckets: number[][] = [];

  function relax(from: number, to: number, cost: number, by: number): void {
    const reduced = distance[from] + cost + potential[from] - potential[to];
    if (reduced >= distance[to]) return;
    distance[to] = reduced;
    cameFrom[to] = from;
    cameBy[to] = by;
    (buckets[reduced] ??= []).push(to);
  }

  function expand(node: number): void {
    if (node < slots) relax(node, node + 1, slotFlow[node] < 0 ? 0 : 1, BY_SLOT);
    if (node > 0) relax(node, node - 1, slotFlow[node - 1] > 0 ? -1 : 0, BY_SLOT);
    for (let start = node === 0 ? first : node; start <= Math.min(node, last); start++) {
      const room = Math.max(0, roomIn(line, start));
      if (!picks[start - first]) relax(node, Math.min(slots, start + window), room, start - first);
    }
    const lastEnding = node === slots ? last : Math.min(last, node - window);
    for (let start = Math.max(first, node - window); start <= lastEnding; start++) {
      const room = Math.max(0, roomIn(line, start));
      if (picks[start - first]) relax(node, Math.max(0, start), -room, start - first);
    }
  }

  for (let layer = 0; layer < maxLayers; layer++) {
    distance.fill(slots + 1);
    distance[0] = 0;
    buckets = [[0]];
    for (let reduced = 0; reduced < buckets.length; reduced++) {
      for (const node of buckets[reduced] ?? []) if (distance[node] === reduced) expand(node);
    }
    for (let node = 0; node <= slots; node++) potential[node] += distance[node];
    yield slots;
    if (potential[slots] >= demand) break;

    for (let node = slots; node !== 0; node = cameFrom[node]) {
      const from = cameFrom[node];
      if (cameBy[node] === BY_SLOT) slotFlow[Math.min(from, node)] += node - from;
      else picks[cameBy[node]] ^= 1;
    }
  }
  return picks;
}
