/** Evenly spaced quantiles of the exponential distribution, worked out when first drawn from. */
const QUANTILES = 2 ** 14;
let exponentials: Float64Array | undefined;

/** Marsaglia's xorshift128: seeded, and the same on every machine. */
export class Random {
  // A typed array keeps the state unboxed where small integers have 31 bits.
  private readonly state = new Int32Array(4);

  constructor(seed: number) {
    let mixed = (seed | 0) ^ Math.imul(Math.floor(seed / 2 ** 32), 0x85ebca6b);
    for (let word = 0; word < 4; word++) {
      mixed = (Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) + 0x9e3779b9) | 0;
      this.state[word] = Math.imul(mixed ^ (mixed >>> 13), 0x297a2d39) | 1;
    }
    for (let warmUp = 0; warmUp < 8; warmUp++) this.bits();
  }

  /** 30 random bits. */
  bits(): number {
    const state = this.state;
    const oldest = state[0] ^ (state[0] << 11);
    const newest = state[3];
    state[0] = state[1];
    state[1] = state[2];
    state[2] = newest;
    return (state[3] = newest ^ (newest >>> 19) ^ oldest ^ (oldest >>> 8)) >>> 2;
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    return this.bits() * (1 / 0x40000000);
  }

  /** With a mean of 1, as Metropolis's thresholds are in temperatures. */
  exponential(): number {
    exponentials ??= new Float64Array(QUANTILES).map((_, at) => -Math.log((at + 0.5) / QUANTILES));
    return exponentials[this.bits() & (QUANTILES - 1)];
  }

  /** A whole number from 0 to `limit` − 1. */
  below(limit: number): number {
    return (this.fraction() * limit) | 0;
  }
}
