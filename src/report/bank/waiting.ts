// Why each waiting order has no slot, as far as the plan itself shows.
import { hasWaitingCars, waitingCounts } from '../../compiler/demand.js';
import { limitsAndLevels, weightsOf, type Priced } from '../../compiler/levels.js';
import type { Model } from '../../compiler/model.js';
import type { Breach, Result } from '../../compiler/result/result.js';
import { bankFacts, heldIn, optionLimits, type Limits } from '../../compiler/score/bank.js';
import type { ScoredLine } from '../../compiler/score/line.js';
import { groupDigits } from '../../lang/limits.js';
import { quoteName } from '../../lang/names.js';
import { listed } from '../../lang/words.js';
import { modelOf } from '../line.js';
import { tabulate, type ReportTable } from '../tables/table.js';
import { daysOf, lateCars, scoredLine, type DayFigures } from './days.js';

export interface WaitingReason {
  /** An index into the orders of `modelOf` the result. */
  readonly order: number;
  readonly name: string;
  readonly count: number;
  /**
   * `not ready`: it would be early in every slot. `limit`: wherever it is ready, a rule or an option has no room
   * for one more such car. `no slot`: neither, but every slot is taken.
   */
  readonly cause: 'not ready' | 'limit' | 'no slot';
  /** The rules and options behind the cause. */
  readonly rules: readonly string[];
  /** The cause, with no capital and no full stop. */
  readonly words: string;
  /** What its waiting costs. */
  readonly breaches: readonly Breach[];
}

/** For each waiting order, in the order of the model. */
export function waitingReasons(written: Model, result: Result): WaitingReason[] {
  const line = hasWaitingCars(modelOf(written, result)) && scoredLine(written, result);
  if (!line) return [];
  const { model, waiting, slots } = line;
  // What nothing counts holds no car back.
  const matters = (it: Priced): boolean =>
    it.hard || weightsOf(limitsAndLevels(model), it).some(Boolean);
  const rules = (model.rules ?? []).filter(matters);
  const readiness = rules.flatMap(({ name, form }) => {
    const test = bankFacts(form).timeliness?.(form, line, waiting);
    return test ? { name, test } : [];
  });
  const room = [
    ...model.options
      .filter(matters)
      .map((option) => ({ name: option.name, limits: [optionLimits(option, line)] })),
    ...rules.map(({ name, form }) => ({
      name,
      limits: bankFacts(form).limits?.(form, line) ?? [],
    })),
  ].map(({ name, limits }) => ({ name, last: lastSlotsWithRoom(limits, line) }));
  const breaches = new Map<string | undefined, Breach[]>();
  for (const breach of result.breaches ?? []) {
    if (!breaches.get(breach.waiting)?.push(breach)) breaches.set(breach.waiting, [breach]);
  }

  const counts = waitingCounts(model, line.row);
  return waiting.row.flatMap((order, at): WaitingReason | [] => {
    if (waiting.row[at - 1] === order) return [];
    const { name } = model.orders[order];
    const isEarlyIn = (slot: number): string[] =>
      readiness.flatMap(({ name, test }) => (test(at, slot).early > 0 ? name : []));
    const [early, full] = [
      isEarlyIn(slots),
      room.flatMap(({ name, last }) =>
        last[at] < slots && (last[at] === 0 || isEarlyIn(last[at]).length > 0) ? name : [],
      ),
    ];
    const cause = early.length > 0 ? 'not ready' : full.length > 0 ? 'limit' : 'no slot';
    const because = early.length > 0 ? early : full;
    return {
      order,
      name,
      count: counts[order],
      cause,
      rules: because,
      words: causeInWords(model, cause, because),
      breaches: breaches.get(name) ?? [],
    };
  });
}

/** For each waiting car, the last slot at which these limits have room for it; 0 if there is none. */
function lastSlotsWithRoom(all: Iterable<Limits>, line: ScoredLine): Int32Array {
  const last = new Int32Array(line.waiting.slots).fill(line.slots);
  for (const limits of all) {
    const stretches = heldIn(limits, line).sort((one, other) => other.to - one.to);
    if (stretches.length === 0) continue;
    const known = new Map([[0, line.slots]]);
    limits.adds(line.waiting).forEach((amount, at) => {
      if (!known.has(amount)) {
        let slot = line.slots;
        for (const { from, to, held, most } of stretches) {
          if (to >= slot && held + amount > most) slot = Math.max(0, Math.min(slot, from - 1));
        }
        known.set(amount, slot);
      }
      last[at] = Math.min(last[at], known.get(amount)!);
    });
  }
  return last;
}

