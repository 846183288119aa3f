// The plain costs of adding up amounts. All sums are in thousandths, and so exact.
import { groupDigits } from '../../lang/limits.js';
import type { Quantity } from '../conditions/condition.js';
import { sayQuantity } from '../conditions/words.js';
import type { StationForm, SumForm } from '../rules/form.js';
import { allowancesOf, chargeStretches, type Addends } from './counts.js';
import type { FormCost, ScoredLine } from './line.js';

const thousandths = (value: number): number => Math.round(value * 1000);

function amountAddends(amount: Quantity, line: ScoredLine): Addends {
  const { line: adds, orders } = line.amounts(amount);
  return {
    adds,
    largest: orders.reduce((most, each) => Math.max(most, each), 0),
    scale: 1000,
    say: (cost, isOver) => `${groupDigits(cost)} too ${isOver ? 'much' : 'little'} ${sayQuantity(amount)}`,
  };
}

export const sumCost: FormCost<SumForm> = (form, line, charge) => {
  const allowances = allowancesOf(form, line, () => thousandths(form.limit));
  chargeStretches(allowances, amountAddends(form.amount, line), line, charge);
};

/** For each slot, in seconds: how late the worker starts its car, the work on it, and what is left undone. */
export function stationSlots({ length, work }: StationForm, line: ScoredLine): { lag: number; work: number; overload: number }[] {
  const [end, takt] = [length, line.model.takt!].map(thousandths);
  let lag = 0;
  const positions = line.amounts(work).line.map((time) => {
    const here = { lag: lag / 1000, work: time / 1000, overload: Math.max(0, lag + time - end) / 1000 };
    lag = Math.max(0, Math.min(lag + time, end) - takt);
    return here;
  });
  return positions.slice(line.past);
}

export const stationCost: FormCost<StationForm> = (form, line, charge) => {
  stationSlots(form, line).forEach(({ overload }, at) => {
    if (overload > 0) charge(at + 1, at + 1, overload, () => `${groupDigits(overload)} s of overload`);
  });
};
