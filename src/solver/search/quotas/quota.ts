import type { Stretches } from '../../constraints/count/definition.js';
import type { Csp } from '../../csp.js';

/** What follows from a hard constraint for how many of some values lie in stretches of its row. */
export interface Quota {
  /** The constraint's. */
  readonly name: string;
  readonly members: readonly number[];
  /** True if it follows from several constraints, so that no propagator knows of it. */
  readonly isInferred?: boolean;
  /** Here a stretch may be empty. */
  stretches(): Iterable<Stretches>;
}

/** The positions from `from` up to, but not including, `end` hold `min` to `max` members. */
export function oneStretch(from: number, end: number, min: number, max: number): Stretches {
  return { from, length: end - from, step: 1, times: 1, min, max };
}

/** At most `max` in any `window` positions. */
export function ratioQuota(
  name: string,
  members: readonly number[],
  max: number,
  window: number,
  csp: Csp,
): Quota {
  const length = Math.min(window, csp.length);
  const times = csp.length - length + 1;
  return { name, members, stretches: () => [{ from: 0, length, step: 1, times, min: 0, max }] };
}

/** None from `from` up to, but not including, `end`. */
export function absenceQuota(
  name: string,
  members: readonly number[],
  from: number,
  end: number,
): Quota {
  return { name, members, stretches: () => [oneStretch(from, end, 0, 0)] };
}

/** Positions from `from` up to, but not including, `end`. They may reach outside the row. */
export type Interval = readonly [from: number, end: number];

/** Where a hard constraint allows none of `members`, given the quotas' limits on `source`. */
export interface Inference {
  /** The constraint's. */
  readonly name: string;
  readonly members: readonly number[];
  readonly source: readonly number[];
  barred(limits: readonly Stretches[]): Iterable<Interval>;
}

/** Each stretch of the limits that pass the test, with its limit. */
export function* intervalsOf(
  limits: readonly Stretches[],
  test: (limit: Stretches) => boolean,
): Generator<[...Interval, limit: Stretches]> {
  for (const limit of limits.filter(test)) {
    const { from, length, step, times } = limit;
    for (let time = 0; time < times; time++)
      yield [from + time * step, from + time * step + length, limit];
  }
}

/** An inference that each stretch which must hold one of `source` bars the members from an interval. */
export function whereRequired(
  name: string,
  source: readonly number[],
  members: readonly number[],
  bars: (from: number, end: number) => Interval,
): Inference {
  function* barred(limits: readonly Stretches[]): Generator<Interval> {
    for (const [from, end] of intervalsOf(limits, ({ min }) => min > 0)) yield bars(from, end);
  }
  return { name, members, source, barred };
}

/** The parts of a row that the intervals cover, or else those that they do not. */
export function unionOf(
  intervals: Iterable<Interval>,
  length: number,
  isCovered = true,
): Interval[] {
  const opened = new Int32Array(length + 1);
  for (const interval of intervals) {
    const [from, end] = [Math.max(0, interval[0]), Math.min(length, interval[1])];
    if (from >= end) continue;
    opened[from]++;
    opened[end]--;
  }
  const parts: [number, number][] = [];
  for (let position = 0, open = 0; position < length; position++) {
    open += opened[position];
    if (open > 0 !== isCovered) continue;
    if (parts.at(-1)?.[1] === position) parts.at(-1)![1]++;
    else parts.push([position, position + 1]);
  }
  return parts;
}

/** Undefined if nothing follows. */
export function infer(
  inference: Inference,
  limits: readonly Stretches[],
  length: number,
): Quota | undefined {
  const { name, members } = inference;
  const barred = unionOf(inference.barred(limits), length).map(([from, end]) =>
    oneStretch(from, end, 0, 0),
  );
  return barred.length > 0
    ? { name, members, isInferred: true, stretches: () => barred }
    : undefined;
}
