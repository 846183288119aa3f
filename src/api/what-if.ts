import type { Model } from '../compiler/model.js';
import type { Variant, WhatIf } from '../compiler/what-if/result.js';
import {
  byLargestSaving,
  foundSavings,
  savingsOf,
  type Known,
} from '../compiler/what-if/savings.js';
import { easedModels, type EasedModel } from '../compiler/what-if/variants.js';
import { counted } from '../lang/words.js';
import { compareCosts, type Status } from '../solver/outcome.js';
import { checkOptions, unknownOptionNotes } from './check-options.js';
import { withMeasure } from './model.js';
import type { HostOptions, SolveOptions } from './options.js';
import { withoutClaims, type Sequence } from './sequence.js';
import { solveModel, timeLimitOf } from './solve.js';
import { verifyModel } from './verify.js';

/** The day itself gets this share of the time, as every answer leans on its bounds. */
const DAY_SHARE = 0.25;
/** Of the time that is then left, this share goes to finding the rules that bind, by dropping each. */
const PROBING_SHARE = 0.4;
/** A search starts afresh, so it is worth running again only with this many times the time. */
const WORTH_REPEATING = 1.5;

/** One time limit covers all the variants. A work limit holds for each. */
export interface WhatIfOptions extends Pick<
  SolveOptions,
  'timeLimit' | 'workLimit' | 'threads' | 'seed' | 'measure' | 'start' | 'signal'
> {
  readonly onProgress?: (progress: WhatIfProgress) => void;
}

/** Sent once the day as it stands is solved, and after each variant. */
export interface WhatIfProgress {
  readonly seconds: number;
  /** How many variants have been tried, of `total`. */
  readonly done: number;
  readonly total: number;
  /** The answer as it stands. */
  result(): WhatIf;
}

/** What is known so far of the day, or of one variant. */
class Case implements Known {
  objective: readonly number[] | null = null;
  bound: readonly number[];
  best?: Sequence;
  isInfeasible = false;
  /** The time limit of its last search. */
  seconds?: number;
  private readonly considered = new WeakSet<Sequence>();

  constructor(readonly model: Model) {
    this.bound = model.levels.map(() => 0);
  }

  get status(): Status {
    if (!this.objective) return this.isInfeasible ? 'infeasible' : 'unknown';
    return compareCosts(this.objective, this.bound) <= 0 ? 'optimal' : 'feasible';
  }

  get isOpen(): boolean {
    return this.status === 'feasible' || this.status === 'unknown';
  }

  /** Takes another case's best sequence, if it is valid here and better. */
  consider(sequence: Sequence | undefined): void {
    if (!sequence || this.considered.has(sequence)) return;
    this.considered.add(sequence);
    const { valid, objective } = verifyModel(this.model, sequence);
    if (!valid || (this.objective && compareCosts(objective!, this.objective) >= 0)) return;
    [this.best, this.objective] = [sequence, objective];
  }

  /** `bound` may speak of only the first few levels. */
  raiseBound(bound: readonly number[]): void {
    this.bound = this.bound.map((own, level) => Math.max(own, bound[level] ?? 0));
  }

  /** What an easier case cannot reach, this one cannot: level by level, for as long as they tie. */
  learnFrom(easier: Case): void {
    const untied = easier.bound.findIndex((least, level) => least !== this.objective?.[level]);
    this.raiseBound(untied < 0 ? easier.bound : easier.bound.slice(0, untied + 1));
    this.isInfeasible ||= easier.isInfeasible;
    easier.consider(this.best);
  }

  async search(options: SolveOptions & HostOptions): Promise<void> {
    const result = await solveModel(this.model, {
      ...options,
      closest: false,
      start: this.best ?? options.start,
    });
    this.seconds = options.timeLimit;
    this.isInfeasible = result.status === 'infeasible';
    this.raiseBound(result.bound);
    if (result.sequence) this.consider(withoutClaims(result));
  }
}

