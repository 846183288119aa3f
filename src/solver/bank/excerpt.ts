// A stretch of a line as a Csp with exact demands, which the other engines can work on.
import { membership } from '../constraints/definition.js';
import type { GeneralConstraint } from '../csp.js';
import type { PreparedCsp } from '../prepared-csp.js';
import { entryOf, type Excerpt, type Span } from './entry.js';
import { tuningOf } from './tuning.js';

/** How many positions after a change bear on what it costs, as far as they are followed. */
export function marginOf(csp: PreparedCsp): number {
  const reach = csp.constraints.reduce(
    (most, each) => Math.max(most, entryOf(csp.kinds.bank, each.kind).reach?.(each) ?? 0),
    0,
  );
  return Math.min(reach, tuningOf(csp).sequencing.longestMargin);
}

/** A stretch, with as long a margin as the constraints reach, if it is to have one. */
export function excerptOf(
  csp: PreparedCsp,
  line: Int32Array,
  { from, to: end }: Span,
  hasMargin = true,
): Excerpt {
  const to = Math.min(csp.length, end + (hasMargin ? marginOf(csp) : 0));
  const numbers = new Map<number, number>();
  const values: number[] = [];
  const order = line.slice(from, to).map((value, at) => {
    if (from + at >= end) return values.push(value) - 1;
    if (!numbers.has(value)) numbers.set(value, values.push(value) - 1);
    return numbers.get(value)!;
  });
  const numberOf = (value: number): number | undefined => numbers.get(value);
  return { ...tablesFor(csp, values), line, from, end, to, order, numberOf, isExact: false };
}

/** The whole line. It stands for every order of the values that the line holds. */
export function exactExcerpt(csp: PreparedCsp, line: Int32Array): Excerpt {
  const whole = { from: 0, end: csp.length, to: csp.length, numberOf: (value: number) => value };
  return { ...tablesFor(csp, [...csp.values.keys()]), ...whole, line, order: line, isExact: true };
}

function tablesFor(
  csp: PreparedCsp,
  values: readonly number[],
): Pick<Excerpt, 'csp' | 'values' | 'column' | 'members'> {
  return {
    csp,
    values,
    column: (byValue) => values.map((value) => byValue[value]),
    members(members) {
      const isMember = membership(members, csp.values.length);
      return [...values.keys()].filter((own) => isMember[values[own]]);
    },
  };
}

/** For each of the Csp's constraints, those that stand for it in the excerpt. */
export function constraintsIn(csp: PreparedCsp, excerpt: Excerpt): GeneralConstraint[][] {
  return csp.constraints.map((each) => entryOf(csp.kinds.bank, each.kind).excerpt(each, excerpt));
}

/** The excerpt's problem. Besides the margin, the positions that `stays` names keep their values. */
export function cspOf(
  csp: PreparedCsp,
  excerpt: Excerpt,
  constraints: readonly GeneralConstraint[],
  stays: (position: number) => boolean = () => false,
): PreparedCsp {
  const { from, end, order } = excerpt;
  const fixed = [...order].flatMap((value, position): GeneralConstraint | [] =>
    from + position >= end || stays(from + position)
      ? { kind: 'fixed', row: 0, position, value }
      : [],
  );
  const { levels, kinds, tuning } = csp;
  const values = excerpt.column(csp.values);
  const all = [...constraints, ...fixed];
  return { rows: 1, length: order.length, values, levels, constraints: all, kinds, tuning };
}

/** Writes an order of the excerpt's values into a line. */
export function putBack({ from, values }: Excerpt, order: Int32Array, line: Int32Array): void {
  order.forEach((value, at) => (line[from + at] = values[value]));
}
