import { utilisation } from '../../constraints/capacity/definition.js';
import type { Task } from '../../task.js';
import { lineOf, type CapacityLine } from '../capacity-line.js';
import type { BoundRow } from '../kind-bounds.js';
import type { LevelBound } from '../level-bound.js';
import { layerOf, MOST_SIGNATURES } from '../signature-walks/graph.js';
import type { CapacityStage } from '../tuning.js';
import { buildAutomaton, combinations, steadySlots, type Automaton } from './automaton.js';
import { explore, type Graph } from './explore.js';
import { signaturesOf } from './product.js';

/** The capacities of a row that bear on a level. */
export interface Candidates {
  readonly row: BoundRow;
  /** The most heavily used first. */
  readonly automata: readonly Automaton[];
  /** False if some capacity was too large, or one too many. */
  readonly isComplete: boolean;
  /**
   * What exploring them all together has shown: their states, or that those are more than so many.
   */
  explored?: Graph | number;
}

/** Capacities to run side by side, in the order of their indexes. */
export interface Group {
  readonly automata: readonly Automaton[];
  /** Its states, if it took exploring them to learn that they are few enough. */
  readonly graph?: Graph;
}

/** How large a group may be. */
export interface Allowance extends CapacityStage {
  readonly memoryBytes: number;
  readonly mostGroups: number;
}

/** For the graph while it is explored, and for the costs, in all their copies. */
const BYTES_PER_ARC = 16;
/** The checker refuses a group with more arcs, counting eight more for each state. */
const CHECKER_ENTRIES = 4_000_000;
/** Not even options that go together cut the combinations by more than this factor. */
const MOST_SAVED = 10_000;

export function* candidatesOf(
  row: BoundRow,
  levelBound: LevelBound,
  mostCandidates: number,
): Task<Candidates> {
  const lines: { line: CapacityLine; weight: number }[] = [];
  for (const capacity of row.capacities) {
    const { constraint } = capacity;
    const weight = levelBound.isHard(constraint) ? Infinity : levelBound.weightOf(constraint);
    if (weight === 0 || constraint.capacity >= constraint.window) continue;
    const line = lineOf(row, capacity);
    if (line.demand > 0) lines.push({ line, weight });
    yield 1 + ((constraint.members.length + constraint.window + row.prefix.length) >> 3);
  }
  // With no room at all, a capacity is as tight as its members are many.
  const use = ({ constraint: { capacity, window }, demand }: CapacityLine): number =>
    utilisation(demand, row.slots, { capacity: Math.max(capacity, 0.5), window });
  lines.sort((a, b) => use(b.line) - use(a.line));
  const automata: Automaton[] = [];
  for (const { line, weight } of lines.slice(0, mostCandidates)) {
    const automaton = yield* buildAutomaton(line, weight);
    if (automaton) automata.push(automaton);
  }
  return { row, automata, isComplete: automata.length === lines.length };
}

/**
 * Splits the candidates greedily, so that the most heavily used meet in one group. A soft capacity
 * joins one group at most; a hard one may join all. Without a soft one, a group can only show that
 * there is no solution.
 */
export function* groupsOf({ row, automata }: Candidates, allowance: Allowance): Task<Group[]> {
  const fits = (group: readonly Automaton[]): boolean =>
    combinations(group) <= allowance.arcs &&
    combinations(group) <= mostStates(row, group, allowance);
  const groups: Group[] = [];
  const placed = new Set<Automaton>();
  const leaders = [...automata.filter(isSoft), ...automata.filter((each) => !isSoft(each))];
  for (const leader of leaders) {
    if (placed.has(leader) || groups.length === allowance.mostGroups) continue;
    const group = [leader];
    if (!fits(group)) continue;
    for (const other of automata) {
      if (other === leader || (isSoft(other) && placed.has(other))) continue;
      if (fits([...group, other])) group.push(other);
      yield 20 + row.counts.length;
    }
    for (const automaton of group) placed.add(automaton);
    groups.push({ automata: inOrder(group) });
  }
  return groups;
}

export function isSoft({ weight }: Automaton): boolean {
  return weight < Infinity;
}

/** Few kinds of car reach few of the combinations, so all may fit in one group after all. */
export function* wholeGroup(candidates: Candidates, allowance: Allowance): Task<Group | undefined> {
  const { row, explored = 0 } = candidates;
  const automata = inOrder(candidates.automata);
  const most = automata.length > 0 ? mostStates(row, automata, allowance) : 0;
  if (combinations(automata) <= most) return { automata };
  if (
    typeof explored === 'number' &&
    explored < most &&
    combinations(automata) < MOST_SAVED * most
  ) {
    candidates.explored =
      (yield* explore(automata, signaturesOf(row, automata).masks, most)) ?? most;
  }
  const graph = candidates.explored;
  return typeof graph === 'object' && graph.states <= most ? { automata, graph } : undefined;
}

function inOrder(automata: readonly Automaton[]): Automaton[] {
  return automata.toSorted((a, b) => a.line.index - b.line.index);
}

/** How many states the group may have. */
function mostStates(
  row: BoundRow,
  group: readonly Automaton[],
  { arcs, memoryBytes, elastic }: Allowance,
): number {
  // A product names each combination of charges by one exact number.
  const charges = group.reduce((count, { line }) => count * (line.constraint.window + 1), 1);
  const signatures = signaturesOf(row, group).masks.length;
  if (signatures > MOST_SIGNATURES || charges > Number.MAX_SAFE_INTEGER) return 0;
  const layers = layerOf(steadySlots(group), row.slots);
  const bytesPerState = BYTES_PER_ARC * signatures + 8 * (layers + (elastic ? layers : row.slots));
  const checkable = CHECKER_ENTRIES / (signatures + 8);
  return Math.min(arcs / Math.max(signatures, 8), memoryBytes / bytesPerState, checkable);
}
