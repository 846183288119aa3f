import { fromUnits, toUnits } from '../compiler/decimals.js';
import { ParetoFront, type CostPair, type Question } from '../compiler/decisions/pareto-front.js';
import type { TradeOff } from '../compiler/decisions/results.js';
import { limitOn, termsOf } from '../compiler/levels.js';
import { costUnitsOf } from '../compiler/lower/units.js';
import type { Level, Model } from '../compiler/model.js';
import type { Result } from '../compiler/result/result.js';
import { provenanceOf } from '../formats/provenance.js';
import { mention } from '../lang/names.js';
import { closest, listed } from '../lang/words.js';
import { assess } from './assess.js';
import { checkOptions, unknownOptionNotes } from './check-options.js';
import { rechecked, withMeasure } from './model.js';
import { OptionError, type HostOptions } from './options.js';
import { withoutClaims, type Sequence, type SequenceInput } from './sequence.js';
import { solveModel, timeLimitOf } from './solve.js';
import type { WhatIfOptions } from './what-if.js';

/** The first sequence gets this share of the time, and each later question at first this share. */
const FIRST_SHARE = 0.12;
const QUESTION_SHARE = 0.05;
/** This share is left for the model's other levels, which the points ignore until then. */
const POLISHING_SHARE = 0.15;

/** One time limit covers all the points. A work limit holds for each search. */
export interface TradeOffOptions extends Omit<WhatIfOptions, 'onProgress'> {
  readonly onProgress?: (progress: TradeOffProgress) => void;
}

/** Sent after each search. */
export interface TradeOffProgress {
  readonly seconds: number;
  readonly points: number;
  /** The answer as it stands. */
  result(): TradeOff;
}