function causeInWords(
  { options }: Model,
  cause: WaitingReason['cause'],
  names: readonly string[],
): string {
  const noun = (name: string): string =>
    options.some((it) => it.name === name) ? 'option' : 'rule';
  const rules = listed(names.map((name) => `${noun(name)} ${quoteName(name)}`));
  if (cause === 'not ready') return `not ready by the last slot (${rules})`;
  return cause === 'limit' ? `held back by ${rules}` : 'no slot is left';
}

/** What an order's waiting costs, in words. Empty if it costs nothing. */
export const costInWords = ({ breaches }: WaitingReason): string =>
  [...new Set(breaches.map(({ rule, detail }) => `${rule}: ${detail}`))].join('; ');

/** Those whose waiting costs something come first. */
export const byUrgency = (reasons: readonly WaitingReason[]): WaitingReason[] =>
  reasons.toSorted(
    (one, other) => Number(other.breaches.length > 0) - Number(one.breaches.length > 0),
  );

export function waitingTable(reasons: readonly WaitingReason[]): ReportTable {
  const hasClasses = reasons.some(({ count }) => count > 1);
  return tabulate(reasons, {
    waiting: ({ name }) => ({ name }),
    cars: ({ count }) => (hasClasses ? count : ''),
    why: ({ words }) => words,
    'what it breaks': costInWords,
  });
}

/** Sentences on the late and the waiting cars, for a model with a calendar or `slots`. */
export function bankFindings(model: Model, result: Result): string[] {
  const line = result.waiting && scoredLine(model, result);
  if (!line) return [];
  const [late, reasons] = [lateCars(line), waitingReasons(model, result)];
  const isShort = late?.includes(true) || reasons.some(({ breaches }) => breaches.length > 0);
  const named = new Set(reasons.flatMap(({ rules }) => rules));
  return [
    late ? lateInWords(late, line.slots) : '',
    waitingInWords(reasons),
    isShort ? fullInWords(daysOf(model, result), named) : '',
  ].filter(Boolean);
}

/** A limit that is reached on some days only holds no car back for good, but may still make cars late. */
function fullInWords(days: readonly DayFigures[], told: ReadonlySet<string>): string {
  const counts = new Map<string, number>();
  // A rule that is past its limit is told of as broken.
  for (const { rule, isFull, held, most } of days.flatMap(({ limits }) => limits)) {
    if (isFull && held <= most && !told.has(rule)) counts.set(rule, (counts.get(rule) ?? 0) + 1);
  }
  const parts = [...counts]
    .sort((one, other) => other[1] - one[1])
    .map(([rule, count], at) => {
      const name = quoteName(rule);
      if (days.length === 1)
        return at === 0 ? `Rule ${name} is at its limit` : `so is rule ${name}`;
      return at === 0
        ? `Rule ${name} is at its limit on ${count < days.length ? `${count} of the ${days.length} days` : 'every day'}`
        : `rule ${name} on ${count}`;
    });
  return parts.length > 0 ? `${listed(parts, 'and', 4)}.` : '';
}

const agreeing = (count: number, one: string, many: string): string =>
  `${groupDigits(count)} ${count === 1 ? one : many}`;

function lateInWords(late: readonly boolean[], slots: number): string {
  const [all, waiting] = [late, late.slice(slots)].map((cars) => cars.filter(Boolean).length);
  if (all === 0) return 'No car is late.';
  const cars = `${agreeing(all, 'car is', 'cars are')} late`;
  if (waiting === 0) return `${cars}.`;
  if (waiting === all) return `${cars}, and ${all === 1 ? 'waits' : 'wait'}.`;
  return `${cars}, and ${agreeing(waiting, 'of them waits', 'of them wait')}.`;
}

/** The limits come first, the one that holds most cars back in front. */
function waitingInWords(reasons: readonly WaitingReason[]): string {
  const causes = new Map<string, { reason: WaitingReason; cars: number }>();
  for (const reason of reasons) {
    causes.set(reason.words, {
      reason,
      cars: (causes.get(reason.words)?.cars ?? 0) + reason.count,
    });
  }
  const rank = ({ cause }: WaitingReason): number =>
    ['limit', 'not ready', 'no slot'].indexOf(cause);
  const groups = [...causes.values()].sort(
    (one, other) => rank(one.reason) - rank(other.reason) || other.cars - one.cars,
  );
  const total = groups.reduce((sum, { cars }) => sum + cars, 0);
  const parts = groups.map(({ reason: { cause, words }, cars }) => {
    if (groups.length === 1)
      return cause === 'no slot' ? words : `${cars === 1 ? 'it is' : 'they are'} ${words}`;
    return cause === 'no slot'
      ? `for ${groupDigits(cars)} ${words}`
      : `${agreeing(cars, 'is', 'are')} ${words}`;
  });
  return total > 0 ? `${agreeing(total, 'car waits', 'cars wait')}: ${parts.join('; ')}.` : '';
}
