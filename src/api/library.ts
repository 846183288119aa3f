// The steps of the library. Each takes a model in any of the forms that a caller may have.
import { checkText } from '../compiler/check/check.js';
import { checkStructure } from '../compiler/check/structure.js';
import type { PlanComparison, TradeOff, Why } from '../compiler/decisions/results.js';
import { lower } from '../compiler/lower/lower.js';
import type { Checked, Model } from '../compiler/model.js';
import { changesSince } from '../compiler/result/provenance.js';
import type { Result } from '../compiler/result/result.js';
import type { WhatIf } from '../compiler/what-if/result.js';
import {
  noteProvenance,
  noteRereader,
  provenanceOf,
  setParams,
  withParamsOf,
  type ParamOptions,
} from '../formats/provenance.js';
import type { Source } from '../lang/diagnostic.js';
import { renderDiagnostics } from '../lang/errors/render.js';
import type { Csp } from '../solver/csp.js';
import { assess as assessModel, assessClosest, type Assessment } from './assess.js';
import { compareModel, type CompareOptions } from './compare.js';
import { checkModel, ModelError } from './model.js';
import { isRecord, refusePromise, toSequence, type SequenceInput } from './sequence.js';
import { solveModel, type SolveOptions } from './solve.js';
import { tradeOffModel, type TradeOffOptions } from './trade-off.js';
import { verifyModel, type Verification, type VerifyOptions } from './verify.js';
import { whatIfModel, type WhatIfOptions } from './what-if.js';
import { whyModel, type CarInput, type WhyOptions } from './why.js';

/** The text of a `.carsp` model, a `Model`, or what `parse` or a reader returned. */
export type ModelInput = string | Model | (Checked & { readonly source?: Source });

export type ParseOptions = Pick<ParamOptions, 'params' | 'paramsOf'>;

/** Checks the text of a `.carsp` model. What is wrong with it is returned, never thrown. */
export function parse(
  text: string,
  options: ParseOptions = {},
): Checked & { readonly source: Source } {
  if (typeof text !== 'string') throw new TypeError('The text of a model must be a string.');
  const { params, ...checked } = checkText(text, undefined, setParams(options));
  const parsed = { ...checked, source: { name: 'model', text } };
  noteProvenance(parsed, params);
  if (params) noteRereader(parsed, options, (set) => checkText(text, undefined, set));
  return parsed;
}

/** The constraint problem that the engines solve. Throws a `ModelError` if the model has errors. */
export function compile(model: ModelInput): Csp {
  return lower(toModel(model)).csp;
}

/** Finds the best sequence on the calling thread, which is never kept busy for long. */
export async function solve(model: ModelInput, options: SolveOptions = {}): Promise<Result> {
  const since = performance.now();
  const checked = toModel(model, options);
  return withProvenance(await solveModel(checked, { ...options, since }), checked);
}

/** Scores a sequence from anywhere, and checks a result's claims without searching. */
export function verify(
  model: ModelInput,
  sequence: SequenceInput,
  options?: VerifyOptions,
): Verification {
  const paramsOf = toSequence(sequence).claims;
  const checked = toModel(model, { params: options?.params, paramsOf });
  return {
    ...verifyModel(checked, sequence, options),
    ...changesSince(paramsOf, provenanceOf(checked)),
  };
}

/** The result for a sequence that exists, to write in any form. It claims only what is confirmed. */
export function assess(
  model: ModelInput,
  sequence: SequenceInput,
  options?: VerifyOptions,
): Assessment {
  const checked = toModel(model, {
    params: options?.params,
    paramsOf: toSequence(sequence).claims,
  });
  const found = assessModel(checked, sequence, options);
  return found.result ? { ...found, result: withProvenance(found.result, checked) } : found;
}

/** What loosening or dropping each option and rule would save, found on the calling thread. */
export async function whatIf(model: ModelInput, options: WhatIfOptions = {}): Promise<WhatIf> {
  const since = performance.now();
  return whatIfModel(toModel(model), { ...options, since });
}

/** The sequences in which one term cannot fall unless the other rises, found on the calling thread. */
export async function tradeOff(
  model: ModelInput,
  terms: readonly [string, string],
  options: TradeOffOptions = {},
): Promise<TradeOff> {
  const since = performance.now();
  return tradeOffModel(toModel(model), terms, { ...options, since });
}

/** Sets plans side by side: each level, option, rule and day, and the moves from the first. */
export function compare(
  model: ModelInput,
  plans: readonly SequenceInput[],
  options?: CompareOptions,
): PlanComparison {
  const [first] = Array.isArray(plans) ? plans : [];
  const paramsOf = first && toSequence(first).claims;
  return compareModel(toModel(model, { paramsOf }), plans, options);
}

/** Says why a car stands where it does in a plan, or waits. */
export function why(
  model: ModelInput,
  plan: SequenceInput,
  car: CarInput,
  options?: WhyOptions,
): Why {
  return whyModel(toModel(model, { paramsOf: toSequence(plan).claims }), plan, car, options);
}

/** The closest attempt of a result that has no sequence, to write in any form. */
export function closestPlan(model: ModelInput, result: Result): Assessment {
  return assessClosest(toModel(model, { paramsOf: result }), result);
}

export const withProvenance = (result: Result, model: Model): Result => ({
  ...result,
  ...provenanceOf(model),
});

export function toModel(input: ModelInput, options: ParseOptions = {}): Model {
  const { model, diagnostics, source } = checked(input, options);
  // A bare `Model` may have been changed in code, so it is never read again.
  if (model) return source ? withParamsOf(model, options.paramsOf) : model;
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const message = source
    ? renderDiagnostics(errors, source).trimEnd()
    : errors.map((error) => error.message).join('\n');
  const isPath = typeof input === 'string' && /^[^\n]*\.\w+$/.test(input);
  const advice = isPath
    ? '\nA string is the text of a model. To read a file, use readModelFile.'
    : '';
  throw new ModelError(message + advice, diagnostics);
}

function checked(input: ModelInput, options: ParseOptions): Checked & { readonly source?: Source } {
  refusePromise(input, 'model');
  if (typeof input === 'string') return parse(input, options);
  if (Object.keys(options.params ?? {}).length > 0)
    throw new TypeError(
      'This model has been read already: give `params` to parse or to the reader.',
    );
  if (isRecord(input) && 'diagnostics' in input) return input as Checked;
  if (isRecord(input) && 'orders' in input) {
    const diagnostics = checkStructure(input as Model);
    return diagnostics.length > 0 ? { diagnostics } : checkModel(input as Model);
  }
  throw new TypeError('A model must be its text, a Model, or what parse or a reader returned.');
}
