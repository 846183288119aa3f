import { NO_GROUP } from '../../constraints/definition.js';
import type { Numbered } from '../../csp-index.js';
import { isHard, weightOn } from '../../csp.js';
import { boundsOf, type PreparedCsp } from '../../prepared-csp.js';
import type { Task } from '../../task.js';
import type { BoundRow } from '../kind-bounds.js';
import { rowsOf } from '../rows.js';
import { fewestRuns, runLimitsOf } from '../run-count.js';
import { timeWindowsOf } from '../time-windows.js';
import { tuningOf, type BoundTuning } from '../tuning.js';
import { tabulate, type RuleTable } from './graph/rule-table.js';
import { isCapped, type LevelUpperBound } from './upper-bounds.js';

/** All that the walks of one row on one level may use. */
export interface WalkSetting {
  readonly tuning: BoundTuning;
  readonly rowIndex: number;
  readonly row: BoundRow;
  readonly level: number;
  readonly upperBounds: readonly LevelUpperBound[];
  readonly rules: readonly FollowedRule[];
  readonly colors?: WalkColors;
}

/** A constraint that a walk may follow. */
export interface FollowedRule extends Numbered {
  readonly table: RuleTable;
  /** It can cost no more than what is forced, so no walk takes a step that it charges. */
  readonly isBarred: boolean;
}

/** The constraint whose runs the walks follow. */
export interface WalkColors extends Numbered {
  readonly groups: readonly number[];
  /** The group just before the slots. */
  readonly previous: number;
  /** Its units, less the runs that start in the slots. */
  readonly forced: number;
  /** By group, in the order of the first values: the longest run, and the fewest that start. */
  readonly needs: ReadonlyMap<number, { readonly longest: number; readonly runs: number }>;
  /** The constraints that `needs` rests on. */
  readonly grounds: readonly number[];
  /** Whether it rests on time windows. */
  readonly isTimed: boolean;
}

export function* settingOf(
  csp: PreparedCsp,
  rowIndex: number,
  level: number,
  upperBounds: readonly LevelUpperBound[],
): Task<WalkSetting> {
  const tuning = tuningOf(csp);
  const { mostRules } = tuning.ruleWalks;
  const rows = rowsOf(csp);
  const row = rows[rowIndex];
  const mustHold = ({ index, constraint }: Numbered): boolean =>
    isCapped(upperBounds, index, constraint, 0);
  const bearing = csp.constraints
    .map((constraint, index) => ({ index, constraint }))
    .filter(
      ({ constraint }) =>
        isHard(constraint) ||
        weightOn(constraint, level) > 0 ||
        upperBounds.some((upper) => weightOn(constraint, upper.level) > 0),
    );
  yield bearing.length;
  const colors = yield* colorsOf(csp, row, rowIndex, level, bearing, mustHold);

  const rules: FollowedRule[] = [];
  for (const each of bearing) {
    if (rules.length === mostRules) break;
    const { index, constraint } = each;
    if (index === colors?.index) continue;
    const context = {
      rows,
      length: csp.length,
      valueCount: csp.values.length,
      mustHold: mustHold(each),
    };
    const made = boundsOf(csp, constraint.kind).automaton?.(constraint, context);
    if (!made || (made.row ?? rowIndex) !== rowIndex) continue;
    const table = yield* tabulate(made, row, context.mustHold);
    if (
      !table ||
      !(table.units.some(Boolean) || table.finish.some(Boolean) || table.sideConstraints.length)
    )
      continue;
    // The runs of the colors keep their own limit.
    const limit = row.runLimits.find((own) => own.index === index);
    const limitsColors = limit?.groups.every((group, value) => group === colors?.groups[value]);
    if (limitsColors && context.mustHold && !table.finish.some(Boolean)) continue;
    rules.push({
      ...each,
      table,
      isBarred: isCapped(upperBounds, index, constraint, table.forced),
    });
  }
  return { tuning, rowIndex, row, level, upperBounds, rules, colors };
}

/**
 * Of the row's colorings, the one that weighs most on the level, or else on the latest before it.
 */
function* colorsOf(
  csp: PreparedCsp,
  row: BoundRow,
  rowIndex: number,
  level: number,
  bearing: readonly Numbered[],
  mustHold: (each: Numbered) => boolean,
): Task<WalkColors | undefined> {
  const colorings = bearing.flatMap((each) => {
    const coloring = boundsOf(csp, each.constraint.kind).coloring?.(each.constraint);
    return coloring?.row === rowIndex ? { ...each, ...coloring } : [];
  });
  for (let at = 0; at <= level; at++) {
    colorings.sort((a, b) => weightOn(b.constraint, at) - weightOn(a.constraint, at));
  }
  if (colorings.length === 0) return undefined;
  const { index, constraint, groups, before } = colorings[0];
  let [previous, forced] = [before, before === NO_GROUP ? -1 : 0];
  for (const value of row.prefix) {
    if (groups[value] !== previous) [previous, forced] = [groups[value], forced + 1];
  }

  function* needsGiven(grounds: readonly Numbered[], isTimed: boolean): Task<WalkColors['needs']> {
    const premises = {
      rows: [],
      isHard: (rule: unknown) => grounds.some((each) => each.constraint === rule),
    };
    const limitOf = runLimitsOf(row, groups, premises);
    const windows = isTimed ? yield* timeWindowsOf(row, premises) : undefined;
    const needs = yield* fewestRuns(row, groups, previous, premises, windows);
    return new Map(
      needs.map(({ group, size, runs }) => [
        group,
        { longest: Math.min(size, limitOf(group)), runs },
      ]),
    );
  }

  // An explanation names the grounds, so those that add nothing are dropped.
  const isSame = (one: WalkColors['needs'], other: WalkColors['needs']): boolean =>
    JSON.stringify([...one]) === JSON.stringify([...other]);
  let grounds: Numbered[] = [...row.runLimits, ...row.capacities].filter(mustHold);
  const timed = [...grounds, ...row.confinements.filter(mustHold)];
  const untimed = yield* needsGiven(grounds, false);
  const needs = timed.length > grounds.length ? yield* needsGiven(timed, true) : untimed;
  const isTimed = !isSame(needs, untimed);
  if (isTimed) grounds = timed;
  for (const ground of grounds.slice(0, tuningOf(csp).ruleWalks.mostRules)) {
    const others = grounds.filter((each) => each !== ground);
    if (isSame(yield* needsGiven(others, isTimed), needs)) grounds = others;
  }
  const indexes = grounds.map((each) => each.index);
  return { index, constraint, groups, previous, forced, needs, grounds: indexes, isTimed };
}
