// Beam search (Ow and Morton, Filtered beam search in scheduling, 1988), a batch at a time.
import { distanceOutside, NO_GROUP } from '../../constraints/definition.js';
import type { Random } from '../../random.js';
import type { Task } from '../../task.js';
import { uses, type LocalTuning } from '../tuning.js';
import {
  closedRunEstimate,
  latenessOf,
  openRunEstimate,
  outlookOf,
  type Outlook,
} from './batch-estimates.js';
import { lateStarts, mirrored, type BatchProblem, type Family } from './batch-problem.js';

/** How many lots to look through for one that is ready. */
const LOOK = 64;

/** What is left of a family. Partial sequences share it until they take from it. */
interface Stock {
  placed: number;
  /** For each lot, and the first that is not empty. */
  readonly left: Int32Array;
  first: number;
}

/** Cars of one family in a row, and the batch before them. */
interface Batch {
  readonly family: number;
  readonly length: number;
  readonly previous: Batch | undefined;
}

/** A partial sequence. */
interface Node {
  readonly last: Batch | undefined;
  readonly stocks: readonly Stock[];
  /** For each batching: the group and the length of the open run, and each group's cars left. */
  readonly groups: readonly number[];
  readonly runs: readonly number[];
  readonly left: readonly (readonly number[])[];
  readonly cost: number;
  /** The cost with the estimates. Lower is better. */
  readonly score: number;
  /** Of how many cars each family has placed. */
  readonly hash: number;
}

/** A node that is not yet worth making. Those with one key have the same future. */
interface Child extends Pick<Node, 'cost' | 'score'> {
  readonly parent: Node;
  readonly family: number;
  readonly length: number;
  readonly key: number;
  /** The score, and the lateness of the cars that are overdue. Without it, they would be put off. */
  readonly rank: number;
}

/** The values of the best of a few searches, which take about this many steps in all. */
export function* beamBatches(
  whole: BatchProblem,
  steps: number,
  localTuning: LocalTuning,
  random: Random,
): Task<number[]> {
  const tuning = localTuning.beam;
  // Annealing mends a short run more easily than it saves a change, so that may not be drowned out.
  const heaviest = tuning.mostChanges * Math.max(...whole.batchings.map((b) => b.changeWeight));
  const batchings = whole.batchings.map((each) => ({
    ...each,
    weight: Math.min(each.weight, heaviest || Infinity),
  }));
  const problem = whole.timeWeight > 0 ? whole : { ...whole, batchings };
  const widths = Math.floor(steps / stepsPerWidth(problem, tuning));
  // The search looks ahead to deadlines, so it also runs backwards if ready times bind more.
  const isReadyBound = lateStarts(problem) > tuning.backwards * (problem.to - problem.from);
  const ways = isReadyBound && uses(localTuning, 'batches from the end') ? [true, false] : [false];
  const attempts = (problem.timeWeight > 0 ? tuning.slackWeights : [0])
    .flatMap((weight) => ways.map((isBackwards) => ({ weight, isBackwards })))
    .slice(0, Math.min(widths || 1, tuning.slackWeights.length));
  let best = { values: [] as number[], cost: Infinity };
  for (const { weight, isBackwards } of attempts) {
    const beam = new BatchBeam(isBackwards ? mirrored(problem) : problem, weight, tuning, random);
    const found = yield* beam.search(Math.floor(widths / attempts.length) || 1);
    if (isBackwards) found.values.reverse();
    if (found.cost < best.cost) best = found;
  }
  return best.values;
}

/** Keeps the best `width` partial sequences of each length. */
class BatchBeam {
  private readonly outlooks: readonly Outlook[];
  private readonly salts: readonly number[];
  private readonly longest: number;
  private readonly slackWeight: number;
  private readonly evenWeight: number;
  /** A single batching's changes are estimated with its deadlines, in the outlooks. */
  private readonly estimated: BatchProblem['batchings'];
  /** For each length, the children so far, and the score that another must beat. */
  private readonly children: Child[][] = [];
  private readonly cutOff: Float64Array;
  /** For each length of its next batch, how late the cars are that the node at hand has left. */
  private readonly overdue: Float64Array;
  private kept = 0;
  private steps = 0;

