// The plain costs of where a car stands.
import { mention } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import type { Model } from '../model.js';
import type { BeforeForm, TimingForm } from '../rules/form.js';
import { folded, ScoredLine, type FormCost, type Problem } from './line.js';

/** In words, each placement that is not kept. */
export function* misplaced(model: Model, row: readonly number[]): Generator<Problem> {
  const { orders, placements, builtSlots = 0 } = model;
  if (placements.length === 0) return;
  const extentsIn = (from: number, to: number): Map<number, [number, number]> => {
    const extents = new Map<number, [number, number]>();
    for (let slot = from; slot <= to; slot++) {
      extents.set(row[slot - 1], [extents.get(row[slot - 1])?.[0] ?? slot, slot]);
    }
    return extents;
  };
  const [built, open] = [extentsIn(1, builtSlots), extentsIn(builtSlots + 1, row.length)];
  const line = new ScoredLine(model, row);
  for (const placement of placements) {
    const { kind, order, range } = placement;
    const { from, to } = range ? line.slotsOf(range) : placement;
    const subject = `${orders[order].kind} ${mention(orders[order].name)}`;
    if (kind === 'at') {
      if (row[from - 1] === order) continue;
      const isOld = from <= builtSlots || (built.has(order) && !open.has(order));
      yield { words: `slot ${from} does not hold ${subject}, which is placed there`, isOld };
      continue;
    }
    for (const extents of [built, open]) {
      const slot = extents.get(order)?.find((slot) => slot < from || slot > to);
      if (slot === undefined) continue;
      const words = `${subject} is in slot ${slot}, but is placed in ${from}..${to}`;
      yield { words, isOld: extents === built };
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
