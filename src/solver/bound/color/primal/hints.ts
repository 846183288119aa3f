import { assignmentOf, unitsOf } from '../../../cost.js';
import { weightOn } from '../../../csp.js';
import type { Incumbent } from '../../../incumbent.js';
import { offer } from '../../../offer.js';
import type { PreparedCsp } from '../../../prepared-csp.js';
import type { Random } from '../../../random.js';
import type { Task } from '../../../task.js';
import type { BoundRow } from '../../row.js';
import type { WalkPricing } from '../prices/column-generation.js';
import type { Pair } from '../prices/outline.js';
import type { WalkSetting } from '../setting.js';
import { Dive } from './dive.js';

/** Local search leaves its own path only for a row that costs at most this much more on the level. */
const TOLERANCE = 1.02;

/** Offers the row that a dive finds for a Csp's only row, and posts it as a hint if it is good. */
export function* postDive(
  csp: PreparedCsp,
  incumbent: Incumbent,
  setting: WalkSetting,
  pricing: WalkPricing,
  random: Random,
): Task {
  const { row, level } = setting;
  const walk = yield* new Dive(setting, pricing).run(random);
  const values = rowOf(row, pricing.relaxation.pairs, walk);
  offer(csp, incumbent, values);
  const assignment = assignmentOf(csp, values);
  const cost = csp.constraints
    .filter((each) => weightOn(each, level) > 0)
    .reduce((sum, each) => sum + weightOn(each, level) * unitsOf(each, assignment), 0);
  if (walk.length === row.slots && cost <= TOLERANCE * incumbent.best!.cost[level]) {
    incumbent.post({ kind: 'hint', values });
  }
  yield (csp.length * (8 + csp.constraints.length)) >> 2;
}

/** The row with a value of each of these pairs in turn, evenly spread, and then those left over. */
export function rowOf(row: BoundRow, pairs: readonly Pair[], walk: readonly number[]): Int32Array {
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
