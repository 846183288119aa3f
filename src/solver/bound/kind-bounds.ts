import type { SinglePart } from '../certificate.js';
import type { Capacity } from '../constraints/capacity/definition.js';
import type { Weighted } from '../constraints/definition.js';
import type { Numbered } from '../csp-index.js';
import type { Constraint } from '../csp.js';
import type { Task } from '../task.js';

/** What the bounds know of one kind. Whatever an entry leaves out, they relax. */
export interface KindBounds<Each> {
  /** Set if the capacity walks keep it and count its cost. They know nothing of other kinds. */
  readonly inCapacityWalks?: true;
  /** Adds to the rows what the arguments about other kinds may use. */
  describe?(all: readonly Numbered<Each>[], rows: readonly BoundRow[]): void;
  /** The cost that each forces alone. It is given only those that count on the level. */
  alone?(all: readonly Numbered<Each>[], premises: Premises): Task<Forced[]>;
  /** Set if `alone` uses the row's other hard constraints, which an explanation must then name. */
  readonly leansOnOthers?: true;
  /** False if counting shows that one of them cannot hold. It is given only the hard ones. */
  mayHold?(all: readonly Numbered<Each>[], premises: Premises): Task<boolean>;
  /** How the rule walks follow it. Undefined where they cannot. */
  automaton?(constraint: Each, context: AutomatonContext): RuleAutomaton | undefined;
  coloring?(constraint: Each): Coloring | undefined;
}

/** The entry of a kind that no bound knows. Leaving a constraint out can only lower a bound. */
export const RELAXED: KindBounds<unknown> = {};

/** What an argument may take for granted. */
export interface Premises {
  readonly rows: readonly BoundRow[];
  /** Whether it must cost nothing, given the levels whose optimum is 0. */
  isHard(constraint: Constraint): boolean;
}

/** The least cost of one constraint, before weights, and its proof. */
export interface Forced {
  readonly units: number;
  readonly part: SinglePart;
}

/**
 * One row as the bounds see it: alone, and with its fixed prefix already behind it. Slots count
 * from the end of the prefix.
 */
export interface BoundRow {
  /** The values fixed at the start. At least one slot is left after it, unless the row is empty. */
  readonly prefix: readonly number[];
  readonly slots: number;
  /** How often each value occurs after the prefix. */
  readonly counts: readonly number[];
  /** The value of each fixed slot. */
  readonly fixed: ReadonlyMap<number, number>;
  // What the kinds say of the row, for each other's arguments. Only `describe` adds to these.
  readonly visits: Visit[];
  readonly capacities: Numbered<Capacity>[];
  readonly runLimits: RunLimit[];
  readonly confinements: Confinement[];
  readonly stations: RowStation[];
}

/**
 * A station after the prefix. A car adds its excess to the lag, and what passes the room is
 * overload.
 */
export interface StationLoad {
  readonly room: number;
  readonly lag: number;
  /**
   * The work less the takt. Past the room either way it would change no lag, so it is cut there.
   */
  readonly excessOf: (value: number) => number;
  /** The overloads of the prefix, and of work that is longer than the station. */
  readonly forced: number;
  /**
   * The first lag and all excesses, less the room. With the idle time, it is at most the other
   * overloads.
   */
  readonly surplus: number;
}

export type RowStation = Numbered & StationLoad;

/** For each value with cars left, the first and the last slot that they may take. */
export interface TimeWindows {
  readonly from: readonly number[];
  readonly to: readonly number[];
  narrow(value: number, from: number, to: number): void;
}

/**
 * Where this constraint holds, it narrows time windows. It gives the number of values that it read.
 */
export interface Confinement extends Numbered {
  readonly confine: (windows: TimeWindows) => number;
}

/** Slots among which a value must occur. */
export interface Visit {
  readonly value: number;
  readonly from: number;
  readonly to: number;
}

/** Where this constraint holds, no run of one of its groups, `NO_GROUP` aside, is longer. */
export interface RunLimit extends Numbered {
  readonly groups: readonly number[];
  /** 1 or more. */
  readonly limit: number;
}

/** What an automaton remembers. Equal lists are one state. */
export type RuleState = readonly number[];

/**
 * Reads a row from its first position, and charges at most what the constraint costs. The
 * certificates page defines each kind's, since the checker must build the same walks.
 */
export interface RuleAutomaton {
  /** Absent if it holds in every row. */
  readonly row?: number;
  readonly start: RuleState;
  /** The units that the history costs alone. */
  readonly forced?: number;
  /** All that the automaton sees of a value. */
  symbolOf(value: number): number;
  /** Positions of one phase have the same steps and lie in the same side constraints. */
  phaseAt?(position: number): number | string;
  step(state: RuleState, symbol: number, position: number): RuleStep;
  /** The units charged at the end of the row. */
  finish?(state: RuleState): number;
  /** Counts that are too large to remember, and get a row in the master instead. */
  readonly sideConstraints?: readonly SideConstraint[];
}

export type RuleStep = readonly [next: RuleState, units: number];

/** `sign` times the number of values with symbol 1 from `from` up to `to` is at least `least`. */
export interface SideConstraint {
  readonly from: number;
  readonly to: number;
  readonly sign: 1 | -1;
  readonly least: number;
}

export interface AutomatonContext {
  readonly rows: readonly BoundRow[];
  readonly length: number;
  readonly valueCount: number;
  /** The constraint costs nothing, so all that matters of a charge is whether there is one. */
  readonly mustHold: boolean;
}

/** A constraint that costs 1 for each change of group. Walks can follow one such run by run. */
export interface Coloring {
  readonly row: number;
  readonly groups: readonly number[];
  readonly before: number;
}

/** `alone` and `mayHold` from a least cost that the checker can work out with no data of ours. */
export function byTally<Each extends Weighted>(
  leastCost: (constraint: Each, row: BoundRow) => number,
): Required<Pick<KindBounds<Each>, 'alone' | 'mayHold'>> {
  const alone: KindBounds<Each>['alone'] & {} = function* (all, premises) {
    const forced: Forced[] = [];
    for (const { index, constraint } of all) {
      const row = premises.rows[constraint.row];
      const units = leastCost(constraint, row);
      forced.push({ units, part: { kind: 'tally', constraint: index } });
      yield 1 + ((row.prefix.length + row.slots + row.counts.length) >> 2);
    }
    return forced;
  };
  return { alone, mayHold: forcesNothing(alone) };
}

/** A `mayHold` that asks whether the constraints force any cost alone. */
export function forcesNothing<Each>(
  alone: KindBounds<Each>['alone'] & {},
): KindBounds<Each>['mayHold'] & {} {
  return function* (all, premises) {
    return (yield* alone(all, premises)).every(({ units }) => units <= 0);
  };
}
