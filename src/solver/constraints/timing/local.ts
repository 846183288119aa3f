import { indexOf } from '../../csp-index.js';
import type { LocalEntry } from '../../local/entry.js';
import type { Guide } from '../../local/start/guide.js';
import { metered, type Meter } from '../../local/state/weighted-sums.js';
import type { Move } from '../../local/state/move.js';
import type { Workspace } from '../../local/state/tracker.js';
import type { Traits } from '../../local/incremental-cost.js';
import { distanceOutside } from '../definition.js';
import type { Timing } from './definition.js';
import { TimingGuide } from './local-guide.js';

const SWING = 16;

class TimingMeter implements Meter {
  readonly traits: Traits;
  /** By item. */
  private readonly earliest: Int32Array;
  private readonly latest: Int32Array;
  /** What a value that is due past the row's end costs wherever it stands. */
  private readonly beyond: readonly number[];

  constructor(
    private readonly constraint: Timing,
    private readonly workspace: Workspace,
  ) {
    const { lineup } = workspace;
    const [earliest, latest] = [constraint.earliest, constraint.latest].map((positions) =>
      positions.map((position) => Math.min(position, lineup.length)),
    );
    this.earliest = lineup.column(constraint.row, earliest);
    this.latest = lineup.column(constraint.row, latest);
    this.beyond = earliest.map((position, value) => constraint.earliest[value] - position);
    this.traits = {
      labels: earliest.map((position, value) => position * (lineup.length + 1) + latest[value]),
      culprits: (from, to, visit) => {
        for (let at = from; at < to; at++) if (this.cost(lineup.items[at + 1], at) > 0) visit(at);
      },
      swing: SWING,
    };
  }

  reset(): number {
    const values = this.workspace.lineup.values[this.constraint.row];
    return values.reduce((units, value, at) => units + this.cost(at, at) + this.beyond[value], 0);
  }

  delta(move: Move, allowed: number, units: number): number {
    const { start, gapStart, gapEnd, end } = move;
    // The blocks travel furthest, so they go first. A reversal is all gap.
    const most = allowed + units;
    let change = this.changeOver(move, start, gapStart, most);
    if (change <= most) change += this.changeOver(move, gapEnd, end, most - change);
    if (move.keepsGap || change > most) return change;
    return change + this.changeOver(move, gapStart, gapEnd, most - change);
  }

  guide(): Guide {
    return new TimingGuide(this.constraint, indexOf(this.workspace.csp).demands[0]);
  }

  private changeOver(move: Move, from: number, to: number, most: number): number {
    const { items } = this.workspace.lineup;
    let change = 0;
    let at = from;
    for (; at < to && change <= most; at++) {
      change += this.cost(items[at + 1], move.destination(at)) - this.cost(items[at + 1], at);
    }
    this.workspace.odometer.work += 1 + ((at - from) >> 1);
    return change;
  }

  private cost(item: number, position: number): number {
    return distanceOutside(position, this.earliest[item], this.latest[item]);
  }
}

export const timing: LocalEntry<Timing> = { track: metered(TimingMeter) };
