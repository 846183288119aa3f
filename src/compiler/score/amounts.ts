// The plain costs of adding up amounts. All sums are in thousandths, and so exact.
import { groupDigits } from '../../lang/limits.js';
import { counted } from '../../lang/words.js';
import type { Quantity } from '../conditions/condition.js';
import { sayQuantity } from '../conditions/words.js';
import type { SpreadOfForm, StationForm, SumForm, SupplyForm } from '../rules/form.js';
import { allowancesOf, chargeStretches, type Addends, type Allowance } from './counts.js';
import type { Charge, FormCost, ScoredLine } from './line.js';

const thousandths = (value: number): number => Math.round(value * 1000);

function amountAddends(amount: Quantity, line: ScoredLine): Addends {
  const { line: adds, orders } = line.amounts(amount);
  return {
    adds,
    largest: orders.reduce((most, each) => Math.max(most, each), 0),
    scale: 1000,
    say: (cost, isOver) =>
      `${groupDigits(cost)} too ${isOver ? 'much' : 'little'} ${sayQuantity(amount)}`,
  };
}

export const sumCost: FormCost<SumForm> = (form, line, charge) => {
  const allowances = allowancesOf(form, line, () => thousandths(form.limit));
  chargeStretches(allowances, amountAddends(form.amount, line), line, charge);
};

/** For each slot, in seconds: how late the worker starts its car, the work on it, and what is left undone. */
export function stationSlots(
  { length, work }: StationForm,
  line: ScoredLine,
): { lag: number; work: number; overload: number }[] {
  const [end, takt] = [length, line.model.takt!].map(thousandths);
  let lag = 0;
  const positions = line.amounts(work).line.map((time) => {
    const here = {
      lag: lag / 1000,
      work: time / 1000,
      overload: Math.max(0, lag + time - end) / 1000,
    };
    lag = Math.max(0, Math.min(lag + time, end) - takt);
    return here;
  });
  return positions.slice(line.past);
}

export const stationCost: FormCost<StationForm> = (form, line, charge) => {
  stationSlots(form, line).forEach(({ overload }, at) => {
    if (overload > 0)
      charge(at + 1, at + 1, overload, () => `${groupDigits(overload)} s of overload`);
  });
};

/** What the first k slots should hold, for each k. */
export function evenShares({ amount, within }: SpreadOfForm, line: ScoredLine): Allowance[] {
  const { orders, line: adds } = line.amounts(amount);
  const { plans, orders: ordered } = line.model;
  // With plans, every car has a slot. Without, some may wait, and the shares are among them all.
  const all =
    plans.length > 0
      ? adds.slice(line.past)
      : ordered.flatMap(({ demand }, order) => Array<number>(demand).fill(orders[order]));
  const grain = [1000, 100, 10, 1].find((unit) => orders.every((each) => each % unit === 0))!;
  const [total, cars] = [
    BigInt(all.reduce((sum, each) => sum + each, 0) / grain),
    BigInt(Math.max(1, all.length)),
  ];
  return Array.from({ length: line.slots }, (_, at) => {
    const share = BigInt(at + 1) * total;
    const [down, up] = [share / cars, (share + cars - 1n) / cars].map((it) => Number(it) * grain);
    return {
      from: 1,
      to: at + 1,
      least: down - thousandths(within),
      most: up + thousandths(within),
    };
  });
}

/** A breach of a limit on all the slots so far is shown at the last of them. */
const atLastSlot =
  (charge: Charge): Charge =>
  (_, to, ...rest) =>
    charge(to, to, ...rest);

export const spreadOfCost: FormCost<SpreadOfForm> = (form, line, charge) => {
  const say = (cost: number, isOver: boolean): string =>
    `${groupDigits(cost)} ${sayQuantity(form.amount)} ${isOver ? 'ahead of' : 'behind'} an even spread`;
  chargeStretches(
    evenShares(form, line),
    { ...amountAddends(form.amount, line), say },
    line,
    atLastSlot(charge),
  );
};

/** In thousandths: what each position's car uses, and for each slot what is delivered just before it. */
export function supplyFlow(
  { use, deliveries }: SupplyForm,
  line: ScoredLine,
): { used: Addends; delivered: Map<number, number> } {
  const delivered = new Map<number, number>();
  for (const { quantity, at } of deliveries) {
    const { ready } = line.calendar.moment(at);
    delivered.set(ready, (delivered.get(ready) ?? 0) + thousandths(quantity));
  }
  const say = (cost: number): string =>
    `${'of' in use ? counted(cost, 'part') : `${groupDigits(cost)} ${sayQuantity(use.amount)}`} short`;
  if ('amount' in use) return { used: { ...amountAddends(use.amount, line), say }, delivered };
  const adds = line.matches(use.of).map((match) => thousandths(Number(match)));
  return { used: { adds, largest: 1000, scale: 1000, say }, delivered };
}

/** What may have been used by the last slot before each delivery, and by the last of all. */
export function supplyAllowances(form: SupplyForm, line: ScoredLine): Allowance[] {
  const { delivered } = supplyFlow(form, line);
  const allowances: Allowance[] = [];
  for (let slot = 1, most = 0; slot <= line.slots; slot++) {
    most += delivered.get(slot) ?? 0;
    if (slot === line.slots || delivered.has(slot + 1))
      allowances.push({ from: 1, to: slot, least: 0, most });
  }
  return allowances;
}

export const supplyCost: FormCost<SupplyForm> = (form, line, charge) => {
  const { used } = supplyFlow(form, line);
  chargeStretches(supplyAllowances(form, line), used, line, atLastSlot(charge));
};
