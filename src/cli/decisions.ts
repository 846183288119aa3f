// The commands that answer a question about a model: what-if, trade-off, compare and why.
import fs from 'node:fs';
import path from 'node:path';
import { compareModel } from '../api/compare.js';
import type { HostOptions } from '../api/options.js';
import { timeLimitOf } from '../api/solve.js';
import { tradeOffModel } from '../api/trade-off.js';
import { whatIfModel, type WhatIfOptions } from '../api/what-if.js';
import { whyModel, type WhyOptions } from '../api/why.js';
import type { TradeOffPoint } from '../compiler/decisions/results.js';
import type { Model } from '../compiler/model.js';
import { counted } from '../lang/words.js';
import { defaultThreads, startThread } from '../node/threads.js';
import { comparisonBlocks } from '../report/decisions/compare.js';
import { tradeOffBlocks, tradeOffChart } from '../report/decisions/trade-off.js';
import { whatIfBlocks } from '../report/decisions/what-if.js';
import { whyBlocks } from '../report/decisions/why.js';
import type { Content } from '../report/html/markup.js';
import { jsonReport } from '../report/json.js';
import type { Block } from '../report/tables/table.js';
import { answerText } from '../report/text/answer.js';
import { causeOf, EXIT, Failure, type ExitCode } from './failure.js';
import { loadGivenPlan } from './given-plan.js';
import { loadSequence, refuseTwoStandardInputs, type InputFlags } from './input.js';
import { intake } from './intake.js';
import { wasInterrupted, windDownOnSignal } from './interrupt.js';
import { checkOutput, deliver, outputFile, protectInputs } from './output.js';
import { showProgress } from './progress-line.js';
import { withFlagErrors } from './replanning.js';
import { readInTime } from './solve/read-in-time.js';
import { say, textOptionsFor } from './terminal.js';

interface AnswerFlags extends InputFlags, Pick<WhatIfOptions, 'measure'> {
  readonly format?: 'text' | 'json' | 'html';
  readonly output?: string;
}

interface StudyFlags
  extends AnswerFlags, Pick<WhatIfOptions, 'timeLimit' | 'workLimit' | 'threads' | 'seed'> {
  readonly start?: string;
  readonly quiet?: boolean;
}

export async function whatIf(file: string, flags: StudyFlags): Promise<ExitCode> {
  const { model, answer } = await study(file, flags, (model, options, tell) =>
    whatIfModel(model, {
      ...options,
      onProgress: ({ done, total }) => tell(`${done} of ${total} changes tried`),
    }),
  );
  await writeAnswer(model, flags, answer, whatIfBlocks(answer));
  if (wasInterrupted()) return EXIT.interrupted;
  return answer.status === 'unknown' ? EXIT.noSequence : EXIT.done;
}

export async function tradeOff(
  file: string,
  first: string,
  second: string,
  flags: StudyFlags,
): Promise<ExitCode> {
  const { plans: folder } = flags;
  const {
    model,
    inputs,
    answer: found,
  } = await study(file, flags, (model, options, tell) => {
    if (folder !== undefined) makeFolder(folder);
    return tradeOffModel(model, [first, second], {
      ...options,
      onProgress: ({ points }) => tell(`${counted(points, 'plan')} so far`),
    });
  });
  const points: TradeOffPoint[] = [];
  for (const { result, ...point } of found.points) {
    const file = folder && path.join(folder, `plan-${point.costs.join('-')}.json`);
    if (file) {
      protectInputs(file, inputs);
      await deliver(file, jsonReport({ ...result, ...intake.provenance }));
    }
    points.push({ ...point, file });
  }
  const answer = { ...found, points };
  await writeAnswer(model, flags, answer, tradeOffBlocks(answer), tradeOffChart(answer));
  if (wasInterrupted()) return EXIT.interrupted;
  return points.length > 0 ? EXIT.done : answer.complete ? EXIT.infeasible : EXIT.noSequence;
}

export async function compare(
  file: string,
  first: string,
  others: string[],
  flags: AnswerFlags,
): Promise<ExitCode> {
  const names = [first, ...others];
  refuseTwoStandardInputs(file, ...names);
  const { model, sequence, paths } = await loadGivenPlan(file, first, flags);
  protectInputs(flags.output, [...paths, ...names]);
  const plans = [sequence];
  for (const other of others) plans.push(await loadSequence(other, model));
  const { measure } = flags;
  const answer = await withFlagErrors(() => compareModel(model, plans, { names, measure }));
  await writeAnswer(model, flags, answer, comparisonBlocks(answer));
  return EXIT.done;
}

export async function why(
  file: string,
  plan: string,
  car: string,
  flags: AnswerFlags & WhyOptions,
): Promise<ExitCode> {
  const { model, sequence, paths } = await loadGivenPlan(file, plan, flags);
  protectInputs(flags.output, [...paths, plan]);
  const answer = await withFlagErrors(() => whyModel(model, sequence, car, flags));
  await writeAnswer(model, flags, answer, whyBlocks(answer));
  return EXIT.done;
}

/** Reads the model, and runs many searches on it under one time limit and one progress line. */
async function study<Answer>(
  file: string,
  flags: StudyFlags,
  work: (
    model: Model,
    options: Omit<WhatIfOptions, 'onProgress'> & HostOptions,
    tell: (progress: string) => void,
  ) => Promise<Answer>,
): Promise<{ model: Model; inputs: string[]; answer: Answer }> {
  const { workLimit, seed, measure, output, threads = defaultThreads() } = flags;
  refuseTwoStandardInputs(file, flags.start);
  checkOutput(output);
  const timeLimit = timeLimitOf(flags);
  const day = await readInTime(file, flags, timeLimit);
  if (!day)
    throw new Failure('the time limit came before the input had been read', EXIT.noSequence);
  const inputs = [...day.paths, ...(flags.start === undefined ? [] : [flags.start])];
  protectInputs(output, inputs);

  const controller = new AbortController();
  windDownOnSignal(() => controller.abort());
  let progress = 'solving the day as it stands';
  const hideProgress = flags.quiet ? undefined : showProgress(timeLimit, () => progress);
  const options = {
    ...{ timeLimit, workLimit, seed, measure, threads, startThread },
    start: day.start,
    since: 0,
    signal: controller.signal,
  };
  const answer = await withFlagErrors(() =>
    work(day.model, options, (words) => (progress = words)),
  ).finally(hideProgress);
  if (wasInterrupted()) say('interrupted');
  return { model: day.model, inputs, answer };
}

function makeFolder(folder: string): void {
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.accessSync(folder, fs.constants.W_OK);
  } catch (error) {
    throw new Failure(`cannot write to the folder ${folder}: ${causeOf(error)}`);
  }
}

async function writeAnswer(
  written: Model,
  { output, measure = written.measure, format }: AnswerFlags,
  answer: object,
  blocks: readonly Block[],
  chart?: Content,
): Promise<void> {
  const model = { ...written, measure };
  const chosen =
    format ??
    path
      .extname(output ?? '')
      .slice(1)
      .toLowerCase();
  if (chosen === 'json') return deliver(output, jsonReport(answer));
  if (chosen === 'html' || chosen === 'htm') {
    const { answerPage } = await import('../report/html/index.js');
    return deliver(output, answerPage(model, blocks, chart));
  }
  const look = outputFile(output) === undefined ? textOptionsFor(process.stdout) : {};
  return deliver(output, answerText(model, blocks, look));
}
