import { NO_GROUP } from '../../constraints/definition.js';
import type { Csp } from '../../csp.js';
import { ALL_ROWS, REVERSE, SWAP, type Move } from './move.js';

/** A table by value, spelt out for the items of one row. */
interface Column {
  readonly row: number;
  readonly byValue: ArrayLike<number>;
  readonly byItem: Int32Array;
}

/**
 * An assignment as an order of items. An item is what one position held, in every row, when the
 * line was loaded; moves reorder the items, and so keep the cardinalities and the agreement.
 */
export class Permutation {
  readonly length: number;
  /** The item at position t is `items[t + 1]`; two extra items stand before and after the line. */
  readonly items: Int32Array;
  readonly positions: Int32Array;
  /** For each row, each item's value. */
  readonly values: readonly Int32Array[];
  private readonly columns: Column[] = [];
  private readonly spare: Int32Array;

  constructor({ rows, length }: Csp) {
    this.length = length;
    this.items = new Int32Array(length + 2);
    this.positions = new Int32Array(length);
    this.spare = new Int32Array(length + 2);
    this.values = Array.from({ length: rows }, () => new Int32Array(length));
    this.items[0] = length;
    this.items[length + 1] = length + 1;
  }

  /**
   * Each item's entry in a table by value, kept right from the next `load` on. The extra items
   * have `before` and `NO_GROUP`.
   */
  column(row: number, byValue: ArrayLike<number>, before = NO_GROUP): Int32Array {
    const byItem = new Int32Array(this.length + 2).fill(NO_GROUP);
    byItem[this.length] = before;
    this.columns.push({ row, byValue, byItem });
    return byItem;
  }

  load(assignment: Int32Array): void {
    const { length } = this;
    for (let item = 0; item < length; item++) this.put(item, item);
    this.values.forEach((values, row) =>
      values.set(assignment.subarray(row * length, (row + 1) * length)),
    );
    for (const { row, byValue, byItem } of this.columns) {
      const values = this.values[row];
      for (let item = 0; item < length; item++) byItem[item] = byValue[values[item]];
    }
  }

  /** Writes the assignment that the line stands for. */
  save(assignment: Int32Array): void {
    const { length, items } = this;
    this.values.forEach((values, row) => {
      for (let at = 0; at < length; at++) assignment[row * length + at] = values[items[at + 1]];
    });
  }

  /** True for the commonest move that does nothing: a swap of equal values. */
  isUnchangedBy({ shape, start, end }: Move): boolean {
    const { items, values } = this;
    return (
      shape === SWAP && values.length === 1 && values[0][items[start + 1]] === values[0][items[end]]
    );
  }

  /** True if a move leaves every position with the value that it has. */
  keepsValues(move: Move): boolean {
    if (this.values.length > 1) return false;
    const { items } = this;
    const values = this.values[0];
    const end = move.keepsGap ? move.gapStart : move.end;
    for (let at = move.start; at < end; at++) {
      if (values[items[at + 1]] !== values[items[move.source(at) + 1]]) return false;
    }
    return true;
  }

  apply({ shape, start, gapStart, gapEnd, end, row }: Move): void {
    const { items, spare } = this;
    if (row !== ALL_ROWS) {
      swapEntries(this.values[row], items[start + 1], items[end]);
      for (const column of this.columns) {
        if (column.row === row) swapEntries(column.byItem, items[start + 1], items[end]);
      }
    } else if (shape === SWAP) {
      this.swap(start, gapEnd);
    } else if (shape === REVERSE) {
      for (let left = start, right = end - 1; left < right; left++, right--) this.swap(left, right);
    } else if (gapStart - start === end - gapEnd) {
      for (let k = 0; k < gapStart - start; k++) this.swap(start + k, gapEnd + k);
    } else {
      for (let at = start; at < end; at++) spare[at] = items[at + 1];
      let next = start;
      for (let at = gapEnd; at < end; at++) this.put(next++, spare[at]);
      for (let at = gapStart; at < gapEnd; at++) this.put(next++, spare[at]);
      for (let at = start; at < gapStart; at++) this.put(next++, spare[at]);
    }
  }

  private put(position: number, item: number): void {
    this.items[position + 1] = item;
    this.positions[item] = position;
  }

  private swap(position: number, other: number): void {
    const item = this.items[position + 1];
    this.put(position, this.items[other + 1]);
    this.put(other, item);
  }
}

function swapEntries(array: Int32Array, index: number, other: number): void {
  const entry = array[index];
  array[index] = array[other];
  array[other] = entry;
}
