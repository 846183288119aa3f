// Each day of a calendar against its limits.
import { weekdayOf } from '../../compiler/calendar/clock.js';
import { indexOfSlot, timelineOf, type DaySlots } from '../../compiler/calendar/timeline.js';
import { hasColors } from '../../compiler/demand.js';
import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import { bankFacts, heldIn } from '../../compiler/score/bank.js';
import { ScoredLine } from '../../compiler/score/line.js';
import { daySlots } from '../../compiler/shifts.js';
import { groupDigits } from '../../lang/limits.js';
import { WEEKDAYS } from '../../lang/statements/calendar.js';
import { modelOf, sequencesOf } from '../line.js';
import { tabulate, type CellsOf, type ReportTable } from '../tables/table.js';

/** How much of a rule's limit a day uses, in its stretch that is nearest to the limit. */
export interface LimitUse {
  readonly rule: string;
  readonly held: number;
  readonly least: number;
  /** Infinite for `at least`. */
  readonly most: number;
  /** It has no room left for even the least that one more car adds. */
  readonly isFull: boolean;
  /** The day has several such stretches, or the rule counts several values. */
  readonly isOneOfSeveral: boolean;
}

export interface DayFigures extends DaySlots {
  /** It may have fewer cars, if the orders run out. */
  readonly slots: number;
  readonly late: number;
  /** Overloaded windows, each on the day on which it ends. */
  readonly overloads: number;
  readonly colorChanges: number;
  readonly limits: readonly LimitUse[];
}

const knownLines = new WeakMap<object, ScoredLine>();

/** The scorer's view of a result's sequence: the first plan's, if there are several. */
export function scoredLine(written: Model, result: Result): ScoredLine | undefined {
  const model = modelOf(written, result);
  if (!result.sequence) return undefined;
  // Each part of a report asks again, and a bank's columns take long to read.
  const known = knownLines.get(result.sequence);
  const fields = new Set(Object.keys({ ...model, ...known?.model }) as (keyof Model)[]);
  if (known && [...fields].every((field) => known.model[field] === model[field])) return known;
  const line = new ScoredLine(model, sequencesOf(model, result)[0].arrangement);
  knownLines.set(result.sequence, line);
  return line;
}

/** For each slot, and then for each waiting car, whether some rule finds it late. Undefined if none could. */
export function lateCars(line: ScoredLine): boolean[] | undefined {
  const { model, past, slots, waiting } = line;
  const tests = (model.rules ?? []).flatMap(({ form }) => {
    const [placed, others] = [line, waiting].map((cars) =>
      bankFacts(form).timeliness?.(form, line, cars),
    );
    return placed && others && bankFacts(form).canBeLate!(form) ? { placed, others } : [];
  });
  if (tests.length === 0) return undefined;
  return Array.from({ length: slots + waiting.slots }, (_, at) =>
    tests.some(
      ({ placed, others }) =>
        (at < slots ? placed(past + at, at + 1) : others(at - slots, slots + 1)).late > 0,
    ),
  );
}

/** The days that hold a car. None without a calendar or a sequence. */
export function daysOf(written: Model, result: Result): DayFigures[] {
  const line = written.calendar && scoredLine(written, result);
  if (!line) return [];
  const { model, cars, past } = line;
  const days = daySlots(model, line.slots);
  const late = lateCars(line) ?? [];
  const overloads = days.map(() => 0);
  const plan = model.plans.length > 1 ? model.plans[0].name : undefined;
  for (const window of result.violations)
    if (window.plan === plan) overloads[indexOfSlot(days, window.to)]++;
  const limits = limitsByDay(line, days);
  const startsRun = (position: number): boolean =>
    position > 0 && cars[position].color !== cars[position - 1].color;
  return days.map((day, index) => {
    const { from, to } = day;
    return {
      ...day,
      slots: timelineOf(model)!.days[index].to - from + 1,
      late: late.slice(from - 1, to).filter(Boolean).length,
      overloads: overloads[index],
      colorChanges: cars
        .slice(past + from - 1, past + to)
        .filter((_, at) => startsRun(past + from - 1 + at)).length,
      limits: limits[index],
    };
  });
}

const slackOf = ({ held, least, most }: Pick<LimitUse, 'held' | 'least' | 'most'>): number =>
  Math.min(most - held, least > 0 ? held - least : Infinity);

function limitsByDay(line: ScoredLine, days: readonly DaySlots[]): LimitUse[][] {
  const uses = days.map(() => new Map<string, LimitUse>());
  for (const { name: rule, form } of line.model.rules ?? []) {
    for (const limits of bankFacts(form).limits?.(form, line) ?? []) {
      if (limits.slides) break;
      const stretches = heldIn(limits, line);
      const step =
        stretches.length > 0
          ? limits
              .adds(line)
              .reduce((least, it) => (it > 0 ? Math.min(least, it) : least), Infinity)
          : 0;
      for (const stretch of stretches) {
        const day = indexOfSlot(days, stretch.to);
        if (stretch.from < days[day].from && !limits.isCumulative) continue;
        const [held, least, most] = [stretch.held, stretch.least, stretch.most].map(
          (it) => it / limits.scale,
        );
        const own = { held, least, most, isFull: held > 0 && stretch.held + step > stretch.most };
        const other = uses[day].get(rule);
        const nearest = other && slackOf(other) <= slackOf(own) ? other : own;
        uses[day].set(rule, { ...nearest, rule, isOneOfSeveral: !!other });
      }
    }
  }
  return uses.map((byRule) => [...byRule.values()]);
}

/** `Mon 2027-04-05`. */
export function dayInWords(date: string): string {
  const weekday = WEEKDAYS[weekdayOf(date)];
  return `${weekday[0].toUpperCase()}${weekday.slice(1)} ${date}`;
}

function useInWords(use: LimitUse | undefined): string {
  if (!use) return '';
  const [held, least, most] = [use.held, use.least, use.most].map(groupDigits);
  if (use.held < use.least) return `${held}, under ${least}`;
  if (use.held > use.most) return `${held}, over ${most}`;
  return use.most === Infinity ? `${held}, at least ${least}` : `${held} of ${most}`;
}

export function dayTable(model: Model, result: Result): ReportTable {
  const days = daysOf(model, result);
  const uses = days.flatMap(({ limits }) => limits);
  const columns: CellsOf<DayFigures> = {};
  for (const { name } of model.rules ?? []) {
    const isTightest = uses.some(({ rule, isOneOfSeveral }) => rule === name && isOneOfSeveral);
    columns[`rule ${name}${isTightest ? ', at its tightest' : ''}`] = ({ limits }) =>
      useInWords(limits.find(({ rule }) => rule === name));
  }
  const canBeLate = model.rules?.some(({ form }) => bankFacts(form).canBeLate?.(form));
  return tabulate(days, {
    day: ({ date }) => dayInWords(date),
    slots: ({ from, slots }) => `${from}..${from + slots - 1}`,
    cars: ({ from, to }) => to - from + 1,
    late: ({ late }) => (canBeLate ? late : ''),
    overloads: ({ overloads }) => (model.options.length > 0 ? overloads : ''),
    'color changes': ({ colorChanges }) => (hasColors(model) ? colorChanges : ''),
    ...columns,
  });
}
