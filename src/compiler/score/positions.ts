// The plain costs of where a car stands.
import { mention, quoteName } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import { waitingCounts } from '../demand.js';
import type { Model } from '../model.js';
import { writeRange } from '../range.js';
import type { BeforeForm, BuildForm, TimingForm } from '../rules/form.js';
import { folded } from './calendar.js';
import { ScoredLine, type FormCost, type Problem } from './line.js';

/** In words, each placement that is not kept. */
export function* misplaced(model: Model, row: readonly number[]): Generator<Problem> {
  const { orders, placements, builtSlots = 0 } = model;
  if (placements.length === 0) return;
  const slotsOf = new Map(placements.map(({ order }) => [order, [] as number[]]));
  row.forEach((order, index) => slotsOf.get(order)?.push(index + 1));
  const waiting = waitingCounts(model, row);
  const line = new ScoredLine(model, row);
  for (const placement of placements) {
    const { kind, order, range, from, to } = placement;
    const subject = `${orders[order].kind} ${mention(orders[order].name)}`;
    const slots = slotsOf.get(order)!;
    if (kind === 'at') {
      if (row[from - 1] === order) continue;
      const isOld = from <= builtSlots || (slots.at(-1)! <= builtSlots && waiting[order] === 0);
      yield { words: `slot ${from} does not hold ${subject}, which is placed there`, isOld };
      continue;
    }
    const spans = range ? line.slotsOf(range) : [{ from, to }];
    const where =
      range?.kind === 'calendar' || !spans[0]
        ? writeRange(range!)
        : `${spans[0].from}..${spans[0].to}`;
    const astray = slots.filter(
      (slot) => !spans.some(({ from, to }) => from <= slot && slot <= to),
    );
    for (const isOld of [true, false]) {
      const slot = astray.find((slot) => slot <= builtSlots === isOld);
      if (slot) yield { words: `${subject} is in slot ${slot}, but is placed in ${where}`, isOld };
    }
    if (waiting[order] > 0) yield { words: `${subject} waits, but is placed in ${where}` };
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

export const timingCost: FormCost<TimingForm> = (form, line, charge) => {
  const { relation, attribute, within, inDays } = form;
  const { calendar, waiting } = line;
  const counting = (slot: number): number => (inDays ? calendar.dayOf(slot) : slot);
  function chargeFor(value: string, slot: number, waitingCar?: string): void {
    if (folded(value) === '') return;
    const { due, ready } = calendar.moment(value);
    const early = relation === 'due' || waitingCar ? 0 : counting(ready) - within - counting(slot);
    const late = relation === 'ready' ? 0 : counting(slot) - counting(due) - within;
    const cost = Math.max(early, late);
    if (cost <= 0) return;
    const amiss = (): string =>
      `${counted(cost, inDays ? 'day' : 'slot')} ${late > 0 ? 'late' : 'early'}`;
    charge(slot, slot, cost, () =>
      waitingCar ? `${quoteName(waitingCar)} waits, and is ${amiss()}` : amiss(),
    );
  }
  line
    .values(attribute)
    .forEach((value, at) => at >= line.past && chargeFor(value, line.slotAt(at)));
  waiting
    .values(attribute)
    .forEach((value, at) => chargeFor(value, line.slots + 1, waiting.cars[at].name));
};

export const buildCost: FormCost<BuildForm> = ({ condition }, { waiting, slots }, charge) => {
  waiting.matches(condition).forEach((match, at) => {
    if (match) charge(slots + 1, slots + 1, 1, () => `${quoteName(waiting.cars[at].name)} waits`);
  });
};
