import { indexOf } from '../../csp-index.js';
import type { Csp } from '../../csp.js';
import { oneEach, type LocalEntry } from '../../local/entry.js';
import { IncrementalCost, type Workspace } from '../../local/incremental-cost.js';
import type { Move } from '../../local/state/move.js';
import { RunJoints } from '../../local/state/run-joints.js';
import { NO_GROUP } from '../definition.js';
import { runCost, type Runs } from './definition.js';

class RunsCost extends IncrementalCost {
  private readonly joints: RunJoints;
  private readonly groups: Int32Array;

  constructor(
    private readonly constraint: Runs,
    private readonly workspace: Workspace,
  ) {
    super(constraint);
    const { permutation } = workspace;
    const { row, groups, min, max, before } = constraint;
    this.groups = permutation.column(row, groups);
    // What lies past the limit before the row is not charged, so it may as well not be there.
    const lengthBefore = Math.min(constraint.lengthBefore, max ?? Infinity);
    const reach = Math.min(Math.max(1, min, max ?? 0), lengthBefore + permutation.length);
    const table = new Float64Array(reach + 1).map((_, run) => runCost(constraint, run, run));
    const slope = max === undefined ? 0 : 1;
    this.joints = new RunJoints(permutation, row, this.groups, {
      table,
      slope,
      before,
      lengthBefore,
    });
    this.runs = {
      groups,
      before,
      lengthBefore,
      least: min,
      limit: max,
      batches: min > 1 ? this.groups : undefined,
    };
    // Such a limit is so loose that it is tested last, and that moves are not drawn to suit it.
    if (isPlainLimit(constraint)) [this.order, this.isGuarded] = ['last', true];
    else this.labels = groups;
  }

  reset(): number {
    let units = 0;
    this.forEachRun(0, this.workspace.permutation.length, (_start, _end, cost) => (units += cost));
    return units;
  }

  delta(move: Move): number {
    const { units } = this;
    const { joints } = this;
    joints.scanned = 0;
    const change = joints.delta(move, units === 0 && this.constraint.min <= 1);
    // The annealer counts the work of the last tests.
    if (!this.isGuarded) this.workspace.work += 3 + (joints.scanned >> 2);
    return change;
  }

  override forEachBreach(from: number, to: number, visit: (position: number) => void): void {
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
    const { items, length } = this.workspace.permutation;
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

/** True for a hard limit on the runs of every value, as the paint limit is. */
function isPlainLimit({ hard, min, groups }: Runs): boolean {
  return hard && min <= 1 && !groups.includes(NO_GROUP);
}

function canBind(csp: Csp, { row, groups, min, max = Infinity, lengthBefore }: Runs): boolean {
  const sizes: number[] = [];
  indexOf(csp).demands[row].forEach((count, value) => {
    if (groups[value] !== NO_GROUP) sizes[groups[value]] = (sizes[groups[value]] ?? 0) + count;
  });
  return min > 1 || sizes.some((size) => size + lengthBefore > max);
}

export const runs: LocalEntry<Runs> = {
  costs(constraints, workspace) {
    const binding = constraints.filter((each) => canBind(workspace.csp, each));
    return oneEach(RunsCost).costs(binding, workspace);
  },
};