/** The sequences in which one term cannot fall unless the other rises. */
export async function tradeOffModel(
  checkedModel: Model,
  terms: readonly [string, string],
  options: TradeOffOptions & HostOptions = {},
): Promise<TradeOff> {
  const { since = performance.now(), onProgress, measure, ...given } = options;
  checkOptions(checkedModel, { ...given, measure });
  checkTerms(checkedModel, terms);
  const model = withMeasure(checkedModel, measure);
  const { workLimit, threads, seed, signal, startThread } = given;
  const total = timeLimitOf(options);
  const elapsed = (): number => (performance.now() - since) / 1000;

  const pair = terms.map((name): Level => ({ name, terms: [{ name, factor: 1 }] }));
  const isTraded = ({ name }: { name: string }): boolean => terms.includes(name);
  const firstTraded = model.levels.findIndex((level) => level.terms.some(isTraded));
  const earlier = model.levels.slice(0, firstTraded < 0 ? undefined : firstTraded);
  const later = model.levels.slice(earlier.length).filter((level) => !level.terms.every(isTraded));
  const end = total * (later.length > 0 ? 1 - POLISHING_SHARE : 1);
  const { places } = costUnitsOf(rechecked({ ...model, limits: undefined, levels: pair }));
  const inUnits = (costs: readonly number[]): CostPair => [
    toUnits(costs[0], places[0]),
    toUnits(costs[1], places[1]),
  ];
  const front = new ParetoFront<Sequence>();
  let kept: readonly number[] = [];
  let areKeptProven = false;

  /** Solves the model with other levels. The earlier ones, and the pair, are within limits. */
  function search(
    levels: readonly Level[],
    most: CostPair,
    timeLimit: number,
    start: SequenceInput | undefined,
  ): Promise<Result> {
    const limits = [
      ...(model.limits ?? []),
      ...kept.map((cost, level) => limitOn(earlier[level].terms, cost)),
      ...most.flatMap((units, at) =>
        units < Infinity ? limitOn(pair[at].terms, fromUnits(units, places[at])) : [],
      ),
    ];
    const settings = { timeLimit, workLimit, threads, seed, start, signal, startThread };
    return solveModel({ ...model, limits, levels }, { ...settings, closest: false });
  }

  /** Takes what a search has shown whose last two levels were the pair. */
  function learn(question: Question<Sequence>, result: Result): void {
    if (!result.objective) return;
    const inOrder = <Item>(two: readonly Item[]): Item[] =>
      question.minimised === 0 ? [...two] : two.toReversed();
    const [costs, bound] = [result.objective, result.bound].map((each) =>
      inUnits(inOrder(each.slice(-2))),
    );
    front.add(costs, withoutClaims(result));
    if (areKeptProven) front.learn(question, inOrder(bound), costs[question.minimised]);
    onProgress?.({ seconds: elapsed(), points: front.points.length, result: answer });
  }

  function answer(): TradeOff {
    const notes = unknownOptionNotes(options);
    return {
      format: 1,
      terms,
      kept: kept.map((cost, level) => ({ level: earlier[level].name, cost })),
      points: front.points.map(({ costs, solution }) => ({
        costs: [fromUnits(costs[0], places[0]), fromUnits(costs[1], places[1])],
        proven: areKeptProven && front.isProven(costs),
        result: { ...assess(model, solution).result!, ...provenanceOf(checkedModel) },
      })),
      complete:
        first.status === 'infeasible' || (areKeptProven && front.openQuestions().length === 0),
      ...(notes.length > 0 && { notes }),
      seconds: Math.round(elapsed() * 1000) / 1000,
    };
  }

  const unlimited = [Infinity, Infinity] as const;
  let first = await search([...earlier, ...pair], unlimited, total * FIRST_SHARE, given.start);
  if (first.status === 'unknown' && workLimit === undefined && !signal?.aborted) {
    const seconds = Math.max(0, end - elapsed());
    first = await search([...earlier, ...pair], unlimited, seconds, given.start);
  }
  if (!first.objective) return answer();
  kept = first.objective.slice(0, earlier.length);
  areKeptProven = kept.every((cost, level) => cost <= first.bound[level]);
  learn({ minimised: 0, limit: Infinity }, first);

  // Each question is asked once, and then again with twice the time.
  const asked = new Set([`0 ${Infinity}`]);
  for (let seconds = total * QUESTION_SHARE; elapsed() < end && !signal?.aborted;) {
    const open = front.openQuestions();
    const question = open.find(({ minimised, limit }) => !asked.has(`${minimised} ${limit}`));
    if (!question) {
      if (open.length === 0 || workLimit !== undefined) break;
      asked.clear();
      seconds *= 2;
      continue;
    }
    const { minimised, limit, start } = question;
    asked.add(`${minimised} ${limit}`);
    const levels = minimised === 0 ? pair : pair.toReversed();
    const timeLimit = Math.max(0, Math.min(seconds, end - elapsed()));
    learn(question, await search(levels, [limit, Infinity], timeLimit, start));
  }

  for (const [at, { costs, solution }] of later.length > 0 ? front.points.entries() : []) {
    const timeLimit = (total - elapsed()) / Math.max(1, front.points.length - at);
    if (timeLimit <= 0 || signal?.aborted) break;
    const polished = await search(later, costs, timeLimit, solution);
    const paired = polished.sequence && assess({ ...model, levels: pair }, withoutClaims(polished));
    if (paired) front.add(inUnits(paired.result!.objective!), withoutClaims(polished));
  }
  return answer();
}

function checkTerms(model: Model, terms: readonly [string, string]): void {
  if (!Array.isArray(terms) || terms.length !== 2 || terms[0] === terms[1]) {
    throw new OptionError('terms', 'must be two different terms');
  }
  const known = termsOf(model);
  for (const term of terms) {
    if (known.includes(term)) continue;
    const meant = closest(String(term), known);
    const hint = meant ? `did you mean ${mention(meant)}?` : `it has ${listed(known.map(mention))}`;
    throw new OptionError(
      'terms',
      `cannot be ${mention(String(term))}, which the model lacks; ${hint}`,
    );
  }
}
