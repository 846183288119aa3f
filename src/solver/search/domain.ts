import { OVER_LIMIT, type Cause, type ConflictSet } from './conflict-set.js';

/** The values left to the variable that the search is looking at, and why the others are gone. */
export class Domain {
  private readonly words: Int32Array;
  private filledWords = 0;
  /** Removal i took the bits `removedBits[i]` from the word `removedWords[i]`. */
  private readonly removedWords: number[] = [];
  private readonly removedBits: number[] = [];
  private readonly causes: Cause[] = [];
  private removalCount = 0;

  constructor(private readonly values: number) {
    this.words = new Int32Array((values + 31) >>> 5);
  }

  /** Puts every value back. */
  fill(): void {
    const { words, values } = this;
    for (let word = 0; word < words.length; word++) words[word] = -1;
    if (values % 32 > 0) words[values >>> 5] = ~(-1 << values);
    this.filledWords = words.length;
    this.removalCount = 0;
  }

  get isEmpty(): boolean {
    return this.filledWords === 0;
  }

  has(value: number): boolean {
    return (this.words[value >>> 5] & (1 << value)) !== 0;
  }

  /** The least value that is `from` or more, or −1. */
  next(from: number): number {
    const { words } = this;
    let mask = -1 << from;
    for (let word = from >>> 5; word < words.length; word++, mask = -1) {
      if (words[word] & mask) return word * 32 + lowestBit(words[word] & mask);
    }
    return -1;
  }

  remove(value: number, cause = OVER_LIMIT): void {
    this.removeBits(value >>> 5, 1 << value, cause);
  }

  removeAll({ words }: Bitset, cause = OVER_LIMIT): void {
    for (let word = 0; word < words.length; word++) this.removeBits(word, words[word], cause);
  }

  keepAll({ words }: Bitset, cause: Cause): void {
    for (let word = 0; word < words.length; word++) this.removeBits(word, ~words[word], cause);
  }

  keepOnly(value: number, cause: Cause): void {
    for (let word = 0; word < this.words.length; word++) {
      this.removeBits(word, word === value >>> 5 ? ~(1 << value) : -1, cause);
    }
  }

  clear(cause = OVER_LIMIT): void {
    for (let word = 0; word < this.words.length; word++) this.removeBits(word, -1, cause);
  }

  /** Adds to `conflicts` whichever of the first `assigned` variables removed a value. */
  explain(variable: number, assigned: number, conflicts: ConflictSet): void {
    // The last removals tend to have the most culprits, which spares asking about the others.
    for (let index = this.removalCount - 1; index >= 0; index--) {
      const { culprits, isPerValue } = this.causes[index];
      if (!culprits) conflicts.addAllBefore(assigned);
      if (!culprits || conflicts.coversAllBefore(assigned)) return;
      for (let bits = this.removedBits[index]; bits !== 0; bits &= isPerValue ? bits - 1 : 0) {
        culprits(conflicts, variable, this.removedWords[index] * 32 + lowestBit(bits));
      }
    }
  }

  /** Each value that is gone, in the order of removal. */
  *removals(): Generator<{ value: number; cause: Cause }> {
    for (let index = 0; index < this.removalCount; index++) {
      for (let bits = this.removedBits[index]; bits !== 0; bits &= bits - 1) {
        yield { value: this.removedWords[index] * 32 + lowestBit(bits), cause: this.causes[index] };
      }
    }
  }

  private removeBits(word: number, bits: number, cause: Cause): void {
    const removed = this.words[word] & bits;
    if (removed === 0) return;
    if ((this.words[word] ^= removed) === 0) this.filledWords--;
    this.removedWords[this.removalCount] = word;
    this.removedBits[this.removalCount] = removed;
    this.causes[this.removalCount++] = cause;
  }
}

/** A set of small whole numbers, 32 to a word. */
export class Bitset {
  readonly words: Int32Array;

  constructor(size: number, members: Iterable<number> = []) {
    this.words = new Int32Array((size + 31) >>> 5);
    for (const member of members) this.add(member);
  }

  has(member: number): boolean {
    return (this.words[member >>> 5] & (1 << member)) !== 0;
  }

  add(member: number): void {
    this.words[member >>> 5] |= 1 << member;
  }

  delete(member: number): void {
    this.words[member >>> 5] &= ~(1 << member);
  }
}

/** The index of the lowest bit that is set in a word other than 0. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}
