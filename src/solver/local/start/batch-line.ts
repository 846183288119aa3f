import type { Move } from '../state/move.js';
import { Pieces } from '../state/pieces.js';
import type { BatchProblem } from './batch-problem.js';
import { BatchRuns, RunBounds } from './batch-runs.js';
import { BatchWindows } from './batch-windows.js';

/** A family at each position, with the penalised cost of its runs and time windows. */
export class BatchLine {
  readonly families: Int32Array;
  readonly runs: readonly BatchRuns[];
  /** The runs of the families. */
  readonly batches: RunBounds;
  /** Both of those. */
  readonly bounds: readonly RunBounds[];
  readonly windows: BatchWindows;
  private readonly familyOf: number[] = [];
  private readonly isTimed: boolean;
  private readonly pieces: Pieces;
  private readonly spare: Int32Array;

  /** It holds nothing until it is loaded. */
  constructor(problem: BatchProblem) {
    const families = (this.families = new Int32Array(problem.to - problem.from));
    problem.families.forEach(({ lots }, family) => {
      for (const { values } of lots) for (const value of values) this.familyOf[value] = family;
    });
    this.runs = problem.batchings.map((batching, index) => {
      const groups = Int32Array.from(problem.families, (family) => family.groups[index]);
      return new BatchRuns(families, groups, batching, problem.from > 0);
    });
    this.batches = new RunBounds(families, Int32Array.from(problem.families.keys()));
    this.bounds = [...this.runs, this.batches];
    this.windows = new BatchWindows(families, this.batches, problem);
    this.isTimed = problem.timeWeight > 0;
    this.pieces = new Pieces(families.length);
    this.spare = families.slice();
  }

  load(values: readonly number[]): void {
    const { families, familyOf } = this;
    values.forEach((value, at) => (families[at] = familyOf[value]));
    for (const each of this.bounds) each.renew(0, families.length);
    this.windows.reset();
  }

  /** Whether a move adds at most `allowed`. Its windows are taken to gain `mostGain` at most. */
  allows(move: Move, allowed: number, mostGain: number): boolean {
    const { runs, pieces, windows } = this;
    if (this.batches.ends[move.start] >= move.end) return false;
    let room = allowed;
    pieces.after(move);
    for (let index = 0; index < runs.length; index++) room -= runs[index].join(pieces);
    pieces.before(move);
    for (let index = 0; index < runs.length; index++) {
      room += runs[index].join(pieces) - runs[index].turn(move);
    }
    if (!this.isTimed || room + mostGain < 0) return room >= 0;
    const most = room + windows.mostGain(move);
    return most >= 0 && windows.delta(move, most) <= room;
  }

  apply(move: Move): void {
    const { families, spare, windows } = this;
    const { start, end } = move;
    windows.findRanks(move);
    for (let at = start; at < end; at++) spare[at] = families[move.source(at)];
    for (let at = start; at < end; at++) families[at] = spare[at];
    windows.renew(start, end);
    windows.scanned += 2 * (end - start);
    for (const each of this.bounds) windows.scanned += each.renew(start, end);
  }
}
