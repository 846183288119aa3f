// How the batch start draws its moves: they cut where batches or runs meet, or split a batch.
import type { Random } from '../../random.js';
import { Move } from '../state/move.js';
import type { LocalTuning } from '../tuning.js';
import type { BatchLine } from './batch-line.js';
import type { RunBounds } from './batch-runs.js';

export class BatchMoves {
  readonly move = new Move();
  private breaches: number[] = [];
  private readonly length: number;
  private first = 0;
  private size = 0;
  /** The block that was drawn last. */
  private from = 0;
  private to = 0;

  constructor(
    private readonly line: BatchLine,
    private readonly tuning: LocalTuning['batches'],
    private readonly random: Random,
  ) {
    this.length = line.families.length;
  }

  /** Moves stay within `size` positions, and some are aimed at the breaches there. */
  keepTo(first: number, size: number, breaches: readonly number[]): void {
    this.breaches = breaches.filter((at) => at >= first && at < first + size);
    this.first = first;
    this.size = size;
  }

  /** False if the draw failed. */
  draw(): boolean {
    const { move, first, size } = this;
    return this.drawAny() && move.start >= first && move.end <= first + size;
  }

  private drawAny(): boolean {
    const { move, random, length } = this;
    const { batches } = this.line;
    const at = this.anchor();
    if (at < 0 || at >= length) return false;
    const bits = random.bits();
    const isKin = random.fraction() < this.tuning.withinFamily;
    const partner = isKin
      ? this.kin(at, bits & 1 ? 1 : -1)
      : this.near(at, 8 << random.below(this.tuning.doublings));
    if (partner < 0 || partner >= length) return false;
    // A breach may need cars brought in as much as taken away.
    let other = bits & 2 ? at : partner;
    this.drawBlock(at + partner - other);
    const { from, to } = this;

    const side = bits & 4;
    const bounds = isKin && bits & 8 ? batches : this.anyBounds();
    const cut = bits & 16 ? bounds.starts[other] : bounds.ends[other];
    const kind = (bits >> 5) & 7;
    if (kind < 4) return move.shift(from, to, cut);
    if (kind === 4) return move.reverse(side ? from : to, cut);
    if (kind === 5) {
      const first = side ? cut : cut - (to - from);
      return first >= 0 && first + to - from <= length && move.trade(from, first, to - from);
    }
    if (isKin) other = side ? cut : cut - 1;
    if (other < 0 || other >= length) return false;
    this.drawBlock(other);
    return move.exchange(from, to, this.from, this.to);
  }

  /** At or near a breach, or else in a batch, a short one as often as a long one. */
  private anchor(): number {
    const { breaches, random, length, tuning } = this;
    if (breaches.length === 0 || random.fraction() >= tuning.aimed)
      return this.line.batches.ends[this.first + random.below(this.size)] % length;
    const at = breaches[random.below(breaches.length)];
    return random.bits() & 1 ? at : this.near(at, 20);
  }

  /** A position in the family's next batch in a direction, or in one further on. Or else −1. */
  private kin(position: number, step: number): number {
    const { batches, windows } = this.line;
    const next = windows.neighbour(
      step > 0 ? batches.ends[position] - 1 : batches.starts[position],
      step,
    );
    return next >= 0 && this.random.below(4) === 0 ? this.kin(next, step) : next;
  }

  /** A batch or a run; or one end of it; or it and the next few. */
  private drawBlock(at: number): void {
    const { random, length } = this;
    const bits = random.bits();
    const bounds = this.anyBounds();
    let from = bounds.starts[at];
    let to = bounds.ends[at];
    const side = bits & 4;
    if ((bits & 3) === 0) {
      const size = 1 + random.below(bits & 8 ? to - from : Math.min(to - from, 3));
      if (side) to = from + size;
      else from = to - size;
    } else if ((bits & 3) === 1) {
      const { starts, ends } = this.anyBounds();
      for (let more = (bits >> 3) & 3; more >= 0; more--) {
        if (side && to < length) to = ends[to];
        if (!side && from > 0) from = starts[from - 1];
      }
    }
    this.from = from;
    this.to = to;
  }

  private anyBounds(): RunBounds {
    const { bounds } = this.line;
    return bounds[this.random.below(bounds.length)];
  }

  private near(position: number, reach: number): number {
    return position - reach + this.random.below(2 * reach + 1);
  }
}
