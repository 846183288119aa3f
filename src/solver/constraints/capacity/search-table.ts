import type { Task } from '../../task.js';
import { lowestBit } from '../../search/domain.js';
import { LONG_AGO } from '../../search/csp/history.js';
import type { WindowLoads } from './search-loads.js';

const WIDEST_WINDOW = 13;
const IMPOSSIBLE = 0x7fff;

/**
 * The exact least cost to come of one capacity constraint taken alone, by dynamic programming
 * over the slots left, the members left and the latest positions. It covers as much of the row's
 * end as its budget allows.
 */
export class OverloadTable {
  /** `layers[left][(members << width) + pattern]` */
  private readonly layers: Int16Array[] = [];
  private readonly width: number;

  constructor(private readonly loads: WindowLoads) {
    this.width = loads.rule.window - 1;
  }

  *fill(entries: number): Task {
    const { loads, width } = this;
    if (loads.rule.window > WIDEST_WINDOW) return;
    for (let left = 0; left <= loads.length; left++) {
      const size = (Math.min(left, loads.demand) + 1) << width;
      if ((entries -= size) < 0 || left * loads.rule.window >= IMPOSSIBLE) return;
      this.layers.push(left === 0 ? new Int16Array(size) : this.layer(left, size));
      yield 1 + (size >> 3);
    }
  }

  /** A lower bound on what the members to come, from `position` on, will add to the cost. */
  leastToCome(position: number): number {
    const { loads, width } = this;
    const left = loads.length - position;
    if (left >= this.layers.length || loads.demand > left) return loads.leastToCome(position);
    return this.layers[left][(loads.demand << width) + loads.pattern(position, width, width)];
  }

  private layer(left: number, size: number): Int16Array {
    const { loads, width } = this;
    const { capacity } = loads.rule;
    const position = loads.length - left;
    const after = this.layers[left - 1];
    const layer = new Int16Array(size);
    const patterns = 1 << width;
    for (let pattern = 0; pattern < patterns; pattern++) {
      const full = latestIn(pattern, capacity, position);
      const charge = loads.charge(position, full, latestIn(pattern, capacity + 1, position));
      const without = (pattern << 1) & (patterns - 1);
      const withMember = (without | 1) & (patterns - 1);
      for (let base = 0; base < size; base += patterns) {
        layer[base + pattern] = Math.min(
          base < after.length ? after[base + without] : IMPOSSIBLE,
          base > 0 ? charge + after[base - patterns + withMember] : IMPOSSIBLE,
        );
      }
    }
    return layer;
  }
}

/** The position of the `count`th latest member of a pattern that ends before `position`. */
function latestIn(pattern: number, count: number, position: number): number {
  if (count === 0) return position;
  while (--count > 0 && pattern !== 0) pattern &= pattern - 1;
  return pattern === 0 ? LONG_AGO : position - 1 - lowestBit(pattern);
}
