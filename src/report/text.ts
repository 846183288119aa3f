import { slotCount } from '../compiler/demand.js';
import type { Model } from '../compiler/model.js';
import type { Result } from '../compiler/result/result.js';
import { counted } from '../lang/words.js';
import { dayTable } from './bank/days.js';
import { modelOf, sequencesOf } from './line.js';
import { notesBesideSteps } from './moves.js';
import type { Occasion } from './occasion.js';
import { levelTable, optionTable } from './tables/costs.js';
import { gridKey, gridLines } from './text/grid.js';
import { label, padEnd, paragraphs, styleOf, tableLines, widest } from './text/layout.js';
import type { Style, TextOptions } from './text/layout.js';
import { stepLines } from './text/moves.js';
import { namesIn, sequenceLines } from './text/sequence.js';
import { heading, overloadLines, ruleBlocks, waitingLines } from './text/summaries.js';
import { effortLine, noteLines, reasonLines, verdictLines } from './text/verdict.js';

export interface TextReportOptions extends TextOptions, Pick<Occasion, 'problems'> {
  /** The model's file, so that a rule can be pointed at as `file:line`. */
  readonly file?: string;
}

/** Past these sizes a grid, and then the sequence itself, would bury the summary. */
const MOST_CARS_IN_GRID = 200;
const MOST_CARS_LISTED = 500;
const MOST_LINES_LISTED = 40;

/** A result for people. The verdict comes first; levels, bounds and statistics come last. */
export function textReport(
  written: Model,
  result: Result,
  options: TextReportOptions = {},
): string {
  const model = modelOf(written, result);
  const style = styleOf(options);
  const verdict = verdictLines(model, result, style, options.problems);
  const reasons = reasonLines(result, style, options.file);
  const effort = result.statistics.seconds > 0 ? [effortLine(result, style)] : [];
  const notes = noteLines(notesBesideSteps(result), style);
  if (!result.sequence) {
    const attempt = closestLines(result, style);
    return paragraphs([heading(model, style), [...verdict, ...reasons], notes, attempt, effort]);
  }
  return paragraphs([
    heading(model, style),
    verdict,
    notes,
    tableLines(dayTable(model, result), style),
    stepLines(result, style),
    ...sequenceBlocks(model, result, style),
    waitingLines(model, result, style),
    ...ruleBlocks(model, result, style),
    solutionLines(result, style),
    tableLines(levelTable(model, result), style),
    [...reasons, ...effort],
  ]);
}

function closestLines({ closest }: Result, style: Style): string[] {
  if (!closest) return [];
  const isShort = closest.sequence.length <= MOST_CARS_IN_GRID;
  return [
    ...(isShort ? [style.bold('Closest attempt'), ...sequenceLines(closest.sequence, style)] : []),
    style.dim('With --closest, solve writes the closest attempt in any format.'),
  ];
}

function sequenceBlocks(model: Model, result: Result, style: Style): string[][] {
  const { violations, violationsOmitted } = result;
  const cars = slotCount(model);
  const lines = cars <= MOST_CARS_LISTED ? sequencesOf(model, result) : [];
  const lists = lines.map(({ plan, slots }) => [
    style.bold(plan === undefined ? 'Sequence' : `Sequence for plan ${label(plan)}`),
    ...sequenceLines(slots, style),
  ]);
  if (cars <= MOST_CARS_IN_GRID) {
    const grids = lines.map((line) => gridLines(model, result, line, style));
    if (grids[0].length > 0) grids.at(-1)?.push(gridKey(model, result, style));
    const blocks = lists.flatMap((list, plan) => [list, grids[plan]]);
    return [...(cars > 0 ? blocks : []), overloadLines(violations, style)];
  }
  const byOption = violationsOmitted ? [] : tableLines(optionTable(model, result), style);
  if (lists.length > 0 && lists.flat().length <= MOST_LINES_LISTED) return [...lists, byOption];
  const hint =
    'This is a summary. The sequence itself is in what -o writes: plan.xlsx, .html or .csv.';
  return [[style.dim(hint)], byOption];
}

/** One sequence a line, however long, so that they can be compared and counted. */
function solutionLines(result: Result, style: Style): string[] {
  const { solutions, solutionPlans, complete, status } = result;
  if (!solutions?.length) return [];
  const count = counted(solutions.length, status === 'optimal' ? 'optimal sequence' : 'sequence');
  const title = `${count}; there ${complete ? 'are no others' : 'may be others'}`;
  const width = widest(Object.keys(solutionPlans?.[0] ?? {}).map(label));
  const lines = solutionPlans?.flatMap((plans, index) => [
    ...(index > 0 ? [''] : []),
    ...Object.entries(plans).map(
      ([plan, slots]) => `  ${style.dim(padEnd(label(plan), width))}  ${namesIn(slots).join(' ')}`,
    ),
  ]);
  return [style.bold(title)].concat(
    lines ?? solutions.map((slots) => `  ${namesIn(slots).join(' ')}`),
  );
}