  /** `slackWeight` is in units of the least weight of the problem. */
  constructor(
    private readonly problem: BatchProblem,
    slackWeight: number,
    private readonly tuning: LocalTuning['beam'],
    private readonly random: Random,
  ) {
    const { batchings, families, timeWeight } = problem;
    const weights = batchings.flatMap(({ weight, changeWeight }) => [weight, changeWeight]);
    const varied = (weight: number): number => weight * (0.5 + random.fraction());
    const unit = Math.min(...[timeWeight, ...weights].filter(Boolean));
    this.slackWeight = timeWeight > 0 ? varied(slackWeight) * unit : 0;
    this.evenWeight = varied(tuning.evenWeight) * unit;
    const finest = batchings.reduce((a, b) => (b.least < a.least ? b : a));
    this.longest = longestBatch(problem, tuning);
    const isAlone = batchings.length === 1;
    this.estimated = isAlone ? [{ ...finest, changeWeight: 0 }] : batchings;
    const piece = {
      least: finest.least,
      weight: finest.weight * varied(tuning.pieceWeight),
      changeWeight: 0,
    };
    this.outlooks = families.map((family) => {
      const isFree = family.groups.every((group) => group === NO_GROUP);
      const runs = isAlone && !isFree ? finest : { ...piece, ...(isFree && { least: 1 }) };
      return outlookOf(family, runs, problem, this.slackWeight, this.longest);
    });
    this.overdue = new Float64Array(this.longest + 1);
    this.salts = families.map(() => random.bits());
    this.cutOff = new Float64Array(problem.to + 1).fill(Infinity);
  }

  /** The values for the problem's positions, and their cost. */
  *search(width: number): Task<{ values: number[]; cost: number }> {
    const { from, to } = this.problem;
    this.kept = this.tuning.filter * width;
    let nodes = [this.root()];
    for (let at = from; at < to; at++) {
      for (const node of nodes) {
        this.findOverdue(node, at);
        node.stocks.forEach((_, family) => this.expand(node, at, family));
      }
      nodes = this.nodesAt(at + 1);
      if (this.steps < 20_000) continue;
      yield this.steps;
      this.steps = 0;
    }
    const [best] = nodes;
    const open = this.estimated.map((batching, index) =>
      best.groups[index] === NO_GROUP ? 0 : openRunEstimate(batching, 0, best.runs[index]),
    );
    return { values: this.valuesOf(best.last), cost: open.reduce((a, b) => a + b, best.cost) };
  }

  private root(): Node {
    const { batchings, families } = this.problem;
    const left = batchings.map((): number[] => []);
    for (const { groups, size } of families) {
      groups.forEach((group, index) => (left[index][group] = (left[index][group] ?? 0) + size));
    }
    const groups = batchings.map(({ before }, index) => (left[index][before] ? before : NO_GROUP));
    const runs = batchings.map(({ lengthBefore }) => lengthBefore);
    const stocks = families.map(fullStock);
    return { last: undefined, stocks, groups, runs, left, cost: 0, score: 0, hash: 0 };
  }

  private findOverdue({ stocks }: Node, at: number): void {
    const { overdue, outlooks, longest } = this;
    overdue.fill(0);
    stocks.forEach(({ placed }, family) => {
      for (let length = longest, late = 1; length > 0 && late > 0; length--, this.steps++) {
        overdue[length] += late = outlooks[family].overdue(placed, at + length);
      }
    });
  }

