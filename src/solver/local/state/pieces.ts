import { REVERSE, type Move } from './move.js';

/** The pieces into which a move cuts a row, from left to right. None is empty. */
export class Pieces {
  /** Each one's first position, direction and length, in the first `used` entries. */
  readonly list = new Int32Array(15);
  used = 0;

  constructor(private readonly length: number) {}

  /** As they stand. */
  before({ shape, start, gapStart, gapEnd, end }: Move): this {
    this.used = 0;
    this.add(0, 1, start);
    if (shape === REVERSE) this.add(start, 1, end - start);
    else {
      this.add(start, 1, gapStart - start);
      this.add(gapStart, 1, gapEnd - gapStart);
      this.add(gapEnd, 1, end - gapEnd);
    }
    this.add(end, 1, this.length - end);
    return this;
  }

  /** As the move would leave them. */
  after({ shape, start, gapStart, gapEnd, end }: Move): this {
    this.used = 0;
    this.add(0, 1, start);
    if (shape === REVERSE) this.add(end - 1, -1, end - start);
    else {
      this.add(gapEnd, 1, end - gapEnd);
      this.add(gapStart, 1, gapEnd - gapStart);
      this.add(start, 1, gapStart - start);
    }
    this.add(end, 1, this.length - end);
    return this;
  }

  private add(first: number, step: number, count: number): void {
    if (count === 0) return;
    const { list, used } = this;
    list[used] = first;
    list[used + 1] = step;
    list[used + 2] = count;
    this.used = used + 3;
  }
}
