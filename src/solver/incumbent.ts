import type { LevelProof } from './certificate.js';
import { compareCosts, type Core, type Counters, type Solution } from './outcome.js';

/** Something an engine has learnt. Plain data, so that it can be posted to other threads. */
export type News =
  | { readonly kind: 'solution'; readonly solution: Solution }
  /** Holds among the solutions that are optimal on the earlier levels. */
  | {
      readonly kind: 'bound';
      readonly level: number;
      readonly bound: number;
      readonly proof?: LevelProof;
      readonly effort?: OfferedProof['effort'];
    }
  /** A promising start for local search. It meets the cardinalities, and perhaps nothing else. */
  | { readonly kind: 'hint'; readonly values: Int32Array }
  /** The blocks of the line that a thread is about to work on. */
  | { readonly kind: 'claim'; readonly thread: number; readonly blocks: readonly number[] }
  | { readonly kind: 'core'; readonly core: Core }
  | { readonly kind: 'infeasible' };

export interface OfferedProof {
  readonly proof: LevelProof;
  /** About how many arcs the checker visits for it. */
  readonly effort: number;
}

/** The best solution and the bounds, as one thread knows them. They may change at any yield. */
export class Incumbent {
  best: Solution | undefined;
  infeasible = false;
  hasSoftLimits = false;
  core: Core | undefined;
  /** The latest hint. */
  hint: Int32Array | undefined;
  readonly bound: number[];
  /** For each level the strongest proof, which may be weaker than `bound`. */
  readonly proofs: (LevelProof | null)[];
  /** For each level the proofs that wait to be checked, weakest first. */
  readonly offered: OfferedProof[][];
  /** For each level the highest bound that came without a proof: from exhausted search. */
  readonly searched: number[];
  /** For each thread, its latest claim. */
  readonly claims: (readonly number[])[] = [];
  /** The search of a part of a problem shares those of the whole. */
  counters: Counters = { nodes: 0, backjumps: 0, moves: 0 };

  constructor(
    levels: number,
    private readonly onNews: (news: News) => void = () => {},
    /** As in the Csp. No cost counts as less, so these are the first bounds. */
    readonly limits: readonly number[] = [],
  ) {
    this.bound = Array.from({ length: levels }, (_, level) => limits[level] ?? 0);
    this.searched = [...this.bound];
    this.offered = this.bound.map(() => []);
    this.proofs = new Array<LevelProof | null>(levels).fill(null);
  }

  /** Records what an engine of this thread found, and passes it on if it is new. */
  post(news: News): void {
    if (this.record(news)) this.onNews(news);
  }

  /** Records news without passing it on. False if it adds nothing. */
  record(news: News): boolean {
    switch (news.kind) {
      case 'solution':
        if (this.best && compareCosts(news.solution.cost, this.best.cost) >= 0) return false;
        this.best = news.solution;
        return true;
      case 'bound': {
        const { level, bound, proof, effort = 0 } = news;
        const higher = bound > this.bound[level];
        const stronger = !!proof && proof.bound > (this.proofs[level]?.bound ?? 0);
        if (higher) this.bound[level] = bound;
        if (higher && !proof) this.searched[level] = bound;
        if (stronger) {
          this.proofs[level] = proof;
          this.offered[level].push({ proof, effort });
        }
        return higher || stronger;
      }
      case 'hint':
        this.hint = news.values;
        return true;
      case 'claim':
        this.claims[news.thread] = news.blocks;
        return true;
      case 'core':
        this.core = news.core;
        return true;
      case 'infeasible':
        if (this.infeasible) return false;
        this.infeasible = true;
        return true;
    }
  }

  /** True once the best solution is proven optimal, or there is proven to be none. */
  get settled(): boolean {
    return this.infeasible || (!!this.best && compareCosts(this.best.cost, this.bound) <= 0);
  }

  /** The best solution, if it keeps the limits. */
  get valid(): Solution | undefined {
    const { best, limits } = this;
    if (this.hasSoftLimits) return best;
    return limits.some((limit, level) => !best || best.cost[level] > limit) ? undefined : best;
  }

  /** True once it is proven that no solution keeps the limits. */
  get isOverLimit(): boolean {
    return !this.hasSoftLimits && this.limits.some((limit, level) => this.bound[level] > limit);
  }

  /** The first level that is not proven, or −1. */
  get openLevel(): number {
    return this.bound.findIndex((value, level) => value < (this.best?.cost[level] ?? Infinity));
  }
}