  /** Offers a child for each length that a batch of this family may have. */
  private expand(parent: Node, at: number, family: number): void {
    const { estimated } = this;
    const { batchings, families, timeWeight } = this.problem;
    const { groups, size, lots } = families[family];
    const { placed } = parent.stocks[family];
    if (placed === size) return;

    let { cost } = parent;
    let estimate = parent.score - cost - this.familyEstimate(family, placed);
    let [least, most] = [size - placed, this.longest];
    const runs = groups.map((group, index) =>
      group === parent.groups[index] ? parent.runs[index] : 0,
    );
    batchings.forEach((batching, index) => {
      const [open, group, left] = [parent.groups[index], groups[index], parent.left[index]];
      if (open !== group)
        cost += open === NO_GROUP ? batching.changeWeight : batching.changeCost(open, group);
      if (open !== NO_GROUP) {
        estimate -= openRunEstimate(estimated[index], left[open], parent.runs[index]);
      }
      if (open !== NO_GROUP && open !== group) {
        // Yesterday's last run costs nothing unless it goes on.
        if (at > 0) cost += batching.weight * Math.max(0, batching.least - parent.runs[index]);
        estimate += closedRunEstimate(estimated[index], left[open]);
      }
      least = Math.min(least, group === NO_GROUP ? 1 : Math.max(1, batching.least - runs[index]));
      if (group === NO_GROUP) return;
      if (open !== group) estimate -= closedRunEstimate(estimated[index], left[group]);
      most = Math.min(most, batching.limit - runs[index]);
    });

    const outlook = this.outlooks[family];
    const stock = copyOf(parent.stocks[family]);
    least = Math.min(least, this.longest);
    most = Math.min(size - placed, Math.max(least, most));
    this.steps += 8 + most + (lots.length >> 5);
    for (let length = 1; length <= most; length++) {
      const { earliest, latest } = lots[take(families[family], stock, at + length - 1)];
      cost += timeWeight * distanceOutside(at + length - 1, earliest, latest);
      estimate += this.slackWeight * latest;
      let open = 0;
      let key = parent.hash + Math.imul(this.salts[family], length) + family;
      for (let index = 0; index < batchings.length; index++) {
        if (groups[index] === NO_GROUP) continue;
        const run = runs[index] + length;
        if (run > batchings[index].limit) cost += batchings[index].weight;
        open += openRunEstimate(estimated[index], parent.left[index][groups[index]] - length, run);
        if (batchings.length > 1) key = Math.imul(key, 0x9e3779b1) + run;
      }
      const score = cost + estimate + open + this.familyEstimate(family, stock.placed);
      const mended =
        outlook.overdue(placed, at + length) - outlook.overdue(stock.placed, at + length);
      const rank = score + timeWeight * (this.overdue[length] - mended);
      if (length < least || rank >= this.cutOff[at + length]) continue;
      const children = (this.children[at + length] ??= []);
      children.push({ parent, family, length, cost, score, rank, key: key | 0 });
      if (children.length >= 2 * this.kept) this.prune(at + length);
    }
  }

  /** A family that falls behind its share would lack the others to part its last runs. */
  private familyEstimate(family: number, placed: number): number {
    const { size } = this.problem.families[family];
    return this.outlooks[family].rest[placed] + (this.evenWeight * (size - placed) ** 2) / size;
  }

  private prune(end: number): Child[] {
    const keys = new Set<number>();
    const sorted = (this.children[end] ?? []).sort((a, b) => a.rank - b.rank);
    const best = sorted.filter(({ key }) => !keys.has(key) && keys.add(key)).slice(0, this.kept);
    if (best.length === this.kept) this.cutOff[end] = best[best.length - 1].rank;
    this.steps += 4 * sorted.length;
    return (this.children[end] = best);
  }

  /** The nodes of a length, best first by a dearer test: whether their next batches are in time. */
  private nodesAt(end: number): Node[] {
    const { timeWeight } = this.problem;
    const ranked = this.prune(end).map((child) => ({
      child,
      score: child.rank + (timeWeight > 0 ? timeWeight * this.nextLateness(child, end) : 0),
    }));
    this.children[end] = [];
    return ranked
      .sort((a, b) => a.score - b.score)
      .slice(0, this.kept / this.tuning.filter)
      .map(({ child }) => this.nodeOf(child, end));
  }

