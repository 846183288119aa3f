// The stretches of slots that a rule counts in, for all the forms that have a place.
import type { Diagnostic } from '../../lang/diagnostic.js';
import { limitExceeded, LIMITS } from '../../lang/limits.js';
import { mention } from '../../lang/names.js';
import { counted, listed } from '../../lang/words.js';
import type { Stretches } from '../../solver/constraints/count/definition.js';
import { placeOf, warning } from '../check/findings.js';
import { numberFrom, oneOf, optional, record, type Shape } from '../check/shapes.js';
import { fromThousandths, toThousandths } from '../decimals.js';
import type { Model, Rule } from '../model.js';
import { sayRange, writeRange, type SlotSpan } from '../range.js';
import { daySlots, rangeSlots, shiftSlots } from '../shifts.js';
import type { Day, FormReader, FormShapes } from './definition.js';
import type { CountPlace, LimitKind } from './form.js';
import type * as Syntax from '../../lang/forms/count.js';

/** What a stretch should hold. `max` may be infinite. */
export type Bounds = Pick<Stretches, 'min' | 'max'>;

/** `exactly` allows anything from `least` to `most`. */
export function boundsOf(relation: LimitKind, most: number, least = most): Bounds {
  if (relation === 'exactly') return { min: Math.min(least, most), max: Math.max(least, most) };
  return relation === 'at most' ? { min: 0, max: most } : { min: least, max: Infinity };
}

/** A limit one step looser, if there is such a step. */
export function loosenedLimit(
  relation: LimitKind,
  limit: number,
  step = 1,
): { relation: LimitKind; limit: number } | undefined {
  const moved = (by: number): number => Math.max(0, fromThousandths(toThousandths(limit + by)));
  if (relation === 'at least') return limit > 0 ? { relation, limit: moved(-step) } : undefined;
  const isCeiling = relation === 'at most' || limit === 0;
  return isCeiling && limit + step <= LIMITS.ruleNumber
    ? { relation: 'at most', limit: moved(step) }
    : undefined;
}

const isEach = <Part extends { kind: string }>(
  part: Part,
): part is Extract<Part, { kind: `each ${string}` }> =>
  part.kind === 'each shift' || part.kind === 'each day';

export function readPlace({ stretch, part }: Syntax.CountPlace, reader: FormReader): CountPlace {
  if (stretch?.length.value === 0) {
    reader.error('empty-window', 'a stretch of 0 slots holds no car', stretch.length);
  }
  if (part?.kind === 'each day') reader.needCalendar(part.kind, part);
  return {
    ...(stretch && { stretch: { kind: stretch.kind, length: reader.number(stretch.length) } }),
    ...(part && { part: isEach(part) ? { kind: part.kind } : reader.range(part) }),
  };
}

export function limitShapes({ range }: FormShapes): Record<keyof CountPlace | 'relation', Shape> {
  return {
    relation: oneOf('at most', 'at least', 'exactly'),
    stretch: optional(record({ kind: oneOf('any', 'each'), length: numberFrom(1) })),
    part: optional((part) => (isEach(Object(part)) ? undefined : range(part))),
  };
}

/** With a space before it, or nothing for the whole day. */
export function writePlace({ stretch, part }: CountPlace): string {
  const places = [
    stretch && `${stretch.kind} ${stretch.length}`,
    part && (isEach(part) ? part.kind : writeRange(part)),
  ].filter(Boolean);
  return places.length > 0 ? ` in ${places.join(' of ')}` : '';
}

export function sayPlace({ stretch, part }: CountPlace): string {
  const slots = stretch && counted(stretch.length, 'slot');
  const places = [
    stretch && (stretch.kind === 'any' ? `any ${slots} in a row` : `each block of ${slots}`),
    part && (isEach(part) ? part.kind : sayRange(part)),
  ].filter(Boolean);
  return `in ${places.join(' of ') || 'the whole day'}`;
}

