// What there is to point out at each slot of one plan, in a picture, a list or a sheet.
import type { Car } from '../compiler/attributes.js';
import { Matcher } from '../compiler/conditions/match.js';
import { exactSum } from '../compiler/decimals.js';
import type { Equipment, Model, Option, Rule } from '../compiler/model.js';
import type { Breach, Result, Violation } from '../compiler/result/result.js';
import { conditionsOf } from '../compiler/rules/forms.js';
import { isStation } from '../compiler/rules/station.js';
import { shiftSlots, type NamedShift } from '../compiler/shifts.js';
import { inSeconds, stationsOf } from './stations.js';
import { bySlot, meeting, merged, slotsInWords, type Stretch } from './stretches.js';
import { breachesByRule, isRunningCost, overloadsByOption, type Spot } from './trouble.js';

export interface OptionRow {
  readonly option: Option;
  /** Its overloaded windows, in order. */
  readonly overloads: readonly Violation[];
  /** The stretches that those windows cover. */
  readonly overloaded: readonly Stretch[];
}

export interface RuleRow {
  readonly rule: Rule;
  /** The stretches that its breaches cover. */
  readonly broken: readonly Stretch[];
  /** Before the rule's weight. */
  readonly cost: number;
}

export interface Marks {
  readonly rows: readonly OptionRow[];
  readonly ruleRows: readonly RuleRow[];
  /** The names of those rules that are stations. */
  readonly stations: ReadonlySet<string>;
  readonly shifts: readonly NamedShift[];
  /** Every stretch with an overload or a breach, in order. Running costs are not among these. */
  readonly trouble: readonly Stretch[];
  /** Under its last slot, the costliest breach of each rule that ends there. */
  readonly breachesEndingAt: ReadonlyMap<number, readonly Breach[]>;
  /** For the slot of each new or moved car, which it is. */
  readonly replanned: ReadonlyMap<number, string>;
}

export function marksOf(model: Model, result: Result, plan: string | undefined): Marks {
  const own = <T extends Spot>(spots: readonly T[]): T[] =>
    spots.filter((spot) => spot.plan === plan && spot.waiting === undefined).sort(bySlot);
  const rows = overloadsByOption(model, result)
    .map(own)
    .map((overloads, at) => ({
      option: model.options[at],
      overloads,
      overloaded: merged(overloads),
    }));
  const breaches = breachesByRule(model, result).map(own);
  const ruleRows = (model.rules ?? []).map((rule, at) => ({
    rule,
    broken: merged(breaches[at]),
    cost: exactSum(breaches[at].map(({ cost }) => cost)),
  }));
  const isFault = (_: unknown, at: number): boolean => !isRunningCost(ruleRows[at].rule);
  const stretches = [
    ...rows.map((it) => it.overloaded),
    ...ruleRows.filter(isFault).map((it) => it.broken),
  ];
  return {
    rows,
    ruleRows,
    stations: new Set(stationsOf(model).map(({ name }) => name)),
    shifts: shiftSlots(model),
    trouble: merged(stretches.flat().sort(bySlot)),
    breachesEndingAt: byLastSlot(breaches.filter(isFault).flat()),
    replanned: replannedSlots(result, plan),
  };
}

/** The breaches come rule by rule. */
function byLastSlot(breaches: readonly Breach[]): Map<number, Breach[]> {
  const ending = new Map<number, Breach[]>();
  for (const breach of breaches) {
    const here = ending.get(breach.to) ?? [];
    const last = here.at(-1);
    if (last?.rule !== breach.rule) here.push(breach);
    else if (breach.cost > last.cost) here[here.length - 1] = breach;
    ending.set(breach.to, here);
  }
  return ending;
}

function replannedSlots({ moves = [], added = [] }: Result, plan?: string): Map<number, string> {
  const slots = new Map<number, string>();
  for (const it of moves)
    if (it.plan === plan && !it.waits) slots.set(it.to, `moved from slot ${it.from}`);
  for (const it of added) if (it.plan === plan) slots.set(it.slot, 'new');
  return slots;
}

/**
 * For each rule, 1 for each of these cars that it is about: those that match its first condition,
 * as they are the ones that `never` and `all … before` charge. A rule with no condition has none.
 */
export function carsOfRules(model: Model, cars: readonly Car[]): Uint8Array[] {
  const matcher = new Matcher(model, cars);
  return (model.rules ?? []).map(({ form }) => {
    const [subject] = conditionsOf(form);
    return subject ? matcher.matches(subject) : new Uint8Array(cars.length);
  });
}

/** A word to stand beside a rule's name at the head of its row. */
export const asideOf = (rule: Rule): string =>
  rule.hard ? 'hard' : isStation(rule) ? inSeconds(rule.form.length) : 'rule';

/** Those of a car's options that are overloaded around its slot. */
export function overloadedOptions({ rows }: Marks, car: Equipment, slot: number): number[] {
  return car.options.filter((option) => meeting(rows[option].overloaded, slot).length > 0);
}

export function describeBreach(breach: Breach): string {
  const where = breach.from < breach.to ? ` in ${slotsInWords([breach])}` : '';
  return `${breach.rule} is broken${where}: ${breach.detail}`;
}

/** A breach is told once, at its last slot, as it may stretch over a whole shift. */
export function breachRemarks({ breachesEndingAt, stations }: Marks, slot: number): string[] {
  const breaches = breachesEndingAt.get(slot) ?? [];
  const calls = breaches
    .filter(({ rule }) => stations.has(rule))
    .map(({ rule, cost }) => `${rule} for ${inSeconds(cost)}`);
  return [
    ...(calls.length > 0 ? [`second worker at ${calls.join(', at ')}`] : []),
    ...breaches.filter(({ rule }) => !stations.has(rule)).map(describeBreach),
  ];
}

/** A few words each on what is overloaded or broken at a slot, and on a car that is new or moved. */
export function remarksOn(marks: Marks, car: Equipment, slot: number): string[] {
  const names = overloadedOptions(marks, car, slot).map((it) => marks.rows[it].option.name);
  const change = marks.replanned.get(slot);
  return [
    ...(names.length > 0 ? [`${names.join(', ')} overloaded`] : []),
    ...breachRemarks(marks, slot),
    ...(change ? [change] : []),
  ];
}