  /** How late the next run of each group will be, under each batching. */
  private nextLateness({ parent, family, length }: Child, end: number): number {
    const { batchings, families } = this.problem;
    this.steps += 2 * families.length * batchings.length;
    return batchings.reduce((total, { least }, index) => {
      const open = families[family].groups[index];
      const run = length + (open === parent.groups[index] ? parent.runs[index] : 0);
      const next: [latestStart: number, length: number][] = [];
      families.forEach(({ groups, size }, each) => {
        const placed = parent.stocks[each].placed + (each === family ? length : 0);
        if (placed === size) return;
        const group = groups[index];
        const latestStart = Math.max(end, this.outlooks[each].latestStart[placed]);
        const batch = (next[group + 1] ??= [latestStart, 0]);
        batch[0] = Math.min(batch[0], latestStart);
        batch[1] = Math.min(group === NO_GROUP ? 1 : least, batch[1] + size - placed);
      });
      // A run that is too short to end must go on first.
      const rest = open === NO_GROUP ? 0 : Math.max(0, least - run);
      const others = next.filter((_, group) => rest === 0 || group !== open + 1);
      return total + latenessOf(others, end + rest);
    }, 0);
  }

  private nodeOf({ parent, family, length, cost, score }: Child, end: number): Node {
    const { groups } = this.problem.families[family];
    const stock = copyOf(parent.stocks[family]);
    for (let at = end - length; at < end; at++) take(this.problem.families[family], stock, at);
    return {
      last: { family, length, previous: parent.last },
      stocks: parent.stocks.with(family, stock),
      groups,
      runs: parent.runs.map(
        (run, index) => length + (groups[index] === parent.groups[index] ? run : 0),
      ),
      left: parent.left.map((left, index) =>
        groups[index] === NO_GROUP ? left : left.with(groups[index], left[groups[index]] - length),
      ),
      cost,
      score,
      hash: (parent.hash + Math.imul(this.salts[family], length)) | 0,
    };
  }

  /** Each lot gives its cars in a random order. */
  private valuesOf(last: Batch | undefined): number[] {
    const { families, from } = this.problem;
    const batches: Batch[] = [];
    for (let batch = last; batch; batch = batch.previous) batches.push(batch);
    const stocks = families.map(fullStock);
    const values: number[] = [];
    for (const { family, length } of batches.reverse()) {
      for (let car = 0; car < length; car++) {
        const lot = take(families[family], stocks[family], from + values.length);
        const [cars, left] = [families[family].lots[lot].values, stocks[family].left[lot]];
        const drawn = this.random.below(left + 1);
        [cars[drawn], cars[left]] = [cars[left], cars[drawn]];
        values.push(cars[left]);
      }
    }
    return values;
  }
}

/** About how many steps a search of width 1 takes. */
export function stepsPerWidth(problem: BatchProblem, tuning: LocalTuning['beam']): number {
  const { families, from, to } = problem;
  const longest = longestBatch(problem, tuning);
  const perPosition = families.reduce(
    (sum, { size }) => sum + Math.min(longest, size / 2) + 6 * tuning.filter,
    0,
  );
  return (to - from) * perPosition;
}

function longestBatch({ batchings }: BatchProblem, { lengths }: LocalTuning['beam']): number {
  return Math.min(...batchings.map(({ least, limit }) => Math.min(limit, least + lengths)));
}

function fullStock({ lots }: Family): Stock {
  return { placed: 0, left: Int32Array.from(lots, ({ values }) => values.length), first: 0 };
}

function copyOf({ placed, left, first }: Stock): Stock {
  return { placed, left: left.slice(), first };
}

/** Takes the most urgent car that is ready, or else the one that is ready first. Gives its lot. */
function take({ lots }: Family, stock: Stock, position: number): number {
  const { left, first } = stock;
  const end = Math.min(lots.length, first + LOOK);
  let best = first;
  for (let lot = first + 1; lot < end && lots[best].earliest > position; lot++) {
    if (left[lot] > 0 && lots[lot].earliest < lots[best].earliest) best = lot;
  }
  left[best]--;
  stock.placed++;
  while (left[stock.first] === 0) stock.first++;
  return best;
}
