// How a line is divided: into blocks to work on, and into the linear program's periods.
import { isHard } from '../csp.js';
import type { PreparedCsp } from '../prepared-csp.js';
import { entryOf, type Span } from './entry.js';
import { tuningOf } from './tuning.js';

/** The stretches that start at these positions, and together make the line. */
export function spansFrom(starts: readonly number[], length: number): Span[] {
  return starts.map((from, at) => ({ from, to: starts[at + 1] ?? length }));
}

/** The days, with the short ones joined and the long ones divided. */
export function blocksOf(csp: PreparedCsp): Span[] {
  const { shortestBlock, longestBlock } = tuningOf(csp);
  const joined = [0];
  for (const start of csp.days ?? []) {
    if (start - joined.at(-1)! >= shortestBlock && csp.length - start >= shortestBlock) {
      joined.push(start);
    }
  }
  const starts = spansFrom(joined, csp.length).flatMap(({ from, to }) => {
    const parts = Math.ceil((to - from) / longestBlock);
    return Array.from(
      { length: parts },
      (_, part) => from + Math.floor((part * (to - from)) / parts),
    );
  });
  return spansFrom(starts, csp.length);
}

/**
 * Each day and block starts a period, and so do as many of the positions that the constraints ask
 * for as there is room for, those of the hard ones first.
 */
export function periodsOf(csp: PreparedCsp): Span[] {
  const { periods } = tuningOf(csp).program;
  const starts = new Set([...(csp.days ?? []), ...blocksOf(csp).map(({ from }) => from)]);
  for (const hard of [true, false]) {
    const asked = csp.constraints
      .filter((constraint) => isHard(constraint) === hard)
      .flatMap((each) => entryOf(csp.kinds.bank, each.kind).cuts?.(each, csp) ?? [])
      .filter((cut) => cut > 0 && cut < csp.length && !starts.has(cut));
    const cuts = Int32Array.from(new Set(asked)).sort();
    const count = Math.min(cuts.length, periods - starts.size);
    for (let at = 0; at < count; at++) starts.add(cuts[Math.floor((at * cuts.length) / count)]);
  }
  return spansFrom([...Int32Array.from(starts).sort()], csp.length);
}
