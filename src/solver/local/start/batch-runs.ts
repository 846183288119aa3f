// The runs of one grouping in the batch start, and what a move does to their cost.
import { distanceOutside, NO_GROUP } from '../../constraints/definition.js';
import { REVERSE, type Move } from '../state/move.js';
import type { Pieces } from '../state/pieces.js';
import type { Batching } from './batch-problem.js';

/** Beyond this many groups, all changes cost the same. */
const MOST_TABULATED = 256;

/** Where each position's run starts and ends. */
export class RunBounds {
  readonly starts: Int32Array;
  readonly ends: Int32Array;

  /** `line` holds a family at each position, and `groups` is by family. */
  constructor(
    protected readonly line: Int32Array,
    protected readonly groups: Int32Array,
  ) {
    this.starts = new Int32Array(line.length);
    this.ends = new Int32Array(line.length);
  }

  /** To be called once the line has changed from `from` up to `to`. Gives the positions marked. */
  renew(from: number, to: number): number {
    const { line, groups, starts, ends } = this;
    const first = from > 0 ? starts[from - 1] : 0;
    const last = to < line.length ? ends[to] : to;
    for (let start = first, end = first; start < last; start = end) {
      const group = groups[line[start]];
      while (end < last && groups[line[end]] === group) starts[end++] = start;
      for (let at = start; at < end; at++) ends[at] = end;
    }
    return last - first;
  }
}

export class BatchRuns extends RunBounds {
  /** For each group, the penalty for a unit of `misfits`. */
  readonly penalties: Float64Array;
  /** By length. A very short run counts as nearly gone, or it could only be mended by growing. */
  private readonly misfits: Float64Array;
  /** By `from * width + to`, or a single cost for all. */
  private readonly changes: Float64Array;
  private readonly width: number;
  private readonly isSymmetric: boolean;

  constructor(
    line: Int32Array,
    groups: Int32Array,
    readonly batching: Batching,
    /** Whether the run before the line is charged if it ends there. */
    private readonly isContinued: boolean,
  ) {
    super(line, groups);
    const { least, limit, before, lengthBefore, changeCost, changeWeight } = batching;
    const width = (this.width = 1 + groups.reduce((a, b) => Math.max(a, b), before));
    this.penalties = new Float64Array(width);
    this.misfits = new Float64Array(line.length + lengthBefore + 1).map((_, length) =>
      length < least
        ? Math.min(least - length, (Math.sqrt(least) + length) / 2)
        : Math.max(0, length - limit),
    );
    this.changes =
      width > MOST_TABULATED
        ? Float64Array.of(changeWeight)
        : new Float64Array(width * width).map((_, pair) =>
            changeCost(Math.floor(pair / width), pair % width),
          );
    this.isSymmetric = this.changes.every(
      (cost, pair) => cost === this.change(pair % width, Math.floor(pair / width)),
    );
  }

  /** What joining the pieces costs beyond what each holds within itself. */
  join({ list, used }: Pieces): number {
    const { line, groups, starts, ends, misfits, penalties } = this;
    let total = 0;
    let group = this.batching.before;
    let tail = this.batching.lengthBefore;
    for (let piece = 0; piece < used; piece += 3) {
      const first = list[piece];
      const isForwards = list[piece + 1] > 0;
      const count = list[piece + 2];
      const last = isForwards ? first + count - 1 : first - count + 1;
      const next = groups[line[first]];
      let carried = 0;
      if (next === group && group !== NO_GROUP) {
        const head = Math.min(count, isForwards ? ends[first] - first : first + 1 - starts[first]);
        const apart = misfits[head] + (piece > 0 || this.isContinued ? misfits[tail] : 0);
        total += penalties[group] * (misfits[tail + head] - apart);
        if (head === count) carried = tail;
      } else if (group !== NO_GROUP && next !== NO_GROUP) total += this.change(group, next);
      tail = carried + Math.min(count, isForwards ? last + 1 - starts[last] : ends[last] - last);
      group = groups[line[last]];
    }
    return total;
  }

  /** What a move adds to the changes within its pieces, by turning them round. */
  turn({ shape, start, end }: Move): number {
    if (shape !== REVERSE || this.isSymmetric) return 0;
    const { line, groups, ends } = this;
    let total = 0;
    for (let at = ends[start]; at < end; at = ends[at]) {
      const from = groups[line[at - 1]];
      const to = groups[line[at]];
      if (from !== NO_GROUP && to !== NO_GROUP)
        total += this.change(to, from) - this.change(from, to);
    }
    return total;
  }

  /** The true cost of the line. Visits each run that is too short or too long. */
  survey(visit: (start: number, end: number, group: number) => void): number {
    const { line, groups, ends } = this;
    const { least, limit, weight, before, lengthBefore } = this.batching;
    const goesOn = groups[line[0]] === before;
    const isClosed = this.isContinued && !goesOn && before !== NO_GROUP;
    let cost = isClosed ? weight * distanceOutside(lengthBefore, least, limit) : 0;
    for (let start = 0; start < line.length; start = ends[start]) {
      const group = groups[line[start]];
      const previous = start > 0 ? groups[line[start - 1]] : before;
      if (group === NO_GROUP) continue;
      if (previous !== NO_GROUP && previous !== group) cost += this.change(previous, group);
      const length = ends[start] - start + (start === 0 && goesOn ? lengthBefore : 0);
      const misfit = distanceOutside(length, least, limit);
      if (misfit > 0) visit(start, ends[start], group);
      cost += weight * misfit;
    }
    return cost;
  }

  private change(from: number, to: number): number {
    const { changes } = this;
    return changes[changes.length > 1 ? from * this.width + to : 0];
  }
}
