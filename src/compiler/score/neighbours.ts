// The plain costs of what follows what.
import { mention } from '../../lang/names.js';
import { sayValue } from '../conditions/words.js';
import type { Equipment, Model } from '../model.js';
import type { ChangesForm, NeverForm, RunsForm } from '../rules/form.js';
import { compared, type FormCost, type Problem, type ScoredLine } from './line.js';

export function colorChanges(line: readonly Equipment[]): number {
  return line.filter(({ color }, position) => position > 0 && color !== line[position - 1].color)
    .length;
}

/** Each run of one color: the positions from `start` to before `end`. */
export function* colorRuns(
  { orders }: Model,
  row: readonly number[],
): Generator<{ start: number; end: number; color: string }> {
  for (let start = 0, end = 0; start < row.length; start = end) {
    const { color } = orders[row[start]];
    while (end < row.length && orders[row[end]].color === color) end++;
    if (color !== undefined) yield { start, end, color };
  }
}

/** In words, each run that passes the paint limit. */
export function* longRuns(model: Model, row: readonly number[]): Generator<Problem> {
  const { paintLimit, builtSlots = 0 } = model;
  if (!paintLimit) return;
  for (const { start, end, color } of colorRuns(model, row)) {
    if (end - start <= paintLimit.cars) continue;
    const words = `slots ${start + 1} to ${end} hold ${end - start} cars of color ${mention(color)} in a row, but the paint limit is ${paintLimit.cars}`;
    if (builtSlots - start > paintLimit.cars) yield { words, isOld: true };
    if (end > builtSlots) yield { words };
  }
}

export const runsCost: FormCost<RunsForm> = (
  { subject, atLeast = 0, atMost = Infinity },
  line,
  charge,
) => {
  const valuesOf = (cars: ScoredLine): readonly unknown[] =>
    'by' in subject ? cars.values(subject.by) : cars.matches(subject.of);
  const values = valuesOf(line);
  const isLeft = (value: unknown, from: number): boolean =>
    values.includes(value, from) || valuesOf(line.waiting).includes(value);
  for (let start = 0, end = 0; start < values.length; start = end) {
    while (end < values.length && values[end] === values[start]) end++;
    const [length, today] = [end - start, end - Math.max(start, line.past)];
    if (values[start] === false || today < 1) continue;
    const cost = Math.max(0, atLeast - length) + Math.min(today, Math.max(0, length - atMost));
    if (cost === 0) continue;
    // The last built run is not yet short while there is a car to go on with.
    const open = line.past + line.built;
    const isOver =
      end < open || (end === open && (end === values.length || !isLeft(values[start], end)));
    const builtPart = Math.min(end, open);
    const forced = isOver ? cost : Math.min(builtPart - line.past, builtPart - start - atMost);
    const detail = (): string => {
      const value = 'by' in subject ? ` (${sayValue(line.written(subject.by, start))})` : '';
      return `a run of ${length}${value} is too ${length < atLeast ? 'short' : 'long'}`;
    };
    charge(line.slotAt(start), line.slotAt(end - 1), cost, detail, forced);
  }
};

export const changesCost: FormCost<ChangesForm> = (form, line, charge) => {
  const { attribute, costs } = form;
  const pair = (from: string, to: string): string => `${from.length} ${from}${to}`;
  const listed = new Map(
    costs.map(({ from, to, cost }) => [
      pair(compared(attribute, from), compared(attribute, to)),
      cost,
    ]),
  );
  function otherwise(from: string, to: string): number {
    if (!form.hasWildcards) return 1;
    const sided = [pair(from, '*'), pair('*', to)].flatMap((key) => listed.get(key) ?? []);
    return sided.length > 0 ? Math.max(...sided) : (listed.get(pair('*', '*')) ?? 1);
  }
  const values = line.values(attribute);
  const say = (position: number): string => sayValue(line.written(attribute, position));
  for (let at = Math.max(1, line.past); at < values.length; at++) {
    const [from, to] = [values[at - 1], values[at]];
    const cost = from === to ? 0 : (listed.get(pair(from, to)) ?? otherwise(from, to));
    const slot = line.slotAt(at);
    if (cost > 0) charge(slot, slot, cost, () => `a change from ${say(at - 1)} to ${say(at)}`);
  }
};

export const neverCost: FormCost<NeverForm> = ({ condition, after, within }, line, charge) => {
  const [matches, bars] = [line.matches(condition), line.matches(after)];
  let latest = -Infinity;
  matches.forEach((match, at) => {
    const slot = line.slotAt(at);
    if (slot >= 1 && match && slot - latest <= within) {
      charge(
        slot,
        slot,
        1,
        () => `too soon after ${latest < 1 ? 'a previous car' : `the car in slot ${latest}`}`,
      );
    }
    if (bars[at]) latest = slot;
  });
};
