import type { LocalEntry } from '../../local/entry.js';
import { metered, type Meter } from '../../local/state/weighted-sums.js';
import type { Move } from '../../local/state/move.js';
import { RunJoints } from '../../local/state/run-joints.js';
import type { Workspace } from '../../local/state/tracker.js';
import type { Traits } from '../../local/incremental-cost.js';
import { NO_GROUP } from '../definition.js';
import { runCost, type Runs } from './definition.js';

export class RunsMeter implements Meter {
  readonly traits: Traits;
  protected readonly joints: RunJoints;
  private readonly groups: Int32Array;

  constructor(
    protected readonly constraint: Runs,
    private readonly workspace: Workspace,
  ) {
    const { lineup } = workspace;
    const { row, groups, min, max, before } = constraint;
    this.groups = lineup.column(row, groups);
    // What lies past the limit before the row is not charged, so it may as well not be there.
    const lengthBefore = Math.min(constraint.lengthBefore, max ?? Infinity);
    const reach = Math.min(Math.max(1, min, max ?? 0), lengthBefore + lineup.length);
    const table = new Float64Array(reach + 1).map((_, run) => runCost(constraint, run, run));
    const slope = max === undefined ? 0 : 1;
    this.joints = new RunJoints(lineup, row, this.groups, { table, slope, before, lengthBefore });
    this.traits = {
      labels: groups,
      culprits: (from, to, visit) => this.forEachCulprit(from, to, visit),
      runs: { groups, before, limit: max, batches: min > 1 ? this.groups : undefined },
    };
  }

  reset(): number {
    let units = 0;
    this.forEachRun(0, this.workspace.lineup.length, (_start, _end, cost) => (units += cost));
    return units;
  }

  delta(move: Move, _: number, units: number): number {
    const { joints } = this;
    joints.scanned = 0;
    const change = joints.delta(move, units === 0 && this.constraint.min <= 1);
    this.workspace.odometer.work += 3 + (joints.scanned >> 2);
    return change;
  }

  private forEachCulprit(from: number, to: number, visit: (position: number) => void): void {
    this.forEachRun(from, to, (start, end, cost) => {
      for (let at = start; at < end && cost > 0; at++) visit(at);
    });
  }

  /** Visits the runs that count and have a position from `from` up to `to`. */
  private forEachRun(
    from: number,
    to: number,
    visit: (start: number, end: number, cost: number) => void,
  ): void {
    const { constraint, groups } = this;
    const { items, length } = this.workspace.lineup;
    let start = from;
    while (start > 0 && groups[items[start]] === groups[items[start + 1]]) start--;
    for (let end = start; start < to; start = end) {
      const group = groups[items[start + 1]];
      while (end < length && groups[items[end + 1]] === group) end++;
      if (group === NO_GROUP) continue;
      const earlier = start === 0 && group === constraint.before ? constraint.lengthBefore : 0;
      visit(start, end, runCost(constraint, earlier + end - start, end - start));
    }
  }
}

export const runs: LocalEntry<Runs> = { track: metered(RunsMeter) };
