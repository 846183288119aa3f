// The plain costs of counting cars.
import { mention } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import { sayValue } from '../conditions/words.js';
import type { Equipment, Model, Option } from '../model.js';
import type { SlotSpan } from '../range.js';
import type { Violation } from '../result/result.js';
import type { CountForm, CountPlace, LimitKind, PerForm, SpreadForm } from '../rules/form.js';
import type { Charge, FormCost, Problem, ScoredLine } from './line.js';

/** For each option, 1 at each position of the line whose car needs it. */
export function needsByOption({ options }: Model, line: readonly Equipment[]): Uint8Array[] {
  const needs = options.map(() => new Uint8Array(line.length));
  line.forEach((car, position) => {
    for (const option of car.options) needs[option][position] = 1;
  });
  return needs;
}

export function overloads(model: Model, option: Option, needs: Uint8Array): Violation[] {
  const { name, capacity, window, hard } = option;
  const past = model.previous.length;
  if (needs.length === past) return [];
  const before = new Int32Array(needs.length + 1);
  for (let position = 0; position < needs.length; position++) {
    before[position + 1] = before[position] + needs[position];
  }
  const found: Violation[] = [];
  const first = Math.max(0, past - window + 1);
  const last = model.horizon === 'open' ? needs.length - 1 : Math.max(first, needs.length - window);
  for (let start = first; start <= last; start++) {
    const end = Math.min(start + window, needs.length);
    const load = before[end] - before[start];
    const todayAddsNone = before[end] === before[Math.max(start, past)];
    if (load <= capacity || (hard && todayAddsNone)) continue;
    found.push({ option: name, from: start - past + 1, to: end - past, load, capacity });
  }
  return found;
}

/** How much of a window's load is in slots that are not built. */
function addedTo(
  { previous, builtSlots = 0 }: Model,
  { from, to }: Violation,
  needs: Uint8Array,
): number {
  const open = needs.subarray(
    previous.length + Math.max(from - 1, builtSlots),
    previous.length + to,
  );
  return open.reduce((sum, need) => sum + need, 0);
}

/** How far the cars up to the last built one overload a window. */
export function certainExcess(model: Model, window: Violation, needs: Uint8Array): number {
  if (!model.builtSlots || window.from > model.builtSlots) return 0;
  return Math.max(0, window.load - addedTo(model, window, needs) - window.capacity);
}

/** The overloads of a hard option. A window is old as far as the built cars have overloaded it. */
export function hardOverloads(
  model: Model,
  windows: readonly Violation[],
  needs: Uint8Array,
  plan: string | undefined,
): Problem[] {
  const [past, built] = [model.previous.length, model.builtSlots ?? 0];
  const isOld = (window: Violation): boolean =>
    certainExcess(model, window, needs) > 0 &&
    needs
      .subarray(past + Math.max(0, window.from - 1), past + Math.min(built, window.to))
      .includes(1);
  const fresh = built > 0 ? windows.filter((window) => addedTo(model, window, needs) > 0) : windows;
  return [fresh, windows.filter(isOld)].flatMap((found, age) =>
    found.length > 0 ? { words: hardOverload(found, plan), isOld: age > 0 } : [],
  );
}

function hardOverload([first, ...others]: readonly Violation[], plan: string | undefined): string {
  const { option, from, to, load, capacity } = first;
  const where = plan === undefined ? '' : ` of plan ${mention(plan)}`;
  const more = others.length > 0 ? ` (and ${others.length} more of its windows)` : '';
  return `hard option ${mention(option)} is overloaded in slots ${Math.max(1, from)} to ${to}${where}: the window holds ${load}, and at most ${capacity} may${more}`;
}

/** A stretch of slots, and what it should hold. */
export interface Allowance extends SlotSpan {
  readonly least: number;
  readonly most: number;
}

/** What a rule adds up. All are whole numbers, of which `scale` make 1. */
export interface Addends {
  /** What the car at each position adds. */
  readonly adds: readonly number[];
  /** The most that any order adds. */
  readonly largest: number;
  readonly scale: number;
  say(cost: number, isOver: boolean): string;
}

const carsAsAddends = (matches: readonly boolean[], which = ''): Addends => ({
  adds: matches.map(Number),
  largest: 1,
  scale: 1,
  say: (cost, isOver) => `${counted(cost, 'car')} too ${isOver ? 'many' : 'few'}${which}`,
});

