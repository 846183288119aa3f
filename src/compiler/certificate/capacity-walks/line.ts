import type { Capacity } from '../../../solver/constraints/capacity/definition.js';
import { sum } from '../claims.js';
import type { CheckedRow } from '../proof-context.js';

/** A capacity on its line: the history, then the prefix, then the slots, counted from 0. */
export interface CheckedLine extends Capacity {
  /** Whether each position before the slots holds a member. */
  readonly known: readonly number[];
  readonly length: number;
  /** How many members the slots hold. */
  readonly demand: number;
  /** For each window, by its start: its capacity less its known members. */
  readonly rooms: readonly number[];
  /** The cost of the known members alone, before weights. */
  readonly forced: number;
}

export function readLine(row: CheckedRow, rule: Capacity): CheckedLine {
  const members = new Set(rule.members);
  const known = rule.history.concat(row.prefix.map((value) => Number(members.has(value))));
  const length = known.length + row.slots;
  const last = rule.open ? length - 1 : Math.max(0, length - rule.window);

  const rooms: number[] = [];
  let load = sum(known.slice(0, rule.window));
  let forced = 0;
  for (let start = 0; start <= last; start++) {
    rooms.push(rule.capacity - load);
    if (load > rule.capacity) forced += rule.measure === 'excess' ? load - rule.capacity : 1;
    if (start < known.length) load += (known[start + rule.window] ?? 0) - known[start];
  }
  const demand = sum(rule.members.map((value) => row.counts[value]));
  return { ...rule, known, length, demand, rooms, forced };
}
