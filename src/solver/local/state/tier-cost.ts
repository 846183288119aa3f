import type { Lineup } from './permutation.js';
import type { Move } from './move.js';
import { scatterOf, type RunJoints } from './run-joints.js';
import type { Term, Turn } from './tracker.js';
import type { Watch } from '../incremental-cost.js';

/** Evaluation drops a move that only a gain of more than this many swings could still save. */
const HOPE = 2;

/** One tier's weighted sum of costs, which moves are judged by, in parts. */
export class Criterion {
  readonly watches: readonly Watch[];
  readonly quick: Term | undefined;
  readonly rest: Term | undefined;
  /** Only in a guard. They are no part of `rest`. */
  readonly seldomBroken: readonly Term[];
  /** For each grouping whose changes count, what tells whether a move evens out its runs. */
  private readonly scatters: readonly RunJoints[];
  /** The smallest and the largest weight in the sum. */
  readonly unit: number;
  readonly heaviest: number;
  /** The most that a useful move typically changes one constraint's part of it. */
  readonly swing: number;

  constructor(
    terms: readonly Term[],
    private readonly tier: number,
    isGuard: boolean,
    lineup: Lineup,
  ) {
    this.watches = terms.flatMap(({ watches }) => watches);
    const weightOf = ({ weights }: Watch): number => weights[tier];
    const weights = this.watches.map(weightOf).sort((a, b) => a - b);
    this.unit = weights[0] ?? 1;
    this.heaviest = weights.at(-1) ?? 1;
    this.swing = this.watches.reduce(
      (most, each) => Math.max(most, weightOf(each) * (each.traits.swing ?? 1)),
      1,
    );

    const inTurn = (...turns: Turn[]): Term[] =>
      turns.flatMap((turn) => terms.filter((term) => term.turn === turn));
    this.quick = sumOf(inTurn('quick'));
    this.rest = sumOf(isGuard ? inTurn('usual') : inTurn('usual', 'seldom broken'));
    this.seldomBroken = isGuard ? inTurn('seldom broken') : [];
    for (const term of [this.quick, this.rest, ...this.seldomBroken]) {
      term?.weigh(weightOf, HOPE * this.heaviest);
    }
    this.scatters = (this.quick?.watches ?? []).flatMap(({ row, traits }) =>
      traits.runs?.batches ? scatterOf(lineup, row, traits.runs.batches) : [],
    );
  }

  /** The most that a move is hoped to gain in `rest`. */
  hope(): number {
    let hope = 0;
    for (const { weights, units, traits } of this.rest?.watches ?? []) {
      hope = Math.max(hope, weights[this.tier] * Math.min(units, HOPE * (traits.swing ?? 1)));
    }
    return hope;
  }

  /** The move's change to the scatter of the runs whose number counts. */
  scatterDelta(move: Move): number {
    let total = 0;
    for (const scatter of this.scatters) total += scatter.delta(move);
    return total;
  }

  /** The move's change to the tier: exact if `allowed` is infinite, and else as a term's. */
  delta(move: Move, allowed: number): number {
    const quick = this.quick?.delta(move, Infinity) ?? 0;
    return quick + (this.rest?.delta(move, allowed - quick) ?? 0);
  }
}

function sumOf(terms: readonly Term[]): Term | undefined {
  return terms.length > 1 ? new TermSum(terms) : terms[0];
}

class TermSum implements Term {
  readonly turn: Turn;
  readonly watches: readonly Watch[];
  seek: Term['seek'];
  /** For each term, the weight of its heaviest constraint, and the most units hoped of each. */
  private readonly weights: Float64Array;
  private readonly swings: Float64Array;
  private readonly hopes: Float64Array;

  constructor(private readonly terms: readonly Term[]) {
    this.turn = terms[0].turn;
    this.watches = terms.flatMap(({ watches }) => watches);
    this.weights = new Float64Array(terms.length);
    this.hopes = new Float64Array(terms.length);
    this.swings = Float64Array.from(terms, ({ watches }) =>
      watches.reduce((most, { traits }) => Math.max(most, HOPE * (traits.swing ?? 1)), 0),
    );
  }

  weigh(weightOf: (watch: Watch) => number, hope: number): void {
    this.terms.forEach((term, index) => {
      term.weigh(weightOf, hope);
      this.weights[index] = term.watches.reduce((most, each) => Math.max(most, weightOf(each)), 0);
    });
    this.seek = this.terms.find(({ seek }) => seek)?.seek;
  }

  delta(move: Move, allowed: number): number {
    const { terms, hopes } = this;
    for (let index = terms.length - 1; index > 0; index--) {
      const { watches } = terms[index];
      const units = watches.length > 1 ? Infinity : watches[0].units;
      const hope = this.weights[index] * Math.min(units, this.swings[index]);
      hopes[index - 1] = Math.max(hopes[index], hope);
    }
    let total = 0;
    for (let index = 0; index < terms.length; index++) {
      const room = allowed - total + hopes[index];
      const change = terms[index].delta(move, room);
      if (change > room) return Infinity;
      total += change;
    }
    return total;
  }
}
