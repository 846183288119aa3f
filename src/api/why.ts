import { slotsBeforeMoment } from '../compiler/calendar/moments.js';
import { costsByRule, optionCostsOf } from '../compiler/decisions/breakdown.js';
import { CarFacts } from '../compiler/decisions/car-facts.js';
import type { Confinement, MovedPlan, Why } from '../compiler/decisions/results.js';
import { waitingCounts } from '../compiler/demand.js';
import type { Model } from '../compiler/model.js';
import type { RuleCost } from '../compiler/result/result.js';
import { score, type Score } from '../compiler/score/score.js';
import { slotsOf } from '../compiler/sequence/sequence.js';
import { groupDigits } from '../lang/limits.js';
import { mention } from '../lang/names.js';
import { closest, counted } from '../lang/words.js';
import { waitingReasons } from '../report/bank/waiting.js';
import { assessed } from './assess.js';
import type { Scored } from './claims/check.js';
import { OptionError } from './options.js';
import { withoutClaims, type SequenceInput } from './sequence.js';
import { examine, type VerifyOptions } from './verify.js';

/** A car's name, or the slot that it is in. */
export type CarInput = string | { readonly slot: number };

export interface WhyOptions extends Pick<VerifyOptions, 'measure' | 'built'> {
  /** A slot or a moment. The answer tells what moving the car there would break or cost. */
  readonly at?: number | string;
}

/** Says why a car stands where it does in a plan, or waits. Nothing is searched. */
export function whyModel(
  day: Model,
  plan: SequenceInput,
  car: CarInput,
  { at, measure, built }: WhyOptions = {},
): Why {
  const examined = examine(day, withoutClaims(plan), { measure, built });
  const { scored, verification, claims } = examined;
  if (!scored) throw new OptionError('plans', `cannot be scored: ${verification.problems[0]}`);
  const { model, arrangement } = scored;
  const [row] = arrangement;
  const { order, slot, notes } = findCar(model, row, car);
  const facts = new CarFacts(model, order);
  const confinedBy = facts.confinements();
  const charges = slot ? facts.chargesAt(slot, scored) : facts.chargesForWaiting(scored);
  const costs = costsByRule(charges);
  const detailOf = (rule: string): string => {
    const [{ detail }, ...others] = charges.filter((charge) => charge.rule === rule);
    return others.length > 0 ? `${detail}, and ${counted(others.length, 'more place')}` : detail;
  };

  if (!slot) {
    const { result } = assessed(examined);
    const reason = result && waitingReasons(day, result).find((it) => it.order === order);
    if (reason)
      notes.unshift(
        reason.cause === 'no slot' ? 'No slot is left for it.' : `It is ${reason.words}.`,
      );
  }
  const frozen = Math.max(Number(claims.frozen) || 0, model.builtSlots ?? 0);
  const isFrozen = !!slot && slot <= frozen;
  if (isFrozen) notes.push(`Its slot is one of the ${counted(frozen, 'frozen slot')}.`);
  const moved = (to: number): MovedPlan => movedPlan(scored, order, slot, to, frozen);
  const nearest =
    at === undefined && !isFrozen && nearestFree(confinedBy, slot, frozen, row.length);
  const { day: date, shift, time } = slot ? slotsOf(model, row)[slot - 1] : ({} as Partial<Why>);
  return {
    format: 1,
    car: model.orders[order].name,
    slot,
    ...(date && { day: date, shift, time }),
    levels: verification.levels,
    before: scored.objective,
    confinedBy,
    costs: Object.fromEntries(costs.map(({ rule, cost }) => [rule, cost])),
    details: Object.fromEntries(costs.map(({ rule }) => [rule, detailOf(rule)])),
    ...(at !== undefined && moved(slotAt(model, at, row.length))),
    ...(nearest ? { nearest: moved(nearest) } : {}),
    ...(notes.length > 0 && { notes }),
  };
}

