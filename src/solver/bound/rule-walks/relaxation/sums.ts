import type { RunGraph } from '../graph/run-graph.js';
import { END } from '../graph/state-graph.js';
import type { Selection } from '../selection.js';
import type { WalkSetting } from '../setting.js';
import { budgetOf, type StateSpace } from './state-space.js';

/** A sum along a walk that gets a dual value, where a solution has `total`, or at least that. */
export interface PricedSum {
  /** The same in every relaxation that has this sum. */
  readonly key: string;
  readonly total: number;
  readonly isExact: boolean;
}

/** For each label its cost, and what it adds to which sums: from `firstTerm[label]` on. */
export interface LabelTerms {
  readonly costs: Float64Array;
  readonly firstTerm: Int32Array;
  /** The first term of a label that places a car is that of its pair. */
  readonly termSums: Int32Array;
  readonly termAmounts: Float64Array;
}

/** A sum that counts the slots of some layers: all of them, or those that hold some values. */
interface SlotCount {
  readonly sum: number;
  readonly amount: number;
  readonly counts?: (value: number) => boolean;
}

/**
 * The sums of a relaxation in the certificate's order: the cars of each pair, the runs of each
 * color, the upper bounds, the side constraints, the slots of each layer where walks can part, and
 * perhaps the most runs of each color.
 */
export class SumList {
  readonly items: PricedSum[] = [];
  private readonly byLayer: SlotCount[][];

  constructor(
    private readonly setting: WalkSetting,
    private readonly selection: Selection,
    private readonly space: StateSpace,
  ) {
    const { row, colors, upperBounds } = setting;
    const { layers, pairs, groups, weightedCosts } = space;
    this.byLayer = layers.map(() => []);
    for (const { values } of pairs) {
      const total = values.reduce((sum, value) => sum + row.counts[value], 0);
      this.add('pair', total, true);
    }
    for (const group of groups) this.add(`runs ${group}`, colors!.needs.get(group)!.runs);
    upperBounds.forEach((each, at) =>
      this.add(`level ${each.level}`, -budgetOf(each, weightedCosts[at + 1])),
    );
    for (const { index, table } of selection.rules) {
      const counts = (value: number): boolean => table.symbolOf[value] === table.member;
      table.sideConstraints.forEach(({ from, to, sign, least }, at) => {
        const sum = this.add(`side ${index} ${at}`, least);
        layers.forEach(({ slots: [slot] }, layer) => {
          if (slot >= from && slot < to) this.byLayer[layer].push({ sum, amount: sign, counts });
        });
      });
    }
    layers.forEach(({ slots, successors }, layer) => {
      if (successors.size < 2) return;
      const sum = this.add(`slots ${slots[0]} ${slots.length}`, slots.length, true);
      this.byLayer[layer].push({ sum, amount: 1 });
    });
    if (selection.isBranching) for (const group of groups) this.add(`most ${group}`, -row.slots);
  }

  termsOf({ labels }: RunGraph): LabelTerms {
    const { states, pairs, groups, weightedCosts } = this.space;
    const pairAt = new Map(
      pairs.map((pair, at) => [pair.signature * pairs.length + pair.color, at]),
    );
    const perRun = weightedCosts.map(
      ({ weights }) => weights.get(this.setting.colors?.index ?? -1) ?? 0,
    );
    const costs = new Float64Array(labels.length);
    const firstTerm = new Int32Array(labels.length + 1);
    const [sums, amounts]: number[][] = [[], []];
    function add(sum: number, amount: number): void {
      if (amount === 0) return;
      sums.push(sum);
      amounts.push(amount);
    }
    for (let label = 1; label < labels.length; label++) {
      const { type, color, startsRun } = labels[label];
      const { signature, layer, charges } = states.types[type];
      if (signature !== END) {
        const pair = pairAt.get(signature * pairs.length + color)!;
        add(pair, 1);
        for (const { sum, amount, counts } of this.byLayer[layer]) {
          if (!counts || counts(pairs[pair].values[0])) add(sum, amount);
        }
      }
      if (startsRun && color < groups.length) add(pairs.length + color, 1);
      perRun.forEach((weight, cost) => {
        const charge = (charges[cost] ?? 0) + (startsRun ? weight : 0);
        if (cost === 0) costs[label] = charge;
        else add(pairs.length + groups.length + cost - 1, -charge);
      });
      if (startsRun && this.selection.isBranching)
        add(this.items.length - groups.length + color, -1);
      firstTerm[label + 1] = sums.length;
    }
    const [termSums, termAmounts] = [Int32Array.from(sums), Float64Array.from(amounts)];
    return { costs, firstTerm, termSums, termAmounts };
  }

  private add(key: string, total: number, isExact = false): number {
    return this.items.push({ key, total, isExact }) - 1;
  }
}
