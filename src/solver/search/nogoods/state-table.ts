import { above0 } from '../../constraints/definition.js';
import type { Limits } from '../branch-and-bound.js';
import type { Resource } from './state.js';

const FIRST_SLOTS = 1 << 8;
const PROBES = 4;
/** Record 0 is the state at hand. It is in no list, so 0 also ends a list. */
const NOW = 0;

/**
 * The refuted states: a hash table from a key to a list of records, each with the slack on every
 * level and the resources that the state was refuted with. Whole keys are compared, so it never
 * confuses two. It forgets old records rather than outgrow its memory.
 */
export class StateTable {
  /** The records compared so far, for the caller to count and clear. */
  compared = 0;
  private keys!: Int32Array;
  /** For each slot, its first record; for each record, the next. */
  private heads!: Int32Array;
  private next!: Int32Array;
  private slacks!: Float64Array;
  private amounts!: Int32Array;
  private entries = 0;
  private records = 0;
  private firstFree = NOW;
  /** The resources that no slack makes up for, and for each level the weight of each one. */
  private readonly hard: number[];
  private readonly weights: Float64Array[];

  constructor(
    private readonly keyLength: number,
    private readonly levels: number,
    private readonly resources: readonly Resource[],
    private readonly most: { readonly keyBytes: number; readonly recordBytes: number },
  ) {
    this.hard = [...resources.keys()].filter((index) => resources[index].hard);
    this.weights = Array.from({ length: levels }, (_, level) =>
      Float64Array.from(resources, ({ weights }) => weights[level]),
    );
    this.resizeSlots(FIRST_SLOTS);
    this.resizeRecords(FIRST_SLOTS);
  }

  /** The first record of a key, or 0. */
  find(key: Int32Array): number {
    const slot = this.slotFor(key, 0);
    return this.holds(slot, key, 0) ? this.heads[slot] : NOW;
  }

  /** Whether one in a list dominates the state at hand. */
  refutes(first: number, slack: Float64Array, limits: Limits): boolean {
    this.write(NOW, slack);
    for (let record = first; record !== NOW; record = this.next[record]) {
      if (this.dominates(record, NOW, limits)) return true;
    }
    return false;
  }

  /** Records the state at hand, in place of those that it dominates. */
  store(key: Int32Array, slack: Float64Array, limits: Limits): void {
    const record = this.newRecord();
    this.write(record, slack);
    const { next, heads } = this;
    const slot = this.slotFor(key, 0);
    const isSameKey = this.holds(slot, key, 0);
    if (heads[slot] === NOW) this.entries++;
    let last = record;
    for (let old = heads[slot], after; old !== NOW; old = after) {
      after = next[old];
      if (isSameKey && !this.dominates(record, old, limits)) last = next[last] = old;
      else [next[old], this.firstFree] = [this.firstFree, old];
    }
    next[last] = NOW;
    this.put(slot, key, 0, record);
    const bytes = this.keys.byteLength + heads.byteLength;
    if (2 * this.entries > heads.length && 2 * bytes <= this.most.keyBytes) {
      this.resizeSlots(2 * heads.length);
    }
  }

  /** Whether a state has no more slack than a refuted one, even if all its lesser resources pay off. */
  private dominates(refuted: number, other: number, limits: Limits): boolean {
    const { levels, slacks, amounts, hard } = this;
    const size = this.resources.length;
    const own = refuted * size;
    const others = other * size;
    this.compared++;
    for (let index = 0; index < hard.length; index++) {
      if (amounts[own + hard[index]] > amounts[others + hard[index]]) return false;
    }
    for (let level = 0; level < levels; level++) {
      const weights = this.weights[level];
      let gain = slacks[other * levels + level] - slacks[refuted * levels + level];
      for (let index = 0; index < size && gain <= 0; index++) {
        gain += weights[index] * above0(amounts[own + index] - amounts[others + index]);
      }
      if (gain > 0) return false;
      // A start that wastes cost on a proven level cannot be part of an optimum.
      if (gain < 0 && limits.isOptimum(level)) break;
    }
    return true;
  }

  private write(record: number, slack: Float64Array): void {
    const { levels, resources } = this;
    for (let level = 0; level < levels; level++)
      this.slacks[record * levels + level] = slack[level];
    for (let index = 0; index < resources.length; index++) {
      this.amounts[record * resources.length + index] = resources[index].read();
    }
  }

  private newRecord(): number {
    const free = this.firstFree;
    if (free !== NOW) {
      this.firstFree = this.next[free];
      return free;
    }
    if (this.records + 1 === this.next.length) {
      const bytes = this.next.byteLength + this.slacks.byteLength + this.amounts.byteLength;
      if (2 * bytes <= this.most.recordBytes) this.resizeRecords(2 * this.next.length);
      else {
        this.heads.fill(NOW);
        this.entries = this.records = 0;
      }
    }
    return ++this.records;
  }

  /** The slot that holds the key; or else a free one, or failing that one to overwrite. */
  private slotFor(keys: Int32Array, at: number): number {
    let hash = 0;
    for (let word = 0; word < this.keyLength; word++) {
      hash = Math.imul(hash ^ keys[at + word], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const mask = this.heads.length - 1;
    for (let probe = 0; probe < PROBES; probe++) {
      const slot = (hash + probe) & mask;
      if (this.heads[slot] === NOW || this.holds(slot, keys, at)) return slot;
    }
    return hash & mask;
  }

  private holds(slot: number, keys: Int32Array, at: number): boolean {
    for (let word = 0; word < this.keyLength; word++) {
      if (this.keys[slot * this.keyLength + word] !== keys[at + word]) return false;
    }
    return true;
  }

  private put(slot: number, keys: Int32Array, at: number, head: number): void {
    this.heads[slot] = head;
    for (let word = 0; word < this.keyLength; word++) {
      this.keys[slot * this.keyLength + word] = keys[at + word];
    }
  }

  private resizeSlots(slots: number): void {
    const { keys, heads, keyLength } = this;
    this.keys = new Int32Array(slots * keyLength);
    this.heads = new Int32Array(slots);
    heads?.forEach((head, slot) => {
      const at = slot * keyLength;
      if (head !== NOW) this.put(this.slotFor(keys, at), keys, at, head);
    });
  }

  private resizeRecords(records: number): void {
    const { next = [], slacks = [], amounts = [] } = this;
    (this.next = new Int32Array(records)).set(next);
    (this.slacks = new Float64Array(records * this.levels)).set(slacks);
    (this.amounts = new Int32Array(records * this.resources.length)).set(amounts);
  }
}