export function* checkPlace(
  place: CountPlace,
  rule: Rule,
  { model, slots }: Day,
): Generator<Diagnostic> {
  const { stretch, part } = place;
  if (stretch?.kind === 'any' && stretch.length > LIMITS.window) {
    return yield limitExceeded('window', placeOf(rule).span);
  }
  const reach = reachesBack(place) ? model.previous.length : 0;
  const parts = partsOf(place, model, slots);
  if (part?.kind === 'each shift' && parts.length > 0) yield* slotsInNoShift(parts, slots, rule);
  if (slots === 0 || parts.some(({ from, to }) => reach + to - from + 1 >= (stretch?.length ?? 1)))
    return;
  const warn = (hint: string): Diagnostic =>
    warning('no-stretch', `rule ${mention(rule.name)} has no stretch to count in`, rule, { hint });
  if (parts.length > 0) {
    yield warn(`only whole stretches count, and none of ${counted(stretch!.length, 'slot')} fits`);
  } else if (part?.kind === 'each day') {
    yield warn('days need a `calendar`');
  } else if (!model.shifts?.length && part?.kind === 'each shift') {
    yield warn('declare the shifts: `shift NAME A..B`');
  } else if (part && !isEach(part) && part.kind !== 'shift') {
    // A shift past the day has a warning of its own.
    yield warn(`\`${writeRange(part)}\` holds none of the day's ${counted(slots, 'slot')}`);
  }
}

function* slotsInNoShift(
  shifts: readonly SlotSpan[],
  slots: number,
  rule: Rule,
): Generator<Diagnostic> {
  const gaps = [...shifts, { from: slots + 1 }]
    .map(({ from }, at) => ({ from: (shifts[at - 1]?.to ?? 0) + 1, to: from - 1 }))
    .filter(({ from, to }) => from <= to);
  if (gaps.length === 0) return;
  const ranges = gaps.flatMap(({ from, to }) =>
    to - from > 1 ? `${from} to ${to}` : [...new Set([from, to])].map(String),
  );
  const subject =
    gaps.length === 1 && gaps[0].from === gaps[0].to
      ? `slot ${ranges} is`
      : `slots ${listed(ranges)} are`;
  const message = `${subject} in no shift, so rule ${mention(rule.name)} does not apply there`;
  const hint =
    gaps.at(-1)!.to === slots ? 'a shift that is written `A..` runs to the last slot' : undefined;
  yield warning('slots-in-no-shift', message, rule, { hint });
}

/** Whether its first stretches hold previous cars. */
export function reachesBack({ stretch, part }: CountPlace): boolean {
  return stretch?.kind === 'any' && stretch.length > 1 && !part;
}

/** The parts of the day that a rule counts in, cut to it. */
export function partsOf({ part }: CountPlace, model: Model, slots: number): SlotSpan[] {
  if (part?.kind === 'each shift') return shiftSlots(model, slots);
  if (part?.kind === 'each day') return daySlots(model, slots);
  return rangeSlots(model, part ?? { kind: 'slots', from: 1 }, slots);
}

/** What a rule adds up in its stretches. */
export interface Load {
  /** For a stretch of this many slots. */
  bounds(length: number): Bounds;
  /** What each previous car adds, oldest first. */
  readonly history: ArrayLike<number>;
  /** The most that one of today's cars adds. */
  readonly largest: number;
}

/** Today's part of every stretch. One that reaches back is to hold what the previous cars leave it. */
export function stretchesOf(
  place: CountPlace,
  { model, slots }: Pick<Day, 'model' | 'slots'>,
  load: Load,
): Stretches[] {
  const whole = partsOf(place, model, slots).flatMap(({ from, to }) => {
    const size = to - from + 1;
    const length = place.stretch?.length ?? size;
    const step = place.stretch?.kind === 'any' ? 1 : length;
    const times = Math.floor((size - length) / step) + 1;
    if (times < 1) return [];
    const { min, max } = load.bounds(length);
    return {
      from: from - 1,
      length,
      step,
      times,
      min,
      max: Math.max(min, Math.min(max, length * load.largest)),
    };
  });
  return reachesBack(place)
    ? [...openingStretches(place.stretch!.length, slots, load), ...whole]
    : whole;
}

function openingStretches(
  window: number,
  slots: number,
  { bounds, history, largest }: Load,
): Stretches[] {
  const { min, max } = bounds(window);
  const stretches: Stretches[] = [];
  for (let back = 1, held = 0; back <= history.length && back < window; back++) {
    held += history[history.length - back];
    const length = window - back;
    if (length > slots) continue;
    const left = (limit: number): number => Math.min(length * largest, Math.max(0, limit - held));
    stretches.push({ from: 0, length, step: 1, times: 1, min: left(min), max: left(max) });
  }
  return stretches.reverse();
}

/** Those that some sequence might break. */
export const binding = (stretches: readonly Stretches[], largest: number): Stretches[] =>
  stretches.filter(({ min, max, length }) => min > 0 || max < length * largest);
