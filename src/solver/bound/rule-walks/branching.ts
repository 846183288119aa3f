// Branch and price on the number of runs of each color. The master may give a color 7.2 runs, but
// a sequence has at most 7 or at least 8, and each of the two may prove more.
import type { RunBranches } from '../../certificate.js';
import type { Task } from '../../task.js';
import type { BoundTuning } from '../tuning.js';
import type { RuleLp } from './pricing/pricing.js';

/** A node of the tree. Its dual values hold in all below it. */
interface Node {
  readonly totals: readonly number[];
  readonly duals: Float64Array;
  readonly lower: number;
  readonly bound: number;
  /** The color whose runs are furthest from whole in the mix, and those runs rounded down. */
  readonly split?: { readonly color: number; readonly atMost: number };
  children?: readonly [fewer: Node, more: Node];
}

const WHOLE = 0.02;

export class BranchTree {
  /** The least first. */
  private readonly leaves: Node[] = [];
  private root: Node | undefined;
  /** The weakest leaf and the number of leaves when that last rose. */
  private mark = { lower: -Infinity, size: 0 };

  /** The relaxation must have rows for the most runs. No bound past `goal` is of use. */
  constructor(
    private readonly lp: RuleLp,
    private readonly goal: number,
    private readonly tuning: BoundTuning['ruleWalks']['branching'],
  ) {}

  get size(): number {
    return this.leaves.length;
  }

  /** In the objective's units. */
  get bound(): number {
    return this.leaves[0].bound;
  }

  get proof(): RunBranches {
    const { groups } = this.lp.pricing.relaxation;
    const proofOf = ({ duals, split, children }: Node): RunBranches =>
      children
        ? {
            color: groups[split!.color],
            atMost: split!.atMost,
            fewer: proofOf(children[0]),
            more: proofOf(children[1]),
          }
        : { prices: [...duals] };
    return proofOf(this.root!);
  }

  /**
   * Solves the root, or else splits the weakest leaf. False if that cannot be done, or seems vain.
   */
  *grow(): Task<boolean> {
    const { lp, leaves } = this;
    if (!this.root)
      return (
        leaves.push((this.root = yield* this.solve(lp.totals, lp.duals))) > 0 &&
        lp.lower > -Infinity
      );
    const [leaf] = leaves;
    if (leaf.lower > this.mark.lower + this.tuning.leastGain)
      this.mark = { lower: leaf.lower, size: leaves.length };
    const isStuck =
      leaves.length >= Math.min(this.tuning.mostLeaves, this.mark.size + this.tuning.patience);
    if (isStuck || !leaf.split || leaf.bound >= this.goal) return false;
    const { color, atMost } = leaf.split;
    const { pairs, groups, sums } = lp.pricing.relaxation;
    const [least, most] = [pairs.length + color, sums.length - groups.length + color];
    const fewer = yield* this.solve(leaf.totals.with(most, -atMost), leaf.duals);
    const more = yield* this.solve(leaf.totals.with(least, atMost + 1), leaf.duals);
    leaves.splice(0, 1, ...(leaf.children = [fewer, more]));
    leaves.sort((a, b) => a.lower - b.lower);
    return true;
  }

  private *solve(totals: readonly number[], start: Float64Array): Task<Node> {
    const { lp, goal } = this;
    const { closeEnough } = this.tuning;
    const { pairs, groups } = lp.pricing.relaxation;
    lp.retarget(totals);
    lp.duals = start;
    const isNear = (): boolean =>
      lp.hasConverged || (lp.upper - lp.lower < closeEnough && !lp.mayPass(lp.bound));
    while ((yield* lp.iterate()) && lp.bound < goal && !isNear());
    const runs = lp.master.sums.subarray(pairs.length, pairs.length + groups.length);
    const fractions = Array.from(runs, (count) => Math.abs(count - Math.round(count)));
    const color = fractions.indexOf(Math.max(...fractions));
    const isSplit = lp.upper < Infinity && fractions[color] > WHOLE;
    const { duals, lower, bound } = lp;
    return {
      totals,
      duals,
      lower,
      bound,
      ...(isSplit && { split: { color, atMost: Math.floor(runs[color]) } }),
    };
  }
}