/** What loosening or dropping each option and rule would save. */
export async function whatIfModel(
  checkedModel: Model,
  options: WhatIfOptions & HostOptions = {},
): Promise<WhatIf> {
  const { since = performance.now(), onProgress, measure, ...given } = options;
  checkOptions(checkedModel, { ...given, measure });
  const { workLimit, threads, seed, start, signal, startThread } = given;
  const elapsed = (): number => (performance.now() - since) / 1000;
  const day = new Case(withMeasure(checkedModel, measure));
  const variants = new Map(easedModels(day.model).map((eased) => [new Case(eased.model), eased]));

  const dropped = new Map(
    [...variants].flatMap(([each, { label }]) =>
      label.change === 'drop' ? [[subjectOf(label), each] as const] : [],
    ),
  );
  /** The variant that drops what this one eases, which saves at least as much. */
  const dropOf = (each: Case): Case => dropped.get(subjectOf(variants.get(each)!.label)) ?? each;
  const tried = new Set<Case>();

  /** A variant starts from the day's best sequence, and has its optimum on the levels before its own. */
  function inherit(each: Case): void {
    each.consider(day.best);
    each.raiseBound(day.bound.slice(0, variants.get(each)!.firstLevel));
    each.learnFrom(dropOf(each));
  }

  /** A rule binds unless a search without it found nothing better. */
  function mayBind(each: Case): boolean {
    const { objective, seconds } = dropOf(each);
    if (seconds === undefined || !day.objective) return true;
    return !!objective && compareCosts(objective, day.objective) < 0;
  }

  function answer(): WhatIf {
    for (const each of variants.keys()) inherit(each);
    const rows = [...variants].map(([each, { label, firstLevel }]): Variant => {
      const { status, objective, bound } = each;
      const savings = savingsOf(day, each, firstLevel);
      return { ...label, status, objective, bound, found: foundSavings(day, each), savings };
    });
    const notes = unknownOptionNotes(options);
    const untried = [...variants.keys()].filter(
      (each) => each.isOpen && each.seconds === undefined && mayBind(each),
    );
    if (untried.length > 0)
      notes.push(`There was no time to search ${counted(untried.length, 'variant')}.`);
    return {
      format: 1,
      levels: day.model.levels.map(({ name }) => name),
      status: day.status,
      objective: day.objective,
      bound: day.bound,
      variants: rows.sort(byLargestSaving),
      ...(notes.length > 0 && { notes }),
      seconds: Math.round(elapsed() * 1000) / 1000,
    };
  }

  /** Searches cases in turn, within a share of the time that is left. False if none was worth it. */
  async function searchAll(cases: readonly Case[], share: number): Promise<boolean> {
    const end = elapsed() + share * (timeLimitOf(options) - elapsed());
    const weightOf = (each: Case): number =>
      each === day ? Math.max(1, cases.length * DAY_SHARE) : 1;
    let weightLeft = cases.reduce((sum, each) => sum + weightOf(each), 0);
    let hasSearched = false;
    for (const each of cases) {
      // What a case leaves of its time goes to those that follow.
      const timeLimit = ((end - elapsed()) * weightOf(each)) / weightLeft;
      weightLeft -= weightOf(each);
      if (signal?.aborted || timeLimit <= 0) break;
      if (each !== day) inherit(each);
      const isWorthIt =
        each.seconds === undefined ||
        (workLimit === undefined && (each === day || timeLimit > WORTH_REPEATING * each.seconds));
      if (each.isOpen && isWorthIt) {
        await each.search({ timeLimit, workLimit, threads, seed, start, signal, startThread });
        day.consider(each.best);
        hasSearched = true;
      }
      if (each !== day) tried.add(each);
      onProgress?.({ seconds: elapsed(), done: tried.size, total: variants.size, result: answer });
    }
    return hasSearched;
  }

  await searchAll([day], variants.size > 0 ? DAY_SHARE : 1);
  await searchAll([...dropped.values()], PROBING_SHARE);
  // The day comes last, so that it can catch up with a variant that was only luckier.
  const open = (cases: readonly Case[]): Case[] => [...cases, day].filter(({ isOpen }) => isOpen);
  await searchAll(open([...variants.keys()].filter(mayBind)), 1);
  while (await searchAll(open([...variants.keys()]), 1));
  return answer();
}

const subjectOf = ({ kind, name, line }: EasedModel['label']): string => `${kind} ${line} ${name}`;
