import { weightOn } from '../../../csp.js';
import type { Task } from '../../../task.js';
import type { WalkLimits } from '../../tuning.js';
import { Numbering } from '../graph/numbering.js';
import { layersOf, type Layer } from '../graph/rule-table.js';
import { placesInRun, type Palette } from '../graph/run-graph.js';
import { buildStateGraph, type StateGraph } from '../graph/state-graph.js';
import type { Selection } from '../selection.js';
import type { FollowedRule, WalkColors, WalkSetting } from '../setting.js';
import { allowanceOf, type LevelUpperBound } from '../upper-bounds.js';

/** The values with one signature and one color. */
export interface Pair {
  readonly signature: number;
  readonly color: number;
  readonly values: number[];
}

export interface StateSpace {
  readonly states: StateGraph;
  readonly layers: readonly Layer[];
  readonly pairs: readonly Pair[];
  readonly palette: Palette;
  /** The groups that are its colors, if it counts the runs of each. */
  readonly groups: readonly number[];
  /** The objective, and then what each upper bound limits. */
  readonly weightedCosts: readonly WeightedCost[];
}

/**
 * The states of a selection's rules, which tell how large its relaxation is. Undefined if too
 * large.
 */
export function* stateSpaceOf(
  setting: WalkSetting,
  selection: Selection,
  limits: WalkLimits,
): Task<StateSpace | undefined> {
  const { row, level } = setting;
  const { rules, counted } = selection;
  const { pairs, palette, groups } = pairsOf(setting, selection);
  const layers = layersOf(
    rules.map(({ table }) => table),
    row.slots,
  );
  yield (rules.length + 1) * (2 * row.counts.length + (row.slots >> 1));
  if (pairs.length > limits.pairs) return undefined;

  const charging = [
    ...rules.filter(({ isBarred }) => !isBarred),
    ...(groups.length ? [setting.colors!] : []),
  ];
  const isCounted = ({ index }: { index: number }): boolean => counted.includes(index);
  const objective = weightedCostOf(charging.filter(isCounted), level);
  const budgets = setting.upperBounds.map((upper) => {
    const members = charging.filter((each) => upper.level < level || !isCounted(each));
    return weightedCostOf(members, upper.level);
  });
  const weightedCosts = [objective, ...budgets];
  const charged = rules.map(({ index, table, isBarred }) => ({
    table,
    weights: isBarred ? undefined : weightedCosts.map(({ weights }) => weights.get(index) ?? 0),
  }));
  const signatures = palette.colorsOf.map((own, signature) => ({
    value: pairs.find((pair) => pair.signature === signature)!.values[0],
    size: own.reduce((size, color) => size + 1 + placesInRun(palette.longest[color]), 0),
  }));
  // The checker keeps a number for each rule of a state, and two for an arc.
  const stateSize = palette.longest.reduce(
    (size, longest) => size + placesInRun(longest),
    1 + rules.length / 2,
  );
  const states = yield* buildStateGraph(charged, layers, signatures, {
    limit: limits.arcs,
    stateSize,
  });
  return states && { states, layers, pairs, palette, groups, weightedCosts };
}

function pairsOf(
  { row, colors }: WalkSetting,
  { rules, followsColors, tracked }: Selection,
): { pairs: Pair[]; palette: Palette; groups: number[] } {
  const groups = followsColors ? [...colors!.needs.keys()] : [];
  const longest = groups.map((group) => colors!.needs.get(group)!.longest);

  const signatures = new Numbering<number[]>();
  const pairs = new Numbering<Pair>();
  row.counts.forEach((count, value) => {
    if (count === 0) return;
    const symbols = rules.map(({ table }) => table.symbolOf[value]);
    const signature = signatures.numberOf(symbols.join(), []);
    const color = followsColors ? groups.indexOf(colors!.groups[value]) : 0;
    const pair = pairs.numberOf(`${signature} ${color}`, { signature, color, values: [] });
    if (pairs.items[pair].values.push(value) === 1) signatures.items[signature].push(color);
    longest[color] ??= 1;
  });
  const palette = {
    longest: longest.map((most) => (most <= tracked ? most : Infinity)),
    colorsOf: signatures.items,
    previous: followsColors ? groups.indexOf(colors!.previous) : -1,
  };
  return { pairs: pairs.items, palette, groups };
}

/** A weighted sum of what some constraints charge a walk. */
export interface WeightedCost {
  /** The greatest common divisor of the weights. */
  readonly unit: number;
  /** By constraint, in units. */
  readonly weights: ReadonlyMap<number, number>;
  /** The weighted cost that those constraints have besides. */
  readonly forced: number;
}

type Charging = FollowedRule | WalkColors;

function weightedCostOf(members: readonly Charging[], level: number): WeightedCost {
  const weighted = members.filter(({ constraint }) => weightOn(constraint, level) > 0);
  const weights = weighted.map(({ constraint }) => weightOn(constraint, level));
  const unit = weights.reduce(commonDivisor, 0) || 1;
  return {
    unit,
    weights: new Map(weighted.map(({ index }, at) => [index, weights[at] / unit])),
    forced: weighted.reduce(
      (sum, each, at) => sum + weights[at] * ('table' in each ? each.table : each).forced,
      0,
    ),
  };
}

/** The most units that an upper bound leaves to a weighted cost of its level. */
export function budgetOf(upper: LevelUpperBound, { unit, weights, forced }: WeightedCost): number {
  return Math.floor((allowanceOf(upper, [...weights.keys()]) - forced) / unit);
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}
