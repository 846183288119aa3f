// The plain costs of where a car stands.
import { mention } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import type { Model } from '../model.js';
import type { BeforeForm, TimingForm } from '../rules/form.js';
import { folded, ScoredLine, type FormCost } from './line.js';

/** In words, each placement that is not kept. */
export function* misplaced(model: Model, row: readonly number[]): Generator<string> {
  const { orders, placements } = model;
  if (placements.length === 0) return;
  const [first, last] = [new Int32Array(orders.length), new Int32Array(orders.length)];
  row.forEach((order, index) => {
    first[order] ||= index + 1;
    last[order] = index + 1;
  });
  const line = new ScoredLine(model, row);
  for (const placement of placements) {
    const { kind, order, range } = placement;
    const { from, to } = range ? line.slotsOf(range) : placement;
    const subject = `${orders[order].kind} ${mention(orders[order].name)}`;
    if (kind === 'at') {
      if (row[from - 1] !== order)
        yield `slot ${from} does not hold ${subject}, which is placed there`;
    } else if (first[order] > 0 && (first[order] < from || last[order] > to)) {
      const slot = first[order] < from ? first[order] : last[order];
      yield `${subject} is in slot ${slot}, but is placed in ${from}..${to}`;
    }
  }
}

export const beforeCost: FormCost<BeforeForm> = ({ condition, before }, line, charge) => {
  const first = line.matches(before).indexOf(true, line.past);
  if (first < 0) return;
  line.matches(condition).forEach((match, at) => {
    const slot = line.slotAt(at);
    if (match && at > first)
      charge(slot, slot, 1, () => `it comes after the car in slot ${line.slotAt(first)}`);
  });
};

export const timingCost: FormCost<TimingForm> = ({ relation, attribute, within }, line, charge) => {
  const shifts = new Map(line.model.shifts?.map((shift) => [folded(shift.name), shift]));
  line.values(attribute).forEach((value, at) => {
    const [slot, text] = [line.slotAt(at), folded(value)];
    if (slot < 1 || text === '') return;
    const { from, to = Infinity } = shifts.get(text) ?? {
      from: parseInt(text),
      to: parseInt(text),
    };
    const early = relation === 'due' ? 0 : from - within - slot;
    const late = relation === 'ready' ? 0 : slot - to - within;
    const cost = Math.max(early, late);
    if (cost > 0)
      charge(slot, slot, cost, () => `${counted(cost, 'slot')} ${late > 0 ? 'late' : 'early'}`);
  });
};
