import { assignmentOf, unitsOf } from '../../../cost.js';
import { weightOn } from '../../../csp.js';
import type { Incumbent } from '../../../incumbent.js';
import { offer } from '../../../offer.js';
import type { PreparedCsp } from '../../../prepared-csp.js';
import type { Random } from '../../../random.js';
import type { Task } from '../../../task.js';
import type { BoundRow } from '../../kind-bounds.js';
import type { RuleLp } from '../pricing/pricing.js';
import { layerBySlot } from '../relaxation/relaxation.js';
import type { Pair } from '../relaxation/state-space.js';
import type { WalkSetting } from '../setting.js';
import { WalkBeam, type Branch, type Remainder } from './beam.js';

/** Offers the row that a dive finds for a Csp's only row, and posts it as a hint if it is good. */
export function* postDive(
  csp: PreparedCsp,
  incumbent: Incumbent,
  setting: WalkSetting,
  lp: RuleLp,
  random: Random,
): Task {
  const { row, level } = setting;
  const tuning = setting.tuning.dive;
  const walk = yield* new Dive(setting, lp).run(random);
  const values = rowOf(row, lp.pricing.relaxation.pairs, walk);
  offer(csp, incumbent, values);
  const assignment = assignmentOf(csp, values);
  const { rules } = lp.pricing.relaxation.selection;
  const leftOut = new Set(
    setting.rules.filter((it) => !rules.includes(it)).map((it) => it.constraint),
  );
  const cost = csp.constraints
    .filter((each) => weightOn(each, level) > 0 && !leftOut.has(each))
    .reduce((sum, each) => sum + weightOn(each, level) * unitsOf(each, assignment), 0);
  if (walk.length === row.slots && cost <= tuning.hintTolerance * incumbent.best!.cost[level]) {
    incumbent.post({ kind: 'hint', values });
  }
  yield (csp.length * (8 + csp.constraints.length)) >> 2;
}

/** The row with a value of each of these pairs in turn, evenly spread, and then those left over. */
function rowOf(row: BoundRow, pairs: readonly Pair[], walk: readonly number[]): Int32Array {
  const spread = (value: number): { value: number; place: number }[] =>
    Array.from({ length: row.counts[value] }, (_, at) => ({
      value,
      place: (at + 0.5) / row.counts[value],
    }));
  const stocks = pairs.map(({ values }) =>
    values
      .flatMap(spread)
      .sort((a, b) => a.place - b.place)
      .map(({ value }) => value),
  );
  const placed = walk.map((pair) => stocks[pair].pop()!);
  return Int32Array.from([...row.prefix, ...placed, ...stocks.flat()]);
}

const START = { arc: -1, pair: -1, color: -1, length: 0, score: 0, hash: 0 };

/**
 * Turns the mix of a relaxation with colors into one walk that meets the demands, a few cars at a
 * time. It uses the column generation up.
 */
class Dive {
  private readonly remainder: Remainder;
  private tip: Branch;

  constructor(
    private readonly setting: WalkSetting,
    private readonly lp: RuleLp,
  ) {
    const { graph, groups, pairs } = lp.pricing.relaxation;
    const totals = [...lp.totals];
    const cars = groups.map(() => 0);
    pairs.forEach(({ color }, at) => (cars[color] += totals[at]));
    const longest = groups.map((group) => setting.colors!.needs.get(group)!.longest);
    const flows = new Float32Array(graph.targets.length);
    this.remainder = { totals, flows, cars, runs: [], longest };
    this.tip = { ...START, node: graph.nodes - 1 };
  }

  /** A pair for each slot, as far as the rules let it get. */
  *run(random: Random): Task<number[]> {
    const { slots } = this.setting.row;
    const tuning = this.setting.tuning.dive;
    const layers = layerBySlot(this.lp.pricing.relaxation);
    const beam = new WalkBeam(this.lp, this.remainder, random, tuning);
    const pairs: number[] = [];
    yield* this.mix(Infinity);
    for (let [strayed, followed] = [0, 0]; pairs.length < slots;) {
      const left = slots - pairs.length;
      if (strayed > tuning.straying * left || followed > tuning.following * left) {
        this.resume();
        yield* this.mix(tuning.mostIterations);
        [strayed, followed] = [0, 0];
      }
      const [depth, width] =
        left > tuning.lastCars ? [tuning.depth, tuning.width] : [left, tuning.lastWidth];
      const best = yield* beam.search(
        this.tip,
        layers.slice(pairs.length, pairs.length + depth),
        width,
      );
      const branches: Branch[] = [];
      for (let each = best; each.before; each = each.before) branches.unshift(each);
      if (branches.length === 0) break;
      for (const branch of branches.slice(0, tuning.kept)) {
        const share = Math.max(0, Math.min(1, this.remainder.flows[branch.arc]));
        [strayed, followed] = [strayed + 1 - share, followed + share];
        this.place(branch);
        pairs.push(branch.pair);
      }
    }
    return pairs;
  }

  private place(branch: Branch): void {
    const { graph, firstTerm, termSums, termAmounts } = this.lp.pricing.relaxation;
    const { totals, flows, cars, runs } = this.remainder;
    const label = graph.labelOf[branch.arc];
    for (let term = firstTerm[label]; term < firstTerm[label + 1]; term++) {
      totals[termSums[term]] -= termAmounts[term];
    }
    flows[branch.arc]--;
    cars[branch.color]--;
    if (branch.length === 1) runs[branch.color]--;
    this.tip = branch;
  }

  /** The cars that are left of a color may need more runs than are left of its first count. */
  private resume(): void {
    const { tip, lp } = this;
    const { totals, cars, longest } = this.remainder;
    cars.forEach((count, color) => {
      const begun = color === tip.color ? tip.length : 0;
      const least = Math.ceil((count + begun) / longest[color]) - Math.sign(begun);
      const sum = lp.pricing.relaxation.pairs.length + color;
      totals[sum] = count === 0 ? 0 : Math.max(totals[sum], least);
    });
    lp.pricing.finder.origin = tip.node;
    lp.retarget([...totals]);
  }

  private *mix(iterations: number): Task {
    const { lp } = this;
    const { flows, cars, runs } = this.remainder;
    const isOpen = (): boolean =>
      lp.lower === -Infinity ||
      (lp.iterations < iterations && lp.upper - lp.lower > this.setting.tuning.dive.closeEnough);
    while ((yield* lp.iterate()) && isOpen());
    yield* lp.settle();
    flows.fill(0);
    for (const { walk, amount } of lp.master.mix) {
      for (const arc of walk.arcs) flows[arc] += amount;
    }
    const { sums } = lp.master;
    cars.forEach((_, color) => (runs[color] = sums[lp.pricing.relaxation.pairs.length + color]));
    yield 1000 + (flows.length >> 8);
  }
}