/** Charges each stretch for what it holds too much or too little. */
export function chargeStretches(
  allowances: Iterable<Allowance>,
  { adds, largest, scale, say }: Addends,
  line: ScoredLine,
  charge: Charge,
): void {
  const before = [0];
  for (const amount of adds) before.push(before.at(-1)! + amount);
  const heldIn = (from: number, to: number): number =>
    before[line.past + to] - before[line.past + from - 1];

  for (const { from, to, least, most } of allowances) {
    const held = heldIn(from, to);
    // What the previous cars alone force is not charged.
    const previous = from < 1 ? heldIn(from, 0) : 0;
    const allowed = Math.max(most, previous);
    const needed = from < 1 ? Math.min(least, previous + to * largest) : least;
    if (needed <= held && held <= allowed) continue;
    // With the built cars, the stretch holds from `sure` to `possible` whatever follows them.
    const sure = from <= line.built ? heldIn(from, Math.min(to, line.built)) : 0;
    const possible = from <= line.built ? sure + Math.max(0, to - line.built) * largest : Infinity;
    const isOver = held > allowed;
    const [cost, forced] = isOver
      ? [held - allowed, sure - allowed]
      : [needed - held, needed - possible];
    charge(from, to, cost / scale, () => say(cost / scale, isOver), forced / scale);
  }
}

/** The stretches of a place. `limit` may be between whole numbers, as a share of a stretch's length is. */
export function* allowancesOf(
  form: CountPlace & { readonly relation: LimitKind },
  line: ScoredLine,
  limit: (length: number) => number,
): Generator<Allowance> {
  for (const { from, to } of stretches(form, line)) {
    const [down, up] = [Math.floor(limit(to - from + 1)), Math.ceil(limit(to - from + 1))];
    if (form.relation === 'exactly') yield { from, to, least: down, most: up };
    else if (form.relation === 'at most') yield { from, to, least: 0, most: down };
    else yield { from, to, least: up, most: Infinity };
  }
}

export const countLimit = ({ count, isPercent }: CountForm, length: number): number =>
  isPercent ? (Math.round(count * 1000) * length) / 100_000 : count;

export const countCost: FormCost<CountForm> = (form, line, charge) => {
  chargeStretches(
    allowancesOf(form, line, (length) => countLimit(form, length)),
    carsAsAddends(line.matches(form.condition)),
    line,
    charge,
  );
};

export const perCost: FormCost<PerForm> = (form, line, charge) => {
  const values = line.values(form.attribute);
  const totals = new Map<string, number>();
  for (const value of values) totals.set(value, (totals.get(value) ?? 0) + 1);
  const allowances = [...allowancesOf(form, line, () => form.count)];
  for (const [value, written] of line.valuesOrdered(form.attribute)) {
    if (value === '' || (form.relation === 'at most' && (totals.get(value) ?? 0) <= form.count))
      continue;
    const cars = carsAsAddends(
      values.map((other) => other === value),
      ` (${sayValue(written)})`,
    );
    chargeStretches(allowances, cars, line, charge);
  }
};

function* stretches({ stretch, part }: CountPlace, line: ScoredLine): Generator<SlotSpan> {
  const reach = stretch?.kind === 'any' ? Math.min(line.past, stretch.length - 1) : 0;
  for (const { from, to } of part ? line.slotsOf(part) : [{ from: 1 - reach, to: line.slots }]) {
    if (!stretch) {
      if (from <= to) yield { from, to };
      continue;
    }
    const step = stretch.kind === 'any' ? 1 : stretch.length;
    for (let start = from; start + stretch.length - 1 <= to; start += step) {
      yield { from: start, to: start + stretch.length - 1 };
    }
  }
}

/**
 * The distance from an even share, summed over the first k slots for every k, is charged car by
 * car, in time that does not grow with the number of values. The j-th of d cars is missing from
 * each prefix before its slot with ⌊kd/n⌋ − T ≥ j, and is one too many in each prefix from its
 * slot on with ⌈kd/n⌉ + T < j.
 */
export const spreadCost: FormCost<SpreadForm> = ({ subject, within }, line, charge) => {
  const values = [line, line.waiting].flatMap((cars): readonly unknown[] =>
    ('by' in subject ? cars.values(subject.by) : cars.matches(subject.of)).slice(cars.past),
  );
  const [totals, seen, builtOf] = [0, 1, 2].map(() => new Map<unknown, number>());
  for (const value of values) totals.set(value, (totals.get(value) ?? 0) + 1);
  // No prefix holds a waiting car, as if it stood in the slot after the last.
  const cut = (slot: number): number => Math.min(slot, line.slots + 1);
  values.forEach((value, index) => {
    if (value === false) return;
    const [slot, rank, total] = [cut(index + 1), (seen.get(value) ?? 0) + 1, totals.get(value)!];
    seen.set(value, rank);
    if (slot <= line.built) builtOf.set(value, rank);
    const late = slot - Math.ceil(((rank + within) * values.length) / total);
    const early = cut(Math.floor(((rank - within - 1) * values.length) / total) + 1) - slot;
    const cost = Math.max(late, early);
    if (cost <= 0) return;
    // A car that the built ones have made late should come as soon as it can.
    const soonest = cut(line.built + rank - (builtOf.get(value) ?? 0));
    const detail = (): string =>
      `${counted(cost, 'slot')} too ${late > 0 ? 'late' : 'early'} for an even spread`;
    charge(index + 1, index + 1, cost, detail, slot <= line.built ? cost : late - (slot - soonest));
  });
};
