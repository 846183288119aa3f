import type { Weighted } from '../../constraints/definition.js';
import type { Guide } from '../start/guide.js';
import { ALL_ROWS, type Move } from './move.js';
import type { Term, Tracker, Turn, Workspace } from './tracker.js';
import { firstTier, Watch, type Traits } from '../incremental-cost.js';

/** Measures one constraint on its row, in units of cost: the plain way to track a kind. */
export interface Meter {
  readonly traits: Traits;
  readonly turn?: Turn;
  /** The cost of the lineup, which has just been loaded: each item is at its own position. */
  reset(): number;
  /**
   * The move's change to the cost, which stands at `units`; or anything above `allowed`, once it
   * looks sure to pass that.
   */
  delta(move: Move, allowed: number, units: number): number;
  /** Follows a move that the lineup is about to make. */
  apply?(move: Move): void;
  guide?(): Guide | undefined;
}

/** Tracks each constraint that some tier counts with a meter of its own. */
export function metered<Constraint extends Weighted>(
  Kind: new (constraint: Constraint, workspace: Workspace) => Meter,
): (constraints: readonly Constraint[], workspace: Workspace) => Tracker[] {
  return (constraints, workspace) =>
    constraints
      .filter((constraint) => firstTier(constraint) >= 0)
      .map((constraint) => new MeterTracker(constraint, new Kind(constraint, workspace)));
}

class MeterTracker implements Tracker {
  readonly watches: readonly Watch[];
  private readonly watch: Watch;
  private readonly follows: boolean;
  /** The last move that was measured to the end, and its change. */
  private serial = -1;
  private change = 0;

  constructor(
    constraint: Weighted,
    readonly meter: Meter,
  ) {
    this.watch = new Watch(constraint, meter.traits);
    this.watches = [this.watch];
    this.follows = !!meter.apply;
  }

  reset(): void {
    this.watch.units = this.meter.reset();
    this.serial = -1;
  }

  term(): Term {
    return new MeterTerm(this);
  }

  delta(move: Move, allowed: number): number {
    if (move.row !== ALL_ROWS && move.row !== this.watch.row) return 0;
    const change = this.meter.delta(move, allowed, this.watch.units);
    if (change <= allowed) {
      this.serial = move.serial;
      this.change = change;
    }
    return change;
  }

  apply(move: Move): boolean {
    const change = move.serial === this.serial ? this.change : this.delta(move, Infinity);
    this.serial = -1;
    if (this.follows && (move.row === ALL_ROWS || move.row === this.watch.row)) {
      this.meter.apply!(move);
    }
    this.watch.units += change;
    return change !== 0;
  }

  guide(): Guide | undefined {
    return this.watch.row === 0 ? this.meter.guide?.() : undefined;
  }
}

class MeterTerm implements Term {
  readonly turn: Turn;
  readonly watches: readonly Watch[];
  private weight = 0;

  constructor(private readonly tracker: MeterTracker) {
    this.turn = tracker.meter.turn ?? 'usual';
    this.watches = tracker.watches;
  }

  weigh(weightOf: (watch: Watch) => number): void {
    this.weight = weightOf(this.watches[0]);
  }

  delta(move: Move, allowed: number): number {
    // Units are whole, and a whole number is passed on without being boxed.
    const most = Math.floor(allowed / this.weight);
    const change = this.tracker.delta(move, most);
    return change > most ? Infinity : change * this.weight;
  }
}
