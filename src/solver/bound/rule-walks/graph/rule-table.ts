import type { Task } from '../../../task.js';
import type { BoundRow, RuleAutomaton, RuleState, SideConstraint } from '../../kind-bounds.js';
import { Numbering } from './numbering.js';

/** A rule's automaton as arrays, for the slots after a row's prefix. State 0 is the start. */
export interface RuleTable {
  readonly states: number;
  readonly phases: number;
  readonly symbols: number;
  /** For each value that is left to place. */
  readonly symbolOf: Int32Array;
  /** For each slot. */
  readonly phaseOf: Int32Array;
  /** These two are indexed by `(state * phases + phase) * symbols + symbol`. */
  readonly next: Int32Array;
  readonly units: Float64Array;
  readonly finish: readonly number[];
  /** The units that the history and the prefix cost alone. */
  readonly forced: number;
  /** In slots, and less what the prefix holds. They count the values whose symbol is `member`. */
  readonly sideConstraints: readonly SideConstraint[];
  readonly member: number;
}

/** A rule with more steps than this is too large to be of use beside others. */
const MOST_STEPS = 60_000;
const MOST_STATES = 3_000;
const STEPS_PER_ENTRY = 8;

/** Undefined if it is too large. Where the rule `mustHold`, a step with a charge leads nowhere. */
export function* tabulate(
  automaton: RuleAutomaton,
  { prefix, slots, counts }: BoundRow,
  mustHold: boolean,
): Task<RuleTable | undefined> {
  const symbols = new Numbering<number>();
  const symbolOf = Int32Array.from(counts, (count, value) => {
    const symbol = automaton.symbolOf(value);
    return count > 0 ? symbols.numberOf(symbol, symbol) : -1;
  });
  const phases = new Numbering<number>();
  const phaseOf = new Int32Array(slots).map((_, slot) => {
    const position = prefix.length + slot;
    return phases.numberOf(automaton.phaseAt?.(position) ?? 0, position);
  });
  let { start, forced = 0 } = automaton;
  prefix.forEach((value, position) => {
    const [next, units] = automaton.step(start, automaton.symbolOf(value), position);
    [start, forced] = [next, forced + units];
  });
  yield counts.length + 4 * (slots + prefix.length);

  const states = new Numbering<RuleState>();
  const enter = (state: RuleState): number => states.numberOf(state.join(), state);
  const width = phases.size * symbols.size;
  const [next, units]: number[][] = [[], []];
  enter(start);
  for (const state of states.items) {
    if (states.size > MOST_STATES || states.size * width > MOST_STEPS) return undefined;
    for (const position of phases.items) {
      for (const symbol of symbols.items) {
        const [reached, charged] = automaton.step(state, symbol, position);
        next.push(mustHold && charged > 0 ? 0 : enter(reached));
        units.push(charged);
      }
    }
    yield STEPS_PER_ENTRY * width;
  }

  const sideConstraints = (automaton.sideConstraints ?? []).map(({ from, to, sign, least }) => {
    const held = prefix.slice(from, to).filter((value) => automaton.symbolOf(value) === 1);
    const slots = { from: from - prefix.length, to: to - prefix.length };
    return { ...slots, sign, least: least - sign * held.length };
  });
  return {
    states: states.size,
    phases: phases.size,
    symbols: symbols.size,
    symbolOf,
    phaseOf,
    next: Int32Array.from(next),
    units: Float64Array.from(units),
    finish: states.items.map((state) => automaton.finish?.(state) ?? 0),
    forced,
    sideConstraints,
    member: symbols.items.indexOf(1),
  };
}

/**
 * Slots in which every rule is in the same phase. A walk goes from layer to layer as the slots do
 * somewhere, for any number of steps, so its work grows with the layers and not with the row.
 */
export interface Layer {
  /** Ascending. */
  readonly slots: number[];
  /** The layers of the slots that follow one of its own. */
  readonly successors: Set<number>;
  /** Whether it has the last slot. */
  isLast: boolean;
}

/** In the order of their first slots. */
export function layersOf(tables: readonly RuleTable[], slots: number): Layer[] {
  let layerOf = new Int32Array(slots);
  for (const { phases, phaseOf } of tables) {
    if (phases === 1) continue;
    const split = new Numbering<number>();
    layerOf = layerOf.map((layer, slot) => split.numberOf(layer * phases + phaseOf[slot], slot));
  }
  const layers: Layer[] = [];
  layerOf.forEach((index, slot) => {
    const layer = (layers[index] ??= { slots: [], successors: new Set(), isLast: false });
    layer.slots.push(slot);
    if (slot + 1 < slots) layer.successors.add(layerOf[slot + 1]);
    else layer.isLast = true;
  });
  return layers;
}
