import type { Random } from '../../../random.js';
import type { Task } from '../../../task.js';
import type { BoundTuning } from '../../tuning.js';
import type { RuleLp } from '../pricing/pricing.js';
import { pairOf } from '../relaxation/relaxation.js';

/** A start of the rest of a walk. */
export interface Branch {
  readonly before?: Branch;
  /** The arc that placed its last car, and that car's pair. */
  readonly arc: number;
  readonly pair: number;
  readonly node: number;
  /** The color and the length of the run that it ends with. */
  readonly color: number;
  readonly length: number;
  readonly score: number;
  /** The same for branches with the same cars. */
  readonly hash: number;
}

/** What is left for the beam to place. */
export interface Remainder {
  /** For each sum of the relaxation. */
  readonly totals: number[];
  /** For each arc, how often the mix still takes it. */
  readonly flows: Float32Array;
  /** For each color: its cars, the runs that the mix still has for them, and the longest run. */
  readonly cars: number[];
  readonly runs: number[];
  readonly longest: readonly number[];
}

const HASH_MASK = 2 ** 30 - 1;

/**
 * Beam search for the next cars of a walk. A branch is judged by its reduced costs, which is what
 * it adds to the bound, and by how well it follows the mix. Unlike the relaxation, it keeps to the
 * stock, the upper bounds, the slots' layers and the longest runs.
 */
export class WalkBeam {
  private readonly keys: Int32Array;
  /** For each pair, the cars of the branch that is being extended. */
  private readonly used: Int32Array;
  private next = new Map<number, Branch>();
  private cutoff = Infinity;
  private looks = 0;

  constructor(
    private readonly lp: RuleLp,
    private readonly remainder: Remainder,
    private readonly random: Random,
    private readonly tuning: BoundTuning['dive'],
  ) {
    this.used = new Int32Array(lp.pricing.relaxation.pairs.length);
    this.keys = this.used.map(() => random.below(HASH_MASK));
  }

  /** The best of the longest branches after `root`, with a car in each of these layers in turn. */
  *search(root: Branch, layers: readonly number[], width: number): Task<Branch> {
    let beam: Branch[] = [{ ...root, before: undefined, score: 0, hash: 0 }];
    for (const layer of layers) {
      [this.next, this.cutoff, this.looks] = [new Map(), Infinity, 0];
      for (const branch of beam) this.expand(branch, layer);
      yield 15 * beam.length + 10 * this.next.size + this.looks;
      if (this.next.size === 0) break;
      beam = [...this.next.values()].sort((a, b) => a.score - b.score).slice(0, width);
    }
    return beam[0];
  }

  private expand(branch: Branch, layer: number): void {
    const { firstArc, targets, labelOf } = this.lp.pricing.relaxation.graph;
    const { node, color, length } = branch;
    let [cars, runs] = [this.remainder.cars[color], this.remainder.runs[color]];
    this.used.fill(0);
    for (let each = branch; each.before; each = each.before) {
      this.used[each.pair]++;
      if (each.color === color) [cars, runs] = [cars - 1, runs - Number(each.length === 1)];
    }
    // A run that ends too soon leaves its color more cars than the mix has runs for.
    const longest = this.remainder.longest[color];
    const spare = Math.max(runs, Math.ceil((cars + length) / longest) - 1);
    const waste = Math.max(0, Math.min(1, Math.ceil(cars / longest) - spare)) || 0;

    const isInRun = firstArc[node] < firstArc[node + 1] && labelOf[firstArc[node]] === 0;
    if (isInRun) this.extend(branch, node, layer, 0);
    this.extend(branch, isInRun ? targets[firstArc[node]] : node, layer, waste);
  }

  private extend(before: Branch, from: number, layer: number, waste: number): void {
    const { relaxation, finder, scale } = this.lp.pricing;
    const { graph, types } = relaxation;
    const { weights, values } = finder.kernel;
    const { totals, flows, longest } = this.remainder;
    this.looks += graph.firstArc[from + 1] - graph.firstArc[from];
    for (let arc = graph.firstArc[from]; arc < graph.firstArc[from + 1]; arc++) {
      const [label, node] = [graph.labelOf[arc], graph.targets[arc]];
      const loss = waste + (weights[label] + values[node] - values[before.node]) / scale;
      if (!(before.score + loss < this.cutoff)) continue;
      const { type, color } = graph.labels[label];
      if (color < 0 || types[type].layer !== layer || this.passesLimit(label)) continue;
      const pair = pairOf(relaxation, label);
      const length = color === before.color ? before.length + 1 : 1;
      if (this.used[pair] >= totals[pair] || length > longest[color]) continue;

      let flow = flows[arc];
      for (let each = before; flow > 0 && each.before; each = each.before) {
        if (each.arc === arc) flow--;
      }
      const worth = this.tuning.flowReward + this.tuning.rareReward / Math.sqrt(totals[pair]);
      const reward = worth * Math.sqrt(Math.max(0, Math.min(1, flow)));
      const score = before.score + loss - reward - this.tuning.noise * this.random.fraction();
      const hash = (before.hash + this.keys[pair]) & HASH_MASK;
      const key = (hash ^ Math.imul(node, 40_503)) & HASH_MASK;
      if (score >= (this.next.get(key)?.score ?? Infinity)) continue;
      this.next.set(key, { before, arc, pair, node, color, length, score, hash });
      this.cutoff = Math.min(this.cutoff, score + this.tuning.spread);
    }
  }

  /** Whether the label takes more of an upper bound or a side constraint than is left. */
  private passesLimit(label: number): boolean {
    const { firstTerm, termSums, termAmounts } = this.lp.pricing.relaxation;
    for (let term = firstTerm[label]; term < firstTerm[label + 1]; term++) {
      const amount = termAmounts[term];
      if (amount < 0 && this.remainder.totals[termSums[term]] > amount) return true;
    }
    return false;
  }
}
