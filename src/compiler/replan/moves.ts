import { commonSubsequence } from '../../solver/constraints/distance/common-subsequence.js';
import { hasWaitingCars } from '../demand.js';
import type { Model } from '../model.js';
import type { CarInSlot, Move, ReplanFields } from './result.js';

/** For each plan, the name in each slot. */
export type Names = readonly (readonly string[])[];

export type Comparison = Required<Pick<ReplanFields, 'moves' | 'added' | 'cancelled'>>;

/**
 * The fewest moves that turn the start into the sequence. Cars are compared by name. With the
 * `model`, a car that has left the sequence but is still ordered has been moved: it waits.
 */
export function compareWithStart(
  start: Names,
  sequence: Names,
  planNames: readonly string[] = [],
  model?: Model,
): Comparison {
  const rows = sequence.map((row, index) =>
    compareRows(
      start[index] ?? start[0] ?? [],
      row,
      waitingByName(model, row),
      sequence.length > 1 ? planNames[index] : undefined,
    ),
  );
  return {
    moves: rows.flatMap(({ moves }) => moves),
    added: rows.flatMap(({ added }) => added),
    cancelled: rows.flatMap(({ cancelled }) => cancelled),
  };
}

function waitingByName(model: Model | undefined, row: readonly string[]): Map<string, number> {
  const waiting = new Map<string, number>();
  if (!model || !hasWaitingCars(model)) return waiting;
  for (const { name, demand } of model.orders) waiting.set(name, (waiting.get(name) ?? 0) + demand);
  for (const name of row) waiting.set(name, (waiting.get(name) ?? 0) - 1);
  return waiting;
}

function compareRows(
  start: readonly string[],
  row: readonly string[],
  waiting: ReadonlyMap<string, number>,
  plan?: string,
): Comparison {
  const numbers = new Map<string, number>();
  const numbered = (names: readonly string[]): Int32Array =>
    Int32Array.from(names, (name) => numbers.get(name) ?? numbers.set(name, numbers.size).size - 1);
  const matches = commonSubsequence(numbered(start), numbered(row));
  const staysFrom = new Set(matches.map(([from]) => from));
  const staysAt = new Set(matches.map(([, to]) => to));

  // For each name, the start's slots that are taken out, last first.
  const takenOut = new Map<string, number[]>();
  for (let at = start.length - 1; at >= 0; at--) {
    if (staysFrom.has(at)) continue;
    if (!takenOut.get(start[at])?.push(at + 1)) takenOut.set(start[at], [at + 1]);
  }

  const inPlan = plan === undefined ? {} : { plan };
  const moves: Move[] = [];
  const added: CarInSlot[] = [];
  let after: CarInSlot | undefined;
  row.forEach((name, at) => {
    const slot = at + 1;
    if (!staysAt.has(at)) {
      const from = takenOut.get(name)?.pop();
      if (from === undefined) return void added.push({ name, slot, ...inPlan });
      moves.push({ name, from, to: slot, ...(after && { after }), ...inPlan });
    }
    after = { name, slot };
  });
  const postponed = [...takenOut]
    .flatMap(([name, slots]) =>
      slots
        .splice(0, waiting.get(name) ?? 0)
        .map((from): Move => ({ name, from, to: row.length + 1, waits: true })),
    )
    .sort((a, b) => a.from - b.from);
  const cancelled = [...takenOut]
    .flatMap(([name, slots]) => slots.map((slot) => ({ name, slot, ...inPlan })))
    .sort((a, b) => a.slot - b.slot);
  return { moves: [...postponed, ...moves], added, cancelled };
}
