// The plain costs of adding up amounts. All sums are in thousandths, and so exact.
import { groupDigits } from '../../lang/limits.js';
import type { Quantity } from '../conditions/condition.js';
import { sayQuantity } from '../conditions/words.js';
import type { SumForm } from '../rules/form.js';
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
