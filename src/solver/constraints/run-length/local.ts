import { indexOf } from '../../csp-index.js';
import type { Csp } from '../../csp.js';
import type { LocalEntry } from '../../local/entry.js';
import { metered } from '../../local/state/weighted-sums.js';
import type { Move } from '../../local/state/move.js';
import type { Workspace } from '../../local/state/tracker.js';
import { NO_GROUP } from '../definition.js';
import type { Runs } from '../runs/definition.js';
import { RunsMeter } from '../runs/local.js';
import type { RunLength } from './definition.js';

/**
 * Counts the positions that lie past the limit in their run. A paint limit is so loose that it is
 * tested last, as part of the work that the annealer counts, and moves are not drawn to suit it.
 */
class RunLengthMeter extends RunsMeter {
  readonly turn = 'seldom broken';

  constructor(constraint: Runs, workspace: Workspace) {
    super(constraint, workspace);
    this.traits.labels = undefined;
    this.traits.isGuarded = true;
  }

  override delta(move: Move, _: number, units: number): number {
    this.joints.scanned = 0;
    return this.joints.delta(move, units === 0);
  }
}

export const runLength: LocalEntry<RunLength> = {
  track(constraints, workspace) {
    const { csp } = workspace;
    const binding = constraints
      .filter((each) => canBind(csp, each))
      .map((each) => asRuns(csp, each));
    return metered(RunLengthMeter)(binding, workspace);
  },
};

function canBind(csp: Csp, { row, groups, limit }: RunLength): boolean {
  const sizes: number[] = [];
  indexOf(csp).demands[row].forEach((count, value) => {
    sizes[groups[value]] = (sizes[groups[value]] ?? 0) + count;
  });
  return sizes.some((size) => size > limit);
}

function asRuns({ levels }: Csp, { row, groups, limit }: RunLength): Runs {
  const hard = { name: 'run length', row, hard: true, weights: levels.map(() => 0) };
  return { ...hard, kind: 'runs', groups, min: 0, max: limit, before: NO_GROUP, lengthBefore: 0 };
}
