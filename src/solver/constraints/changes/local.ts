import type { LocalEntry } from '../../local/entry.js';
import { ALL_ROWS, REVERSE, type Move } from '../../local/state/move.js';
import type { Term, Tracker, Workspace } from '../../local/state/tracker.js';
import { firstTier, Watch } from '../../local/incremental-cost.js';
import type { Changes } from './definition.js';

export const changes: LocalEntry<Changes> = {
  track: (constraints, workspace) => [new ChangesTracker(constraints, workspace)],
};

/** One constraint, with each item's group. */
interface Part {
  readonly watch: Watch;
  readonly groups: Int32Array;
}

class ChangesTracker implements Tracker {
  readonly watches: readonly Watch[];
  private readonly parts: readonly Part[];
  private readonly items: Int32Array;

  constructor(constraints: readonly Changes[], { lineup }: Workspace) {
    this.items = lineup.items;
    this.parts = constraints
      .filter((constraint) => firstTier(constraint) >= 0)
      .map((constraint) => {
        const { row, groups, before } = constraint;
        const batches = lineup.column(row, groups, before);
        return {
          watch: new Watch(constraint, { runs: { groups, before, batches }, isGuarded: true }),
          groups: batches,
        };
      });
    this.watches = this.parts.map(({ watch }) => watch);
  }

  reset(): void {
    const { items } = this;
    for (const { watch, groups } of this.parts) {
      watch.units = 0;
      for (let at = groups[items[0]] < 0 ? 1 : 0; at < items.length - 2; at++) {
        watch.units += differ(groups[items[at]], groups[items[at + 1]]);
      }
    }
  }

  term(watches: readonly Watch[]): Term {
    const parts = this.parts.filter(({ watch }) => watches.includes(watch));
    return new ChangesTerm(watches, parts, this.items);
  }

  apply(move: Move): boolean {
    let changed = false;
    for (const part of this.parts) {
      const change = changesDelta(part, this.items, move);
      part.watch.units += change;
      changed ||= change !== 0;
    }
    return changed;
  }
}

class ChangesTerm implements Term {
  readonly turn = 'quick';
  private weights: readonly number[] = [];

  constructor(
    readonly watches: readonly Watch[],
    private readonly parts: readonly Part[],
    private readonly items: Int32Array,
  ) {}

  weigh(weightOf: (watch: Watch) => number): void {
    this.weights = this.parts.map(({ watch }) => weightOf(watch));
  }

  delta(move: Move): number {
    const { parts, items, weights } = this;
    let total = 0;
    for (let index = 0; index < parts.length; index++) {
      total += weights[index] * changesDelta(parts[index], items, move);
    }
    return total;
  }
}

function changesDelta({ watch, groups }: Part, items: Int32Array, move: Move): number {
  if (move.row !== ALL_ROWS && move.row !== watch.row) return 0;
  const before = groups[items[move.start]];
  const first = groups[items[move.start + 1]];
  const last = groups[items[move.end]];
  const after = groups[items[move.end + 1]];
  const outer = differ(before, first) + differ(last, after);
  if (move.shape === REVERSE) return differ(before, last) + differ(first, after) - outer;

  const leftEnd = groups[items[move.gapStart]];
  const rightStart = groups[items[move.gapEnd + 1]];
  const ends = differ(before, rightStart) + differ(leftEnd, after) - outer;
  if (move.gapStart === move.gapEnd) {
    return ends + differ(last, first) - differ(leftEnd, rightStart);
  }
  const gapFirst = groups[items[move.gapStart + 1]];
  const gapLast = groups[items[move.gapEnd]];
  const inner = differ(leftEnd, gapFirst) + differ(gapLast, rightStart);
  return ends - inner + differ(last, gapFirst) + differ(gapLast, first);
}

/** 1 if two groups differ, without a branch, which would be unpredictable. */
function differ(group: number, other: number): number {
  const bits = group ^ other;
  return (bits | -bits) >>> 31;
}
