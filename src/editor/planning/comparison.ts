import { plainNames } from '../../api/replan.js';
import { hasWaitingCars } from '../../compiler/demand.js';
import type { Model } from '../../compiler/model.js';
import { compareWithStart, type Comparison, type Names } from '../../compiler/replan/moves.js';
import type { HeldSequence } from './day-plan.js';
import { fit, ordersHaveChanged, type FittedPlan } from './fit.js';

/** How a plan differs from the one before it. */
export interface Difference extends Comparison {
  /** The same, in steps that know nothing of pins, for a file to hold. */
  readonly exact: Comparison;
  /** The costs of both, under today's rules and orders. None if only the orders have changed. */
  readonly levels: readonly { name: string; before: number; now: number }[];
  readonly brokeHardRule: boolean;
  /** The cars that are `added` have then been waiting. */
  readonly isBank: boolean;
}

const scores = new WeakMap<HeldSequence, { model: Model; fitted?: FittedPlan }>();

/** One baseline stands through many moves, so it is scored once for each model. */
function scoreOf({ written, departed }: FittedPlan, before: HeldSequence): FittedPlan | undefined {
  if (scores.get(before)?.model !== written) {
    const fitted = fit(written, { ...before, origin: 'hand' }, departed);
    scores.set(before, { model: written, fitted });
  }
  return scores.get(before)!.fitted;
}

/** Undefined if there was no plan before, or it had the same sequence. */
export function differenceOf(fitted: FittedPlan): Difference | undefined {
  const { plan, model, arrangement, result } = fitted;
  const isByHand = plan.origin === 'hand';
  const before = ordersHaveChanged(fitted) && !isByHand ? plan : plan.before;
  // Until the planner has said what became of some cars, any list of changes may be wrong.
  if (!before || fitted.undecided.length > 0) return undefined;
  const earlier = before === plan ? undefined : scoreOf(fitted, before);
  const { rows, pins } = earlier?.plan ?? before;
  const old = plainNames(rows);
  const now = arrangement.map((row) => row.map((order) => model.orders[order].name));
  const plans = model.plans.map(({ name }) => name);
  const exact = compareWithStart(old, now, plans, model);
  if (Object.values(exact).every(({ length }) => length === 0)) return undefined;

  const counted =
    isByHand || before === plan ? asMadeByHand(exact, old, now, [...pins, ...plan.pins]) : exact;
  const costs = String(earlier?.arrangement) === String(arrangement) ? undefined : earlier?.result;
  const levels = (costs?.objective ?? []).map((cost, level) => {
    return { name: result.levels[level], before: cost, now: result.objective![level] };
  });
  return {
    ...counted,
    exact,
    levels,
    isBank: hasWaitingCars(model),
    brokeHardRule: costs?.status === 'unknown',
  };
}

/** A hand moves a car in every plan at once, and the pinned cars that it passes do not move. */
function asMadeByHand(
  exact: Comparison,
  old: Names,
  now: Names,
  pins: readonly number[],
): Comparison {
  const comparisons = now.map((row, plan) => {
    const start = old[plan] ?? old[0];
    const whole = now.length > 1 ? compareWithStart([start], [row]) : exact;
    const still = new Set(pins.filter((slot) => start[slot - 1] === row[slot - 1]));
    if (still.size === 0) return whole;
    const loose = Array.from(
      { length: Math.max(start.length, row.length) },
      (_, at) => at + 1,
    ).filter((slot) => !still.has(slot));
    const [from, to] = [start, row].map((names) => names.filter((_, at) => !still.has(at + 1)));
    const moves = compareWithStart([from], [to]).moves.map(({ name, from, to }) => {
      const slot = loose[to - 1];
      const after = slot > 1 ? { name: row[slot - 2], slot: slot - 1 } : undefined;
      return { name, from: loose[from - 1], to: slot, after };
    });
    const all = [...whole.moves.filter(({ waits }) => waits), ...moves];
    return all.length < whole.moves.length ? { ...whole, moves: all } : whole;
  });
  return comparisons.reduce((a, b) => (b.moves.length > a.moves.length ? b : a));
}
