import { examine, type Verification } from '../api/verify.js';
import type { Arrangement, Model } from '../compiler/model.js';
import { bankFields } from '../compiler/sequence/sequence.js';
import { changesSince } from '../compiler/result/provenance.js';
import { MOST_VIOLATIONS } from '../compiler/score/score.js';
import { printable } from '../lang/names.js';
import { counted } from '../lang/words.js';
import { jsonReport } from '../report/json.js';
import { scopeOf } from '../report/status.js';
import { optionTable } from '../report/tables/costs.js';
import { tabulate } from '../report/tables/table.js';
import { paragraphs, styleOf, tableLines, type Style } from '../report/text/layout.js';
import { heading, overloadLines, ruleBlocks } from '../report/text/summaries.js';
import { EXIT, type ExitCode } from './failure.js';
import { loadGivenPlan, sayProblems, type GivenPlanFlags } from './given-plan.js';
import { intake } from './intake.js';
import { withFlagErrors } from './replanning.js';
import { print, textOptionsFor } from './terminal.js';

interface VerifyFlags extends GivenPlanFlags {
  readonly format?: 'text' | 'json';
}

const VERDICTS = {
  confirmed: { words: 'confirmed  ', tint: 'green' },
  rejected: { words: 'rejected   ', tint: 'red' },
  unchecked: { words: 'not checked', tint: 'yellow' },
} as const;

export async function run(file: string, plan: string, flags: VerifyFlags): Promise<ExitCode> {
  const { model, sequence, options } = await loadGivenPlan(file, plan, flags);
  const { scored, ...found } = await withFlagErrors(() => examine(model, sequence, options));
  const verification = {
    ...found.verification,
    ...changesSince(sequence.claims, intake.provenance),
  };
  const { problems, valid } = verification;

  const style = styleOf(textOptionsFor(process.stdout));
  const report =
    flags.format === 'json'
      ? jsonReport(verification)
      : text(scored?.model ?? model, verification, scored?.arrangement, style);
  try {
    await print(report);
  } catch (error) {
    // A reader that left early must not turn a failed check into a success.
    if (valid) throw error;
  }
  sayProblems(problems);
  return valid ? EXIT.done : EXIT.badInput;
}

function text(
  written: Model,
  verification: Verification,
  arrangement: Arrangement | undefined,
  style: Style,
): string {
  const { measure, levels, objective, violations, moves, checks } = verification;
  const model = { ...written, measure };
  const scores = { ...verification, ...(arrangement && bankFields(model, arrangement[0])) };
  const costs = tabulate(objective ?? [], { level: (_, at) => levels[at], cost: (cost) => cost });
  return paragraphs([
    heading(model, style),
    violations.length > 0 && violations.length < MOST_VIOLATIONS
      ? tableLines(optionTable(model, scores), style)
      : [],
    overloadLines(violations, style),
    ...ruleBlocks(model, scores, style),
    tableLines(costs, style),
    moves === undefined ? [] : [`It is ${counted(moves, 'move')} from its start.`],
    checks.map(({ claim, verdict, message }) => {
      const { words, tint } = VERDICTS[verdict];
      return `${style[tint](words)}  ${claim.padEnd(11)} ${printable(message)}`;
    }),
    changeLines(verification).map((line) => style.yellow(printable(line))),
    [style.bold(conclusion(verification, style))],
  ]);
}

function changeLines({ changedInputs = [], changedParams = [] }: Verification): string[] {
  return [...changedInputs, ...changedParams.map((name) => `The parameter ${name}`)].map(
    (input) => `${input} has changed since the result was made.`,
  );
}

function conclusion(verification: Verification, style: Style): string {
  const { valid, provenOptimal, checks } = verification;
  if (!valid) {
    return style.red(checks.length > 0 ? 'The result is rejected.' : 'The sequence is not valid.');
  }
  if (provenOptimal) {
    const among = scopeOf(verification);
    const scope = among === 'sequence' ? '' : `: no ${among} is better`;
    return style.green(`The sequence is valid, and proven optimal${scope}.`);
  }
  if (!checks.some(({ claim, verdict }) => claim === 'status' && verdict === 'unchecked')) {
    return style.green('The sequence is valid.');
  }
  return style.yellow(
    'The sequence is valid. Its proof was by exhausted search, which leaves no certificate to check.',
  );
}
