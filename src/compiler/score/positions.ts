// The plain costs of where a car stands.
import { mention } from '../../lang/names.js';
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

/** How late or early a car with this value is in a slot, in the form's slots or days. At most one is above 0. */
export function timeliness(
  { relation, within, inDays }: TimingForm,
  { calendar }: ScoredLine,
  value: string,
  slot: number,
): { late: number; early: number } {
  if (folded(value) === '') return { late: 0, early: 0 };
  const { due, ready } = calendar.moment(value);
  const [last, first, at] = [due, ready, slot].map((it) => (inDays ? calendar.dayOf(it) : it));
  return {
    late: relation === 'ready' ? 0 : at - last - within,
    early: relation === 'due' ? 0 : first - within - at,
  };
}

export const timingCost: FormCost<TimingForm> = (form, line, charge) => {
  const unit = form.inDays ? 'day' : 'slot';
  const values = [
    ...line.values(form.attribute).slice(line.past),
    ...line.waiting.values(form.attribute),
  ];
  values.forEach((value, at) => {
    const { late, early } = timeliness(form, line, value, Math.min(at, line.slots) + 1);
    if (late > 0) charge(at + 1, at + 1, late, () => `${counted(late, unit)} late`);
    else if (early > 0 && at < line.slots)
      charge(at + 1, at + 1, early, () => `${counted(early, unit)} early`);
  });
};

export const buildCost: FormCost<BuildForm> = ({ subject }, { waiting, slots }, charge) => {
  const costs =
    'of' in subject
      ? waiting.matches(subject.of).map(Number)
      : waiting.amounts(subject.amount).line.map((amount) => amount / 1000);
  costs.forEach((cost, at) => {
    if (cost > 0) charge(slots + 1 + at, slots + 1 + at, cost, () => 'not built');
  });
};