/** Of several cars with one name, the first is meant. */
function findCar(
  model: Model,
  row: readonly number[],
  car: CarInput,
): { order: number; slot: number | null; notes: string[] } {
  if (typeof car === 'object' && car) {
    if (row[car.slot - 1] !== undefined)
      return { order: row[car.slot - 1], slot: car.slot, notes: [] };
    throw new OptionError(
      'car',
      `is in slot ${car.slot}, but the plan has ${counted(row.length, 'slot')}`,
    );
  }
  const name = String(car);
  const isNamed = (order: number): boolean => model.orders[order].name === name;
  const slots = row.flatMap((order, index) => (isNamed(order) ? index + 1 : []));
  if (slots.length > 0) {
    const several = `${groupDigits(slots.length)} cars are named ${mention(name)}, and this is the first.`;
    return { order: row[slots[0] - 1], slot: slots[0], notes: slots.length > 1 ? [several] : [] };
  }
  const order = waitingCounts(model, row).findIndex((count, order) => count > 0 && isNamed(order));
  if (order >= 0) return { order, slot: null, notes: [] };
  const meant = closest(
    name,
    model.orders.map((it) => it.name),
  );
  const hint = meant === undefined || meant === name ? '' : `; did you mean ${mention(meant)}?`;
  throw new OptionError('car', `${mention(name)} is not among the model's cars${hint}`);
}

/** A moment stands for the first slot that starts then or later. */
function slotAt(model: Model, at: number | string, slots: number): number {
  const before = /^\d{1,7}$/.test(String(at))
    ? Number(at) - 1
    : slotsBeforeMoment(model, String(at));
  if (typeof before === 'string')
    throw new OptionError('at', `is ${mention(String(at))}, ${before}`);
  if (before >= 0 && before < slots) return before + 1;
  throw new OptionError('at', `is ${at}, but the plan has slots 1 to ${groupDigits(slots)}`);
}

/** The slot next to its own that all its rules leave it, or else all the hard ones. */
function nearestFree(
  confinedBy: readonly Confinement[],
  slot: number | null,
  frozen: number,
  slots: number,
): number | undefined {
  const own = slot ?? slots + 1;
  const open = Array.from({ length: slots - frozen }, (_, at) => frozen + at + 1);
  open.sort((a, b) => Math.abs(a - own) - Math.abs(b - own));
  const [nearest] = [confinedBy, confinedBy.filter(({ hard }) => hard)].flatMap(
    (rules) =>
      open.find((at) =>
        rules.every((it) => it.slots.some(({ from, to }) => from <= at && at <= to)),
      ) ?? [],
  );
  return nearest === slot ? undefined : nearest;
}

/** A waiting car takes a slot, and the last slot's car goes to wait. */
function movedPlan(
  scored: Scored,
  order: number,
  slot: number | null,
  at: number,
  frozen: number,
): MovedPlan {
  const { model, arrangement } = scored;
  const from = (slot ?? arrangement[0].length) - 1;
  const after = score(
    model,
    arrangement.map((row) => row.toSpliced(from, 1).toSpliced(at - 1, 0, slot ? row[from] : order)),
  );
  const costsOf = ({ violations, ruleCosts = [] }: Score): RuleCost[] => [
    ...optionCostsOf(model, violations).map(({ option, cost }) => ({ rule: option, cost })),
    ...ruleCosts,
  ];
  const before = costsOf(scored);
  const thawing =
    at !== slot && Math.min(at, from + 1) <= frozen ? ['a frozen slot would change'] : [];
  return {
    at,
    valid: after.problems.length + thawing.length === 0,
    objective: after.objective,
    breaches: after.breaches ?? [],
    problems: [...thawing, ...after.problems],
    changes: costsOf(after)
      .map(({ rule, cost }, index) => ({ rule, from: before[index].cost, to: cost }))
      .filter(({ from, to }) => from !== to),
    ...(!slot && { displaced: model.orders[arrangement[0][from]].name }),
  };
}
